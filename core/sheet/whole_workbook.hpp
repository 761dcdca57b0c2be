#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "sheet/workbook.hpp"
#include "traps/settings.hpp"
#include "traps/sheet.hpp"

namespace sitcalc {

/// FTD_WEEKLY and FTD_AUDIT of all the trap sheets in a workbook, with dates as ISO text.
struct WorkbookSummary {
  Grid weekly;
  Grid audit;
  /// The sheets that have something on them, but no readings.
  std::vector<std::string> skipped;
};

traps::Settings settings_from(const std::string& options, const DocumentSettings& document);

/// The sheets that look most like trap sheets.
struct SheetChoice {
  std::vector<traps::Sheet> sheets;
  std::vector<std::size_t> places;
  std::vector<std::string> skipped;
  /// False if none has even a heading of a trap sheet.
  bool plausible = false;
};

SheetChoice choose_sheets(const Workbook& workbook, std::span<const std::size_t> candidates,
                          const traps::Settings& settings);

/// Throws what FTD_WEEKLY would.
WorkbookSummary summarise(SheetChoice choice, const traps::Settings& settings,
                          const Workbook& workbook);

}  // namespace sitcalc
