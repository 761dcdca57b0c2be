#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "cells/text.hpp"
#include "traps/periods.hpp"
#include "traps/studies/trial_log.hpp"

// What a log shows that would make a trial's result wrong, though every reading is sound.
namespace sitcalc::traps {
namespace {

using Doubt = std::optional<Message>;

struct Trial {
  const Log& log;
  const TrialPlan& plan;
  const TrialLog& found;

  [[nodiscard]] const Visit& visit_of(const Reading& reading) const {
    return log.survey.visits[reading.visit];
  }
  /// no_id if it is in neither arm.
  [[nodiscard]] Id site_of(const Reading& reading) const {
    return found.sites_of_groups[visit_of(reading).group];
  }
  [[nodiscard]] Phase phase_of(const Reading& reading) const {
    return traps::phase_of(log, visit_of(reading), plan.first_release);
  }
};

Doubt sterile_before_release(const Trial& trial) {
  double sterile = 0;
  double wild = 0;
  for (const Reading& reading : trial.log.survey.readings) {
    if (trial.site_of(reading) == no_id || trial.phase_of(reading) != Phase::before) continue;
    sterile += trial.log.survey.sterile_in(reading);
    wild += reading.wild;
  }
  return trial.plan.with_baseline && sterile >= std::max(20.0, wild / 2)
             ? Message("sterile insects were caught before the first release. Check its date")
             : Doubt();
}

Doubt sterile_in_control(const Trial& trial) {
  std::vector<Catches> sites(trial.found.sites.size());
  Catches treated;
  for (const Reading& reading : trial.log.survey.readings) {
    const Id site = trial.site_of(reading);
    if (site == no_id || trial.phase_of(reading) != Phase::after) continue;
    const double trap_days = trial.visit_of(reading).trap_days();
    sites[site].add(trial.log.survey.sterile_in(reading), trap_days);
    if (trial.found.arms[site] == Arm::treated)
      treated.add(trial.log.survey.sterile_in(reading), trap_days);
  }
  for (std::size_t i = 0; i < sites.size() && !trial.found.arms_seem_swapped; ++i) {
    if (trial.found.arms[i] == Arm::control && sites[i].flies >= 20 &&
        sites[i].ftd() > treated.ftd() / 2)
      return Message("the control site {0} caught about as many sterile insects as a treated one",
                     excerpt(trial.found.sites[i]));
  }
  return std::nullopt;
}

Doubt site_under_two_names(const Trial& trial) {
  const Observations& found = trial.log.found;
  // By a trap's name: the last visit in each of the trial's sites.
  std::map<Id, std::map<Id, Day>> last_read;
  for (const Reading& reading : trial.log.survey.readings) {
    const Visit& visit = trial.visit_of(reading);
    if (const Id site = trial.site_of(reading); site != no_id)
      last_read[found.traps[visit.trap].name][site] = visit.date();
  }
  for (const Reading& reading : trial.log.survey.readings) {
    const Visit& visit = trial.visit_of(reading);
    const auto known = last_read.find(found.traps[visit.trap].name);
    if (trial.site_of(reading) != no_id || known == last_read.end() || known->second.size() > 1)
      continue;
    if (const auto& [site, last] = *known->second.begin(); visit.date() > last)
      return Message("traps of {0} go on under {1}, which is in neither arm",
                     excerpt(trial.found.sites[site]), excerpt(found.groups[visit.group]));
  }
  return std::nullopt;
}

/// One arm's readings in one period.
struct ArmWeek {
  Catches wild;
  /// The sum of the middles of their exposures, in days.
  double middles = 0;

  [[nodiscard]] double middle() const { return middles / static_cast<double>(wild.readings); }
  [[nodiscard]] double level() const { return std::log((wild.flies + 0.5) / wild.days); }
};

/// Readings are matched by the period in which they end. If one arm's cover later days, it gains
/// what the season changes in that time.
Doubt other_days(const Trial& trial) {
  std::map<Phase, std::map<Day, std::array<ArmWeek, 2>>> phases;
  const Periods periods = periods_of(trial.log.settings).divided();
  for (const Reading& reading : trial.log.survey.readings) {
    const Visit& visit = trial.visit_of(reading);
    const Id site = trial.site_of(reading);
    const Phase phase = trial.phase_of(reading);
    if (site == no_id || !trial.plan.uses(phase, visit.date())) continue;
    ArmWeek& week = phases[phase][periods.containing(visit.date())].at(
        static_cast<std::size_t>(trial.found.arms[site]));
    const auto [start, end] = span_of(visit, trial.log.settings.weeks);
    week.wild.add(reading.wild, visit.trap_days());
    week.middles += (days_between(Day(), start) + days_between(Day(), end)) / 2;
  }
  double error = 0;
  for (auto& [phase, weeks] : phases) {
    std::erase_if(weeks, [](const auto& week) {
      return week.second[0].wild.readings * week.second[1].wild.readings == 0;
    });
    if (weeks.size() < 2 || trial.plan.of_hatch) continue;
    double lag = 0;
    for (const auto& week : weeks) lag += week.second[0].middle() - week.second[1].middle();
    const ArmWeek& first = weeks.begin()->second[1];
    const ArmWeek& last = weeks.rbegin()->second[1];
    error += (phase == Phase::after ? lag : -lag) / static_cast<double>(weeks.size()) *
             (last.level() - first.level()) / std::max(1.0, last.middle() - first.middle());
  }
  return std::abs(error) > 0.1
             ? Message(
                   "the arms' readings cover different days, so the season alone may move "
                   "the result by about {0}%",
                   std::round(100 * -std::expm1(-std::abs(error))))
             : Doubt();
}

/// A column that always lies between the hatch and the eggs may be the eggs that were tested.
Doubt other_eggs(const Trial& trial) {
  const Log& log = trial.log;
  if (!trial.plan.of_hatch || log.settings.names(Role::wild)) return std::nullopt;
  std::map<std::string_view, double> signs;
  for (const Reading& reading : log.survey.readings) {
    const auto hatched = log.survey.part_of(reading, Part::hatched);
    const Observation& one = log.found.all[reading.observation];
    for (const Column& column : log.source().table_of(one).columns) {
      const Sense& sense = log.source().page_of(one).sense(one.row, column.x);
      const Role role = log.source().layout_of(one).uses[column.x].role;
      if (!hatched || !sense.is_number() || (role != Role::unused && role != Role::pool)) continue;
      const double eggs = sense.number;
      signs[column.text] += eggs < *hatched || eggs > reading.wild || eggs != std::floor(eggs) ? -20
                            : eggs < reading.wild && eggs > *hatched                           ? 1
                                                                                               : 0;
    }
  }
  const auto found = std::ranges::find_if(signs, [](const auto& one) { return one.second >= 6; });
  return found == signs.end()
             ? Doubt()
             : Message("if \"{0}\" has the eggs that were tested, name it with wild_column",
                       excerpt(found->first));
}

}  // namespace

std::vector<Message> doubts_about(const Log& log, const TrialPlan& plan, const TrialLog& trial) {
  std::vector<Message> doubts;
  for (const auto find :
       {sterile_before_release, sterile_in_control, site_under_two_names, other_days, other_eggs}) {
    if (Doubt doubt = find({log, plan, trial})) doubts.push_back(std::move(*doubt));
  }
  return doubts;
}

}  // namespace sitcalc::traps
