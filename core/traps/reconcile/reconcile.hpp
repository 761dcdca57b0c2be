#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "traps/log.hpp"
#include "traps/periods.hpp"

// The last step: where two records of the same trapping disagree, and why.
namespace sitcalc::traps {

enum class Agreement { differs, only_first, only_second };

struct Difference {
  /// A day in the period. Empty if the period cannot be read.
  std::optional<Day> date;
  std::string key;
  Agreement status = Agreement::differs;
  std::string_view field;
  Cell first = {};
  Cell second = {};
  std::string_view cause = {};
  std::string first_cell = {};
  std::string second_cell = {};
};

struct Reconciliation {
  Periods periods;
  /// By period, then key.
  std::vector<Difference> differences;
};

/// `other` is a second record of the same visits, or a report of their FTD.
Reconciliation reconcile(Proposal log, const Settings& settings, Proposal other,
                         const Settings& other_settings, const DocumentSettings& document);

}  // namespace sitcalc::traps
