#include <algorithm>
#include <cmath>
#include <set>

#include "traps/audit/checks.hpp"

namespace sitcalc::traps {

void check_missed_weeks(const Log& log, Findings& findings) {
  const std::vector<Visit>& visits = log.survey.visits;
  if (log.survey.missed_weeks.empty()) return;
  std::set<Day> dates;
  for (const Visit& visit : visits) dates.insert(visit.date());
  // The first days of the stretches in which no trap at all has a row.
  std::vector<Day> breaks;
  for (auto at = std::next(dates.begin()); at != dates.end(); ++at) {
    if (days_between(*std::prev(at), *at) > log.settings.max_days) breaks.push_back(*std::prev(at));
  }
  for (const MissedWeek& week : log.survey.missed_weeks) {
    const Visit& before = visits[week.visit_before];
    const Visit& next = visits[week.visit_before + 1];
    const auto next_break = std::ranges::lower_bound(breaks, before.date());
    const bool stated =
        next.days_from == DaysFrom::sheet || next.days_from == DaysFrom::dates || next.has_set_date;
    // It was catching in that week, though nobody emptied it.
    const bool covered =
        stated && next.date() - std::chrono::days(std::lround(next.days)) < week.start;
    if (covered || next.undated_before > 0 ||
        (next_break != breaks.end() && *next_break < next.date()))
      continue;
    findings.all.push_back(
        {Problem::not_serviced, std::nullopt, before.observation,
         Message("The trap has no row between {0} and {1}. If it was read, add the row.",
                 iso_text(before.date()), iso_text(next.date())),
         week.start});
  }
}

}  // namespace sitcalc::traps
