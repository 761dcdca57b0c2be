#include "traps/reconcile/report.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "cells/vocabulary.hpp"
#include "sitcalc/error.hpp"
#include "traps/audit/figures.hpp"
#include "traps/detect/sections.hpp"
#include "traps/summary/periods.hpp"

namespace sitcalc::traps {
namespace {

bool names_traps(const HeadingRow& row) {
  const auto traps = row.best(Role::trap);
  return !traps.empty() && traps[0]->heading.fit <= Fit::exact;
}

std::optional<std::size_t> ftd_column(const Context& context, HeadingRow row, bool sterile) {
  for (Column& column : row.columns) {
    const bool is_sterile =
        column.heading.kind == Kind::sterile && column.heading.fit != Fit::named;
    const bool other_sex =
        column.heading.sex == (context.settings.sex == Sexes::females ? Sex::male : Sex::female);
    if (is_sterile != sterile || (other_sex && row.best(Role::ftd).size() > 1)) column.heading = {};
  }
  return column_for(context, row, Role::ftd);
}

std::optional<std::size_t> group_column(const Context& context, const HeadingRow& row,
                                        std::string& by) {
  by = context.settings.by;
  const auto named = by.empty() ? std::nullopt : row.find(by, context.sheet);
  // "Traps" is their number.
  if (named && (row.columns[*named].heading.role != Role::trap || names_traps(row))) return named;
  const Role role = names_traps(row) ? Role::trap : Role::area;
  const auto column = column_for(context, row, role);
  const Grid& cells = context.sheet.cells;
  bool has_groups = false;
  for (std::size_t y = row.body; column && y < cells.rows() && !has_groups; ++y) {
    has_groups = !is_blank(cells.at(y, *column)) &&
                 read_summary(cells.at(y, *column).spelled()) == Summary::none;
  }
  if (by.empty() || !has_groups)
    by = has_groups ? role_names.at(static_cast<std::size_t>(role)) : "";
  return column;
}

ReportTable lay_out_report(const Context& context, const HeadingRow& row, std::string& by) {
  require_named_columns(context, row);
  ReportTable table{0, row.body, read_title(context, 0, row.top), {}};
  auto& sources = table.sources;
  sources[Role::wild].column = ftd_column(context, row, false);
  sources[Role::sterile].column = ftd_column(context, row, true);
  sources[Role::area].column = group_column(context, row, by);
  for (const Role role : {Role::year, Role::species})
    sources[role].column = column_for(context, row, role);
  for (const Role role : {Role::week, Role::date, Role::month, Role::set}) {
    if (!row.has(role) || (role == Role::week && !row.named[Role::date].empty())) continue;
    const Column& column = *row.best(role)[0];
    const bool says_period = folded(column.text).starts_with("period");
    table.monthly =
        role == Role::month || says_period || context.settings.period == PeriodKind::month;
    sources[Role::date].column = column.x;
    return table;
  }
  sources[Role::date].fixed =
      table.title.facts[table.title.facts[Role::week] ? Role::week : Role::date];
  if (sources[Role::year] && !sources[Role::date]) sources[Role::date] = sources[Role::year];
  if (!sources[Role::date] && context.settings.period != PeriodKind::all) {
    throw InputError(
        "The report on sheet {0} has no column of weeks, months or dates. Name it with "
        "other_week_column=, or add period=all if it covers the whole log.",
        context.sheet.name);
  }
  return table;
}

/// A period as a report names it.
struct Labelled {
  Day day;
  /// Empty for a date, which stands for the period that it falls in.
  std::optional<PeriodKind> kind = std::nullopt;
};

class PeriodReader {
 public:
  PeriodReader(const Log& log, const DateReader& dates) : log_(log), dates_(dates) {
    if (log.visits.empty()) return;
    const auto [first, last] = std::ranges::minmax(log.visits, {}, &Visit::date);
    middle_ = first.date + (last.date - first.date) / 2;
    span_ = days_between(first.date, last.date);
  }

  [[nodiscard]] std::optional<Labelled> read(const ReportTable& table, const Cell& label,
                                             const Cell& year_cell) const {
    if (label.empty() || folded(label.spelled()) == "all") {
      return log_.settings.period == PeriodKind::all || !label.empty()
                 ? std::optional(Labelled{{}, PeriodKind::all})
                 : std::nullopt;
    }
    if (const auto day = dates_.read(label)) {
      const bool is_month =
          table.monthly && std::chrono::year_month_day(*day).day() == std::chrono::day(1);
      return Labelled{*day, is_month ? std::optional(PeriodKind::month) : std::nullopt};
    }
    std::optional<int> year;
    std::optional<int> month;
    const auto words = words_of(label.spelled() + ' ' + year_cell.spelled());
    for (const Word& word : words) {
      if (is_recent_year(word.number.value_or(0))) year = word.number;
      if (word.month()) month = word.month();
    }
    const auto week = parse_week(label);
    if (week && !week->worded && table.monthly && week->number <= 12) month = week->number;
    if (week && week->year) year = week->year;
    if (month)
      return in_year(year, PeriodKind::month, [&](int y) { return make_day(y, *month, 1); });
    if (week)
      return in_year(year, PeriodKind::week, [&](int y) {
        return first_day({y, week->number}, log_.settings.weeks);
      });
    return year && words_of(label.spelled()).size() == 1
               ? in_year(year, PeriodKind::year, [](int y) { return make_day(y, 1, 1); })
               : std::nullopt;
  }

 private:
  /// Without a year of its own, a period is the one nearest to the log.
  template <class Make>
  std::optional<Labelled> in_year(std::optional<int> year, PeriodKind kind,
                                  const Make& make) const {
    if (!year && span_ > 366) {
      throw InputError(
          "The report's weeks or months have no year, and the log covers more than one. Give the "
          "report a column of years, or write weeks as 2026-W03.");
    }
    const int middle = year.value_or(static_cast<int>(std::chrono::year_month_day(middle_).year()));
    std::optional<Day> best = make(middle);
    for (const int other : {middle - 1, middle + 1}) {
      const auto day = year ? std::nullopt : make(other);
      if (day && (!best || std::chrono::abs(*day - middle_) < std::chrono::abs(*best - middle_)))
        best = day;
    }
    return best ? std::optional(Labelled{*best, kind}) : std::nullopt;
  }

  const Log& log_;
  const DateReader& dates_;
  Day middle_;
  double span_ = 0;
};

void read_figures(const ReportTable& table, const Sheet& sheet, std::size_t y,
                  const std::optional<Labelled>& period, const std::string& group, Report& report) {
  for (const Role role : {Role::wild, Role::sterile}) {
    const Cell& figure = table.sources[role].in(sheet.cells, y);
    const bool absent =
        figure.empty() || (figure.text() != nullptr && is_missing_mark(*figure.text()));
    if (absent || (!period && !figure_in(figure))) continue;
    if (period && period->kind) report.period = *period->kind;
    report.figures.push_back({period ? std::optional(period->day) : std::nullopt, group,
                              role == Role::sterile, figure,
                              sheet.name_of(y, table.sources[role].column.value_or(0))});
  }
}

void read_table(const ReportTable& table, const Sheet& sheet, const Log& log,
                const PeriodReader& periods, Report& report) {
  ByRole<Cell> above;  // Periods and groups are often written once for several rows.
  for (std::size_t y = table.body; y < sheet.cells.rows(); ++y) {
    for (const Role role : {Role::date, Role::year, Role::area, Role::species}) {
      if (const Cell& cell = table.sources[role].in(sheet.cells, y); !is_blank(cell))
        above[role] = cell;
    }
    const std::string species = above[Role::species].spelled();
    const Id wanted = log.species_read[0];
    if (wanted != no_id && !species.empty() && !same_species(species, log.species.spelled(wanted)))
      continue;
    const auto period = periods.read(table, above[Role::date], above[Role::year]);
    const bool of_all_periods = period
                                    ? period->kind == PeriodKind::all && !report.figures.empty() &&
                                          report.period != PeriodKind::all
                                    : read_summary(above[Role::date].spelled()) != Summary::none;
    if (of_all_periods) continue;
    std::string group(trimmed(above[Role::area].spelled()));
    if (read_summary(group) != Summary::none) group.clear();
    read_figures(table, sheet, y, period, group, report);
  }
}

}  // namespace

bool is_report(const HeadingRow& row) {
  return row.has(Role::ftd) && (!names_traps(row) || !row.has(Role::wild)) &&
         std::ranges::none_of(row.columns, [](const Column& one) { return one.time.has_value(); });
}

std::optional<ReportLayout> report_layout(const std::vector<Sheet>& sheets,
                                          const Settings& settings,
                                          const DocumentSettings& document) {
  const DateReader dates(document, settings.dates);
  ReportLayout layout;
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    const Context context{sheets[i], settings, dates};
    if (std::ranges::all_of(sheets[i].cells.cells(), is_blank)) continue;
    const auto row = find_headings(context);
    const bool reports = row && is_report(*row);
    if (!reports && layout.tables.empty()) return std::nullopt;
    if (!reports)
      throw InputError("Sheet {0} is not a report of FTD, as the sheets before it are.",
                       sheets[i].name);
    layout.tables.push_back(lay_out_report(context, *row, layout.by));
    layout.tables.back().sheet = i;
  }
  return layout.tables.empty() ? std::nullopt : std::optional(std::move(layout));
}

Report read_report(const ReportLayout& layout, const std::vector<Sheet>& sheets, const Log& log,
                   const DocumentSettings& document) {
  if (log.species_read.size() > 1) {
    throw InputError(
        "The log has several species: {0}. Choose the report's with the option species=.",
        log.species.listed());
  }
  DateReader dates(document, log.settings.dates);
  for (const ReportTable& table : layout.tables) {
    const Grid& cells = sheets[table.sheet].cells;
    for (std::size_t y = table.body; y < cells.rows(); ++y)
      dates.learn_from(table.sources[Role::date].in(cells, y));
  }
  dates.settle();
  const PeriodReader periods(log, dates);
  Report report{log.settings.period, {}};
  for (const ReportTable& table : layout.tables)
    read_table(table, sheets[table.sheet], log, periods, report);
  return report;
}

}  // namespace sitcalc::traps
