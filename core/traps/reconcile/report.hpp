#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "traps/log.hpp"

// Reads a report: FTD by period, and perhaps by area or trap.
namespace sitcalc::traps {

struct ReportTable {
  std::size_t sheet = 0;
  std::size_t body = 0;
  Title title;
  /// The FTDs are under Role::wild and Role::sterile, and the groups under Role::area.
  ByRole<Source> sources;
  /// Whether 2026-03 is a month, and not a week.
  bool monthly = false;
};

struct ReportLayout {
  std::vector<ReportTable> tables;
  /// How the log must be grouped to be compared with it.
  std::string by;
};

/// Whether the headings are those of FTDs, and not of the counts behind them.
bool is_report(const HeadingRow& row);

/// Empty if the sheets are a record of visits instead.
std::optional<ReportLayout> report_layout(const std::vector<Sheet>& sheets,
                                          const Settings& settings,
                                          const DocumentSettings& document);

struct Reported {
  /// A day in the period. Empty if it cannot be read.
  std::optional<Day> date;
  /// Empty for all the traps together.
  std::string group;
  bool sterile = false;
  Cell figure;
  std::string cell;
};

struct Report {
  PeriodKind period = PeriodKind::week;
  std::vector<Reported> figures;
};

/// `log` lends its settings, and its year to week numbers that have none.
Report read_report(const ReportLayout& layout, const std::vector<Sheet>& sheets, const Log& log,
                   const DocumentSettings& document);

}  // namespace sitcalc::traps
