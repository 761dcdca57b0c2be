#include "traps/report/outlook.hpp"

#include <algorithm>
#include <map>

#include "sitcalc/error.hpp"
#include "traps/summary/tally.hpp"

namespace sitcalc::traps {

Course course_of(std::span<const DatedCatch> catches) {
  std::vector<double> days;
  std::vector<double> flies;
  std::vector<double> trap_days;
  for (const DatedCatch& one : catches) {
    days.push_back(days_between(catches[0].date, one.date));
    flies.push_back(one.flies);
    trap_days.push_back(one.trap_days);
  }
  if (!flies.empty() && std::ranges::max(flies) == 0) return Course::no_catch;
  try {
    return static_cast<Course>(ftd_trend(days, flies, trap_days).direction);
  } catch (const DomainError&) {
    // A catch at one end alone has no finite rate, but a handful of flies leaves little doubt.
    constexpr double handful = 5;
    if (flies.size() < 3 || std::ranges::max(flies) < handful) return Course::unclear;
    return flies.back() > 0 ? Course::rising : Course::falling;
  }
}

std::vector<DatedCatch> comparable_totals(const Log& log, const Periods& periods, Day first,
                                          Day lately, Day last) {
  std::map<Day, std::map<Id, Catches>> by_period;
  for (const Reading& reading : log.survey.readings) {
    const Visit& visit = log.survey.visits[reading.visit];
    const Day period = periods.containing(visit.date());
    if (period >= first && period <= last)
      by_period[period][visit.group].add(reading.wild, visit.trap_days());
  }
  const std::map<Id, Catches>& now = by_period[last];
  std::vector<DatedCatch> totals;
  for (const auto& [period, groups] : by_period) {
    DatedCatch total{period};
    std::size_t shared = 0;
    for (const auto& [group, wild] : groups) {
      if (!now.contains(group)) continue;
      total.flies += wild.flies;
      total.trap_days += wild.days;
      ++shared;
    }
    if (period >= lately && shared < groups.size()) return {};
    if (shared == now.size()) totals.push_back(total);
  }
  return totals;
}

std::vector<Forecast> forecast_of(std::vector<DatedCatch> catches) {
  try {
    if (catches.size() < 3) return {};
    std::vector<Forecast> coming = ftd_forecast(std::move(catches));
    // Fortnightly readings give limits for every other week only.
    if (!coming[0].low &&
        std::ranges::any_of(coming, [](const Forecast& one) { return one.low.has_value(); }))
      std::erase_if(coming, [](const Forecast& one) { return !one.low; });
    return coming;
  } catch (const DomainError&) {
    return {};
  }
}

}  // namespace sitcalc::traps
