#include <algorithm>
#include <cmath>
#include <vector>

#include "traps/steps.hpp"

namespace sitcalc::traps {
namespace {

bool was_read(const Visit& visit) {
  return visit.outcome == Outcome::read || visit.outcome == Outcome::left_out;
}

double median_interval(const std::vector<Visit>& visits) {
  std::vector<double> intervals;
  const Visit* previous = nullptr;
  for (const Visit& visit : visits) {
    if (!was_read(visit)) continue;
    if (previous != nullptr && previous->trap == visit.trap)
      intervals.push_back(days_between(previous->date, visit.date));
    previous = &visit;
  }
  if (intervals.empty()) return 7;
  const auto middle = intervals.begin() + static_cast<std::ptrdiff_t>(intervals.size() / 2);
  std::ranges::nth_element(intervals, middle);
  return intervals.size() % 2 == 1 ? *middle
                                   : (*middle + *std::max_element(intervals.begin(), middle)) / 2;
}

/// What came before a visit.
struct History {
  /// When the trap was last read, lost or set.
  std::optional<Day> emptied;
  /// Whether a row since then says that it was not serviced.
  bool skipped = false;
};

void check_stated_days(Log& log, const Visit& visit, const Entry& entry, const History& history) {
  const auto spot = [&] { return log.spot_of(entry, Role::days); };
  const double gap = history.emptied ? days_between(*history.emptied, visit.date) : 0;
  const double vagueness = log.dated_by_week ? 7 : 1;
  const double usual = log.default_days;
  if (visit.has_set_date) {
    const double since_set = days_between(*entry.set, visit.date);
    const double since_either = history.emptied ? std::min(gap, since_set) : since_set;
    if (std::abs(visit.days - since_set) >= 1 && std::abs(visit.days - since_either) >= 1) {
      log.find(Problem::days_mismatch, entry, spot(),
               "The row has {0} days, which were used, but its dates give {1}. Correct the days or "
               "the dates.",
               visit.days, since_either);
      return;
    }
  }
  if (!history.emptied) return;
  const bool missed = !visit.has_set_date && gap >= visit.days + usual / 2 + 1 &&
                      (history.skipped || gap <= log.settings.max_days);
  if (visit.days >= gap + vagueness) {
    log.find(Problem::days_mismatch, entry, spot(),
             "The row has {0} days, which were used, but the trap was last emptied only {1} days "
             "before. Correct the days or the dates.",
             visit.days, gap);
  } else if (missed && std::abs(visit.days - usual) < 1) {
    log.find(Problem::days_mismatch, entry, spot(),
             "The row has the usual {0} days, which were used, but the trap was last emptied {1} "
             "days before. If it was catching all that time, enter {1}.",
             visit.days, gap);
  }
}

void expose(Log& log, Visit& visit, const History& history) {
  const Entry& entry = log.entries[visit.entry];
  if (visit.days > 0) {
    visit.days_from = DaysFrom::sheet;
    if (log.auditing) check_stated_days(log, visit, entry, history);
    return;
  }
  visit.days = log.default_days;
  const auto set = visit.has_set_date && entry.set < visit.date ? entry.set : std::nullopt;
  const auto start = std::max(set, history.emptied);
  if (!start) return;
  const double gap = days_between(*start, visit.date);
  const bool too_long = gap > log.settings.max_days;
  if (set || !too_long) {
    visit.days = gap;
    visit.days_from = start == set ? DaysFrom::dates : DaysFrom::visits;
  }
  if (too_long) {
    log.find(Problem::long_exposure, entry, log.spot_of(entry, Role::date),
             "The trap was set or last emptied {0} days before, and {1} days were used. Check the "
             "date, enter the days, or raise the option max_days.",
             gap, visit.days);
  }
}

void note_missed_weeks(Log& log, Id before, const Visit& visit) {
  using std::chrono::days;
  const Day last = log.visits[before].date;
  const double gap = days_between(last, visit.date);
  // Traps that are read every fortnight have not missed the weeks between.
  if (gap <= 7 || (log.default_days > 10 && gap <= 1.5 * log.default_days)) return;
  const Day end = week_start(visit.date, log.settings.weeks);
  for (Day week = week_start(last, log.settings.weeks) + days(7); week < end; week += days(7)) {
    log.missed_weeks.push_back({before, week});
    if (gap > log.settings.max_days || log.default_days > 10) return;  // One finding is enough.
  }
}

}  // namespace

void find_exposures(Log& log) {
  log.default_days =
      log.settings.default_days ? *log.settings.default_days : median_interval(log.visits);
  History history;
  for (Id id = 0; id < log.visits.size(); ++id) {
    Visit& visit = log.visits[id];
    if (id > 0 && log.visits[id - 1].trap == visit.trap) {
      note_missed_weeks(log, id - 1, visit);
    } else {
      history = {};
    }
    if (visit.outcome == Outcome::read) expose(log, visit, history);
    history.skipped = visit.outcome == Outcome::unserviced;
    // A row that is left out still emptied the trap: its days must go out with its flies.
    if (!history.skipped) history.emptied = visit.date;
  }
}

}  // namespace sitcalc::traps
