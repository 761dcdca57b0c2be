#include "traps/report/period.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "models/checks.hpp"
#include "models/numerics.hpp"
#include "sitcalc/error.hpp"
#include "traps/audit/audit.hpp"

namespace sitcalc::traps {
namespace {

constexpr std::size_t most_charted = 53;

double lower_middle_of(const std::vector<double>& values) {
  return values.empty() ? 0 : nth_smallest(values, (values.size() - 1) / 2);
}

/// The periods that have readings.
class Timeline {
 public:
  Timeline(const Log& log, const Periods& periods) {
    const Span usual = log.source().is_floating() ? Span() : usual_dates(log);
    for (const Reading& reading : log.survey.readings) {
      const Day date = log.survey.visits[reading.visit].date();
      Entry& entry = entries_[periods.containing(date)];
      ++entry.readings;
      entry.usual = entry.usual || usual.contains(date);
    }
    std::vector<double> readings;
    std::vector<double> gaps;
    for (const auto& [period, entry] : entries_) {
      if (!all.empty()) gaps.push_back(days_between(all.back(), period));
      all.push_back(period);
      readings.push_back(entry.readings);
    }
    usual_readings_ = lower_middle_of(readings);
    usual_gap_ = lower_middle_of(gaps);
  }

  [[nodiscard]] bool is_break(Day earlier, Day later) const {
    return days_between(earlier, later) > std::max(3 * usual_gap_, 7.0);
  }

  /// One at either end is stray if the audit says so, or it is both far off and nearly empty.
  [[nodiscard]] std::span<const Day> without_strays() const {
    const auto is_stray = [&](Day period, bool far) {
      const Entry& entry = entries_.at(period);
      return !entry.usual || (far && entry.readings * 4 <= usual_readings_);
    };
    std::span<const Day> rest = all;
    while (rest.size() > 1 && is_stray(rest.back(), is_break(rest[rest.size() - 2], rest.back())))
      rest = rest.first(rest.size() - 1);
    while (rest.size() > 1 && is_stray(rest[0], is_break(rest[0], rest[1]))) rest = rest.subspan(1);
    return rest;
  }

  std::vector<Day> all;

 private:
  struct Entry {
    double readings = 0;
    bool usual = false;
  };
  std::map<Day, Entry> entries_;
  double usual_readings_ = 0;
  double usual_gap_ = 0;
};

std::vector<Day> charted_periods(const Timeline& timeline, const PeriodReport& report) {
  const Periods& periods = report.periods;
  const std::span<const Day> sound = timeline.without_strays();
  const double years = periods.kind == PeriodKind::year    ? 30
                       : periods.kind == PeriodKind::month ? 3
                                                           : 1;
  std::vector<Day> charted{report.period};
  for (auto at = std::ranges::lower_bound(sound, report.period); at != sound.begin();) {
    const Day period = *--at;
    if (days_between(period, report.period) > 365 * years || charted.size() + 2 > most_charted)
      break;
    if (timeline.is_break(period, charted.back())) charted.push_back(period + std::chrono::days(1));
    charted.push_back(period);
  }
  std::ranges::reverse(charted);
  return charted;
}

Day start_of_trend(const Timeline& timeline, const PeriodReport& report) {
  auto first = std::ranges::lower_bound(timeline.all, report.period);
  for (std::size_t periods = 1; periods < trend_periods; ++periods, --first) {
    if (*first <= report.charted.front() || timeline.is_break(*(first - 1), *first)) break;
  }
  return *first;
}

/// A group's sums in the periods that the report shows.
struct Sums {
  Id species = no_id;
  std::map<Day, Tally> by_period;
};

GroupLine line_of(const Log& log, const PeriodReport& report, std::string name, const Sums& sums) {
  const auto ftd = [&](Day period) {
    const auto found = sums.by_period.find(period);
    const bool is_read = found != sums.by_period.end() && found->second.wild.readings > 0;
    return is_read ? Cell(found->second.wild.ftd()) : Cell();
  };
  GroupLine line{std::move(name)};
  const auto now = sums.by_period.find(report.period);
  line.now = FigureMaker(log, false)
                 .figures_of({report.period, "", sums.species,
                              now == sums.by_period.end() ? Tally() : now->second});
  for (const Day period : report.charted) line.history.push_back(ftd(period));
  if (report.periods.unbroken()) {
    line.before = ftd(report.periods.containing(report.period - std::chrono::days(1)));
  } else if (report.charted.size() > 1) {
    line.before = line.history[line.history.size() - 2];
  }
  return line;
}

Course course_since(Day first, const Sums& sums) {
  std::vector<DatedCatch> lately;
  for (auto at = sums.by_period.lower_bound(first); at != sums.by_period.end(); ++at) {
    const Catches& wild = at->second.wild;
    if (wild.readings > 0) lately.push_back({at->first, wild.flies, wild.days});
  }
  return course_of(lately);
}

void add_outlook_of_total(const Log& log, const Timeline& timeline, PeriodReport& report) {
  const Day first = std::min(timeline.without_strays().front(), report.period);
  const std::vector<DatedCatch> totals =
      comparable_totals(log, report.periods, first, report.trend_start, report.period);
  if (totals.empty()) return;
  const auto recent = std::ranges::lower_bound(totals, report.trend_start, {}, &DatedCatch::date);
  report.all->course = course_of({recent, totals.end()});
  report.forecast = forecast_of(totals);
}

void add_groups(const Log& log, PeriodReport& report) {
  std::map<std::pair<Id, Id>, Sums> groups;
  const std::vector<Id>& wanted = log.found.species_read;
  Sums all{wanted[0], {}};
  const auto for_both = [&](Day date, Id group, Id species, const auto& add) {
    const Day period = report.periods.containing(date);
    if (period < report.charted.front() || period > report.period) return;
    Sums& sums = groups[{group, species}];
    require_size_within("log", groups.size(), caps::steps);
    sums.species = species;
    add(sums.by_period[period]);
    add(all.by_period[period]);
  };
  for (const Reading& reading : log.survey.readings) {
    const Visit& visit = log.survey.visits[reading.visit];
    for_both(visit.date(), visit.group, reading.species,
             [&](Tally& tally) { tally.add(log, reading); });
  }
  for (const LeftOut& row : log.survey.left_out) {
    const Observation& one = log.found.all[row.observation];
    if (const auto date = log.survey.date_of(row, log.found))
      for_both(*date, one.group, wanted.size() == 1 ? wanted[0] : one.species,
               [](Tally& tally) { ++tally.left_out; });
  }
  // An area whose traps have all gone unread must not go unseen.
  for (const Visit& visit : log.survey.visits) {
    if (wanted.size() == 1 && visit.outcome != Outcome::read &&
        log.found.all[visit.observation].selected)
      for_both(visit.date(), visit.group, wanted[0], [](Tally&) {});
  }
  for (const auto& [key, sums] : groups) {
    report.groups.push_back(line_of(log, report, group_name(log, key.first, key.second), sums));
    if (report.periods.kind != PeriodKind::all)
      report.groups.back().course = course_since(report.trend_start, sums);
  }
  std::ranges::stable_sort(report.groups, naturally_before, &GroupLine::name);
  if (wanted.size() > 1) return;
  report.all = line_of(log, report, "all", all);
  // Where areas are read in turns, their total would seem to rise and fall.
  const auto is_in_one = [](const GroupLine& one) {
    return one.now.wild.empty() != one.before.empty();
  };
  if (std::ranges::any_of(report.groups, is_in_one)) report.all->before = {};
}

std::string name_with_area(const Observations& found, Id trap, Id species) {
  std::string name(found.trap_name(trap));
  const std::string_view area = found.areas.spelled(found.traps[trap].area);
  if (!area.empty() && area != name) name.append(" (").append(area).append(")");
  if (found.species_read.size() > 1) name.append(" / ").append(found.species.spelled(species));
  return name;
}

void add_traps(const Log& log, PeriodReport& report) {
  const Periods& periods = report.periods;
  const std::vector<Visit>& visits = log.survey.visits;
  std::map<std::pair<Id, Id>, Tally> tallies;
  std::map<Id, std::pair<double, double>> caught;
  for (const Reading& reading : log.survey.readings) {
    const Visit& visit = visits[reading.visit];
    if (periods.containing(visit.date()) != report.period) continue;
    tallies[{visit.trap, reading.species}].add(log, reading);
  }
  for (const auto& [key, tally] : tallies) {
    auto& [flies, days] = caught[key.first];
    flies += tally.wild.flies;
    days = std::max(days, tally.wild.days);
    if (tally.wild.flies > 0)
      report.catches.push_back({name_with_area(log.found, key.first, key.second), tally});
  }
  std::ranges::stable_sort(report.catches, std::greater(),
                           [](const TrapLine& one) { return one.tally.wild.flies; });
  constexpr std::size_t lately = 5;
  const Day since = report.charted[report.charted.size() - std::min(lately, report.charted.size())];
  for (std::size_t first = 0, end = 0; first < visits.size(); first = end) {
    std::size_t so_far = 0;
    bool in_use = false;
    for (; end < visits.size() && visits[end].trap == visits[first].trap; ++end) {
      const Day period = periods.containing(visits[end].date());
      if (period > report.period) continue;
      ++so_far;
      in_use = in_use || (period >= since && visits[end].outcome != Outcome::setting &&
                          log.found.all[visits[end].observation].selected);
    }
    if (!in_use) continue;
    TrapState& trap = report.traps.emplace_back();
    trap.position = position_of(log, std::span(visits).subspan(first, so_far));
    if (const auto found = caught.find(visits[first].trap); found != caught.end())
      std::tie(trap.wild, trap.days) = found->second;
  }
}

/// A whole week in the wrong year is too many readings to be called strays.
void look_at_breaks(const Log& log, const Timeline& timeline, PeriodReport& report) {
  const std::vector<Day>& all = timeline.all;
  if (const auto at = std::ranges::lower_bound(all, report.period);
      at != all.begin() && timeline.is_break(*(at - 1), *at))
    report.before_break = *(at - 1);
  const auto [top, bottom] = std::ranges::minmax(log.survey.readings, {}, &Reading::observation);
  const Day first = report.periods.containing(log.survey.visits[top.visit].date());
  const Day last = report.periods.containing(log.survey.visits[bottom.visit].date());
  if (last < first && first < report.latest &&
      timeline.is_break(last, *std::ranges::upper_bound(all, last)))
    report.last_entered = last;
}

}  // namespace

bool PeriodReport::is_judged() const {
  return std::ranges::any_of(groups, [](const GroupLine& one) { return !one.now.action.empty(); });
}

std::vector<GroupLine> PeriodReport::worst_first() const {
  std::vector<GroupLine> sorted = groups;
  std::ranges::stable_sort(sorted, std::greater(), [](const GroupLine& one) {
    return one.is_above() ? *one.now.wild_ftd.number() : 0;
  });
  return sorted;
}

PeriodReport report_on(const Log& log, std::optional<Day> day) {
  const Periods periods = periods_of(log.settings);
  const Timeline timeline(log, periods);
  if (timeline.all.empty()) {
    throw NotFound(
        "The log has no readings yet. Enter a trap, a date and a count below its headings.");
  }
  const Day latest = timeline.without_strays().back();
  PeriodReport report{periods, day ? periods.containing(*day) : latest, latest};
  if (!std::ranges::binary_search(timeline.all, report.period)) {
    throw NotFound("The log has no readings in {0}. They run from {1} to {2}.",
                   periods.name(report.period), periods.name(timeline.all.front()),
                   periods.name(timeline.all.back()));
  }
  report.strays.assign(std::ranges::upper_bound(timeline.all, std::max(latest, report.period)),
                       timeline.all.end());
  report.charted = charted_periods(timeline, report);
  report.trend_start = start_of_trend(timeline, report);
  look_at_breaks(log, timeline, report);
  add_groups(log, report);
  if (report.all && periods.kind != PeriodKind::all) add_outlook_of_total(log, timeline, report);
  add_traps(log, report);
  return report;
}

}  // namespace sitcalc::traps
