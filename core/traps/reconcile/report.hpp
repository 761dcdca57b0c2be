#pragma once

#include <optional>
#include <string>
#include <vector>

#include "traps/log.hpp"
#include "traps/reconcile/report_cells.hpp"

// Reads a report: FTD by period, and perhaps by area or trap.
namespace sitcalc::traps {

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
Report read_report(const ReportCells& cells, const Log& log, const DocumentSettings& document);

}  // namespace sitcalc::traps
