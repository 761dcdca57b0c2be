#include "sheet/whole_workbook.hpp"

#include <algorithm>
#include <utility>

#include "sheet/catalogue.hpp"
#include "sheet/trap_options.hpp"
#include "sheet/trap_tables.hpp"
#include "traps/report.hpp"
#include "traps/sections.hpp"

namespace sitcalc {
namespace {

/// How surely a sheet holds readings.
enum class Likeness { none, faint, column_per_trap, trap_column };

Likeness likeness_of(const traps::Context& context) {
  auto headings = find_headings(context);
  if (!headings) headings = no_heading_row(context);
  if (is_report(*headings)) return Likeness::none;
  const traps::Promise promise = promise_of(context, *headings);
  if (promise == traps::Promise::none) return Likeness::none;
  if (promise == traps::Promise::some) return Likeness::faint;
  return has_trap_column(*headings) ? Likeness::trap_column : Likeness::column_per_trap;
}

Grid with_iso_dates(Grid table, std::size_t column, const DocumentSettings& document) {
  const Day zero = document.day_zero();
  for (std::size_t y = 1; y < table.rows(); ++y) {
    Cell& cell = table.at(y, column);
    if (cell.number() != nullptr)
      cell = iso_text(zero + std::chrono::days(static_cast<int>(*cell.number())));
  }
  return table;
}

}  // namespace

WorkbookSummary summarise_workbook(const Workbook& workbook, std::size_t sheets,
                                   const std::string& options) {
  const std::vector<Option> declared = trap_options();
  const traps::Settings settings = trap_settings(Options(Grid(Cell(options)), declared, workbook));
  const DateReader dates(workbook, settings.dates);
  std::vector<std::pair<traps::Sheet, Likeness>> used;
  Likeness best = Likeness::none;
  for (std::size_t i = 0; i < sheets; ++i) {
    traps::Sheet sheet{workbook.sheet_name(i),
                       workbook.read({{i, 0, 0}, {i, sheet_rows - 1, sheet_columns - 1}})};
    if (std::ranges::all_of(sheet.cells.cells(), traps::is_blank)) continue;
    const Likeness likeness = likeness_of({sheet, settings, dates});
    best = std::max(best, likeness);
    used.emplace_back(std::move(sheet), likeness);
  }
  // Beside a proper log, a table of dates and numbers is more likely a summary of it.
  WorkbookSummary summary;
  std::vector<traps::Sheet> chosen;
  for (auto& [sheet, likeness] : used) {
    if (likeness == best) {
      chosen.push_back(std::move(sheet));
    } else {
      summary.skipped.push_back(sheet.name);
    }
  }
  const traps::Log log = read_log(std::move(chosen), settings, workbook, true);
  constexpr std::size_t date_column = 2;
  summary.weekly =
      with_iso_dates(weekly_table(log, heading_row(*find_function("FTD_WEEKLY")), workbook),
                     date_column, workbook);
  summary.audit = with_iso_dates(
      audit_table(log, heading_row(*find_function("FTD_AUDIT")), workbook), date_column, workbook);
  return summary;
}

}  // namespace sitcalc
