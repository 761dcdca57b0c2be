#include "traps/reconcile/report.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

#include "cells/text.hpp"
#include "sitcalc/error.hpp"
#include "traps/periods.hpp"
#include "traps/stated_ftd.hpp"

namespace sitcalc::traps {
namespace {

/// A period as a report names it.
struct Labelled {
  Day day;
  /// Empty for a date, which stands for the period that it falls in.
  std::optional<PeriodKind> kind = std::nullopt;
};

class PeriodReader {
 public:
  PeriodReader(const Log& log, const DateReader& dates, std::optional<int> titled)
      : log_(log), dates_(dates), titled_(titled) {
    if (log.survey.visits.empty()) return;
    const auto [first, last] = std::ranges::minmax(log.survey.visits, {}, &Visit::when);
    middle_ = first.date() + (last.date() - first.date()) / 2;
    span_ = days_between(first.date(), last.date());
  }

  [[nodiscard]] std::optional<Labelled> read(bool monthly, const Cell& label,
                                             const Cell& year_cell) const {
    if (label.empty() || folded(label.spelled()) == "all") {
      return log_.settings.period == PeriodKind::all || !label.empty()
                 ? std::optional(Labelled{{}, PeriodKind::all})
                 : std::nullopt;
    }
    if (const auto day = dates_.read(label)) {
      const bool is_month = monthly && date_parts(*day).day == 1;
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
    if (week && !week->worded && monthly && week->number <= 12) month = week->number;
    if (const auto spelled = monthly ? parse_month(label.spelled()) : std::nullopt;
        spelled && spelled->year)
      year = spelled->year;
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
  /// Without a year of its own, a period is the one nearest to the log. A title is heeded only
  /// where that cannot decide, since its year may be that of the printing.
  template <class Make>
  std::optional<Labelled> in_year(std::optional<int> year, PeriodKind kind,
                                  const Make& make) const {
    if (!year && span_ > 366) year = titled_;
    if (!year && span_ > 366) {
      throw InputError(
          "The report's weeks or months have no year, and the log covers more than one. Give the "
          "report a column of years, or write weeks as 2026-W03.");
    }
    const int middle = year.value_or(date_parts(middle_).year);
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
  std::optional<int> titled_;
  Day middle_;
  double span_ = 0;
};

}  // namespace

Report read_report(const ReportCells& cells, const Log& log, const DocumentSettings& document) {
  const Observations& found = log.found;
  if (found.species_read.size() > 1) {
    throw InputError(
        "The log has several species: {0}. Choose the report's with the option species=.",
        found.species.listed());
  }
  DateReader dates(document, log.settings.dates);
  for (const ReportCell& cell : cells.all) dates.learn_from(cell.period);
  dates.settle();
  const PeriodReader periods(log, dates, cells.year);
  // "Period" may head weeks, of which a few start on the 1st or have a low number.
  const bool may_be_months = std::ranges::none_of(cells.all, [&](const ReportCell& cell) {
    if (const auto day = dates.read(cell.period)) return date_parts(*day).day != 1;
    const auto week = parse_week(cell.period);
    return week && !week->worded && week->number > 12;
  });
  const Id wanted = found.species_read[0];
  std::vector<std::pair<const ReportCell*, std::optional<Labelled>>> ours;
  std::map<PeriodKind, std::size_t> kinds;
  for (const ReportCell& cell : cells.all) {
    if (wanted != no_id && !cell.species.empty() &&
        !same_species(cell.species, found.species.spelled(wanted)))
      continue;
    const auto period = periods.read(cell.monthly && may_be_months, cell.period, cell.year);
    ours.emplace_back(&cell, period);
    if (period) ++kinds[period->kind.value_or(log.settings.period)];
  }
  // Rows of longer periods among the rest are subtotals.
  Report report{log.settings.period, {}};
  if (!kinds.empty())
    report.period =
        std::ranges::max_element(kinds, {}, &decltype(kinds)::value_type::second)->first;
  for (const auto& [cell, period] : ours) {
    const bool is_subtotal = period ? period->kind.value_or(report.period) != report.period
                                    : read_summary(cell->period.spelled()).summary != Summary::none;
    if (is_subtotal || (!period && !ftd_in(cell->figure))) continue;
    report.figures.push_back({period ? std::optional(period->day) : std::nullopt, cell->group,
                              cell->sterile, cell->figure, cell->name});
  }
  return report;
}

}  // namespace sitcalc::traps
