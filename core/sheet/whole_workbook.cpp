#include "sheet/whole_workbook.hpp"

#include <algorithm>
#include <utility>

#include "sheet/catalogue.hpp"
#include "sheet/trap_options.hpp"
#include "sheet/trap_tables.hpp"
#include "traps/detect/sections.hpp"
#include "traps/reconcile/report.hpp"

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

SheetChoice choose_sheets(const Workbook& workbook, std::span<const std::size_t> candidates,
                          const traps::Settings& settings) {
  const DateReader dates(workbook, settings.dates);
  std::vector<std::pair<std::size_t, Likeness>> likenesses;
  std::vector<traps::Sheet> used;
  Likeness best = Likeness::none;
  for (const std::size_t i : candidates) {
    traps::Sheet sheet{workbook.sheet_name(i),
                       workbook.read({{i, 0, 0}, {i, sheet_rows - 1, sheet_columns - 1}})};
    if (std::ranges::all_of(sheet.cells.cells(), traps::is_blank)) continue;
    best = std::max(best, likenesses.emplace_back(i, likeness_of({sheet, settings, dates})).second);
    used.push_back(std::move(sheet));
  }
  // Beside a proper log, a table of dates and numbers is more likely a summary of it.
  SheetChoice choice{
      .sheets = {}, .places = {}, .skipped = {}, .plausible = best != Likeness::none};
  for (std::size_t i = 0; i < used.size(); ++i) {
    if (likenesses[i].second == best) {
      choice.sheets.push_back(std::move(used[i]));
      choice.places.push_back(likenesses[i].first);
    } else {
      choice.skipped.push_back(used[i].name);
    }
  }
  return choice;
}

traps::Settings settings_from(const std::string& options, const DocumentSettings& document) {
  const std::vector<Option> declared = trap_options();
  return trap_settings(Options(Grid(Cell(options)), declared, document));
}

WorkbookSummary summarise(SheetChoice choice, const traps::Settings& settings,
                          const Workbook& workbook) {
  WorkbookSummary summary{{}, {}, std::move(choice.skipped)};
  const traps::Log log = read_log(std::move(choice.sheets), settings, workbook, true);
  constexpr std::size_t date_column = 2;
  summary.weekly =
      with_iso_dates(weekly_table(log, heading_row(*find_function("FTD_WEEKLY")), workbook),
                     date_column, workbook);
  summary.audit = with_iso_dates(
      audit_table(log, heading_row(*find_function("FTD_AUDIT")), workbook), date_column, workbook);
  return summary;
}

}  // namespace sitcalc
