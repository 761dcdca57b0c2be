#include "traps/extract/week_years.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace sitcalc::traps {
namespace {

constexpr int half_year = 26;

struct WeekRun {
  int first = 0;
  int last = 0;
  int years = 0;
};

/// In no order, the season starts after the longest stretch of the year that has no rows.
std::vector<int> years_by_gap(const std::vector<BareWeek>& weeks) {
  std::set<int> numbers;
  for (const BareWeek& week : weeks) numbers.insert(week.number);
  int start = *numbers.begin();
  int longest = std::max(start + 52 - *numbers.rbegin(), half_year / 2);
  int previous = start;
  for (const int number : numbers) {
    if (number - previous > longest) {
      longest = number - previous;
      start = number;
    }
    previous = number;
  }
  std::vector<int> years;
  years.reserve(weeks.size());
  for (const BareWeek& week : weeks) years.push_back(week.number < start ? 1 : 0);
  return years;
}

}  // namespace

std::vector<int> years_run_on(const std::vector<BareWeek>& weeks) {
  std::unordered_map<Id, WeekRun> runs;
  std::vector<int> years;
  int start = 53;  // Of the series that run into the next year: where they start, and end.
  int end = 0;
  for (const BareWeek& week : weeks) {
    WeekRun& run = runs.try_emplace(week.series, WeekRun{week.number, week.number}).first->second;
    const int step = week.number - run.last;
    const bool disordered = (step < 0 && step >= -half_year) || (step > half_year && run.years > 0);
    if (disordered) return years_by_gap(weeks);
    if (step < 0) ++run.years;
    run.last = week.number;
    years.push_back(run.years);
    if (run.years > 0) {
      start = std::min(start, run.first);
      end = std::max(end, run.last);
    }
  }
  // A trap that was put out after the new year never shows the turn itself.
  for (std::size_t i = 0; i < weeks.size() && end > 0; ++i) {
    const WeekRun& run = runs[weeks[i].series];
    if (run.years == 0 && run.first < start && run.first - end < start - run.first) years[i] = 1;
  }
  // Series that are too short to show their order must still agree on where the year turns.
  const bool one_season =
      std::ranges::all_of(runs, [](const auto& run) { return run.second.years <= 1; });
  return one_season && end < start && (end > 0 || runs.size() * 2 > weeks.size()) &&
                 start > half_year + end
             ? years_by_gap(weeks)
             : years;
}

}  // namespace sitcalc::traps
