#include "sheet/trap_tables.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "cells/language.hpp"
#include "models/checks.hpp"
#include "models/numerics.hpp"
#include "sitcalc/error.hpp"
#include "traps/summary/weekly.hpp"

namespace sitcalc {
namespace {

using traps::Log;

[[noreturn]] void refuse_empty() {
  throw NotFound(
      "The log has no readings yet. Enter a trap, a date and a count below its headings.");
}

Cell date_cell(const DocumentSettings& document, std::optional<Day> day) {
  return day ? Cell(day_number(*day, document)) : Cell();
}

/// The columns from `wild` to `action`.
std::array<Cell, 9> figures_of(const traps::Tally& tally, const traps::Settings& settings) {
  if (tally.readings == 0) return {};
  const Limits limits = tally.wild_limits(settings.confidence);
  const double ftd = tally.wild_ftd();
  const char* action =
      ftd > settings.threshold && !nearly_equal(ftd, settings.threshold) ? "suppress" : "release";
  const auto& sterile = tally.sterile;
  if (sterile.readings == 0)
    return {tally.wild, Cell(), ftd, limits.low, limits.high, Cell(), Cell(), Cell(), action};
  return {tally.wild,
          sterile.flies,
          ftd,
          limits.low,
          limits.high,
          sterile.flies / sterile.days,
          if_finite(sterile.flies / sterile.wild),
          static_cast<double>(sterile.positive) / static_cast<double>(sterile.readings),
          action};
}

/// Ends a list that has reached the limit with a row that says how much is left. Its first rows are
/// still of use, where a table of figures that was cut short would mislead.
bool cut_short(Grid& table, std::size_t all, std::string_view language) {
  const std::size_t listed = table.rows() - 1;
  if (static_cast<double>(listed) < limits::table_rows) return false;
  table.resize_rows(table.rows() + 1);
  table.at(table.rows() - 1, 0) = in_language(Message("… {0} more rows", all - listed), language);
  return true;
}

}  // namespace

Grid readings_table(Log log, Grid table, const DocumentSettings& document) {
  constexpr std::array<std::string_view, 4> sources{"sheet", "dates", "visits", "assumed"};
  require_size_within("log", log.readings.size(), limits::table_rows);
  std::ranges::stable_sort(log.readings, {}, &traps::Reading::entry);
  const traps::Periods periods = periods_of(log.settings);
  for (const traps::Reading& reading : log.readings) {
    const traps::Visit& visit = log.visits[reading.visit];
    table.add_row({log.trap_name(visit.trap), log.areas.spelled(log.traps[visit.trap].area),
                   log.species.spelled(reading.species), date_cell(document, visit.date),
                   periods.name(visit.date), visit.days,
                   sources.at(static_cast<std::size_t>(visit.days_from)), reading.wild,
                   reading.sterile,
                   log.name_of(log.spot_of(log.entries[reading.entry], traps::Role::wild))});
  }
  if (table.rows() == 1) refuse_empty();
  return table;
}

Grid weekly_table(const Log& log, Grid table, const DocumentSettings& document) {
  const traps::Periods periods = periods_of(log.settings);
  for (const auto& [period, group, tally] : sum_up(log)) {
    std::vector<Cell> row{period ? periods.name(*period) : "unplaced", group,
                          date_cell(document, period), tally.traps, tally.days};
    std::ranges::move(figures_of(tally, log.settings), std::back_inserter(row));
    row.emplace_back(tally.left_out);
    table.add_row(std::move(row));
  }
  if (table.rows() == 1) refuse_empty();
  return table;
}

Grid audit_table(const Log& log, Grid table, const DocumentSettings& document) {
  const std::string language = document.language();
  for (const traps::Finding& finding : log.findings) {
    if (cut_short(table, log.findings.size(), language)) break;
    table.add_row({finding.spot ? log.name_of(*finding.spot) : "", log.trap_name(finding.trap),
                   date_cell(document, finding.date),
                   traps::problem_names.at(static_cast<std::size_t>(finding.problem)),
                   finding.leaves_out() ? "left out" : "check",
                   in_language(finding.detail, language)});
  }
  if (table.rows() > 1) return table;
  if (log.readings.empty()) refuse_empty();
  table.add_row({Cell(), Cell(), Cell(), "none", Cell(),
                 in_language(Message("Every row was understood."), language)});
  return table;
}

Grid differences_table(const traps::Reconciliation& reconciliation, Grid table,
                       const DocumentSettings& document) {
  constexpr std::array<std::string_view, 3> statuses{"differs", "only_first", "only_second"};
  const auto& [periods, differences] = reconciliation;
  for (const traps::Difference& row : differences) {
    if (cut_short(table, differences.size(), document.language())) break;
    table.add_row({row.date ? periods.name(*row.date) : "unplaced", row.key,
                   statuses.at(static_cast<std::size_t>(row.status)), row.field, row.first,
                   row.second, row.cause, row.first_cell, row.second_cell});
  }
  if (differences.empty()) {
    table.resize_rows(2);
    table.at(1, 2) = "agrees";
  }
  return table;
}

}  // namespace sitcalc
