#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "sheet/workbook.hpp"

namespace sitcalc {

/// FTD_WEEKLY and FTD_AUDIT of all the trap sheets in a workbook, with dates as ISO text.
struct WorkbookSummary {
  Grid weekly;
  Grid audit;
  /// The sheets that have something on them, but no readings.
  std::vector<std::string> skipped;
};

/// Throws what FTD_WEEKLY would.
WorkbookSummary summarise_workbook(const Workbook& workbook, std::size_t sheets,
                                   const std::string& options);

}  // namespace sitcalc
