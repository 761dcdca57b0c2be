#include "traps/studies/trial_log.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "cells/text.hpp"
#include "sitcalc/error.hpp"
#include "traps/periods.hpp"

namespace sitcalc::traps {
namespace {

/// Names the sites, and gives each of the log's groups its place among them, or no_id.
std::vector<Id> place_sites(const Log& log, const TrialPlan& plan, TrialLog& trial) {
  require_one_species(log);
  const std::vector<std::string>& groups = log.found.groups;
  std::map<std::string, Id> known;
  for (Id id = 0; id < groups.size(); ++id) known.emplace(key_of(groups[id]), id);
  std::vector<Id> places(groups.size(), no_id);
  for (const Arm arm : {Arm::treated, Arm::control}) {
    const std::string& names = arm == Arm::treated ? plan.treated : plan.control;
    for (const std::string_view name :
         known.contains(key_of(names)) ? std::vector<std::string_view>{names} : split(names, '+')) {
      const auto found = known.find(key_of(name));
      if (found == known.end()) {
        const std::vector<std::string_view> all(groups.begin(), groups.end());
        throw InputError("The log has no site \"{0}\". Did you mean {1}?", excerpt(name),
                         excerpt(nearest_name(name, all)));
      }
      if (places[found->second] != no_id)
        throw InputError("The site \"{0}\" is listed twice. Each site belongs to one arm.",
                         excerpt(name));
      places[found->second] = static_cast<Id>(trial.sites.size());
      trial.sites.push_back(groups[found->second]);
      trial.arms.push_back(arm);
    }
  }
  return places;
}

TrialReading trial_reading(const Log& log, const Reading& reading, Id site, bool after) {
  const Visit& visit = log.survey.visits[reading.visit];
  return {site,  visit.trap,        periods_of(log.settings).divided().containing(visit.date()),
          after, visit.trap_days(), reading.wild};
}

/// False if its eggs were not tested.
bool turn_to_hatch(const Log& log, const Reading& reading, TrialReading& one) {
  const auto hatched = log.survey.part_of(reading, Part::hatched);
  if (hatched > reading.wild) {
    throw InputError(
        "{0} has {1} hatched of {2} eggs. Correct it. If the column is a percentage, put % in its "
        "heading.",
        log.proposal.name_of(log.survey.parts[reading.parts][Part::hatched].spot),
        hatched.value_or(0), reading.wild);
  }
  one.exposure = reading.wild;
  one.count = hatched.value_or(0);
  return hatched && reading.wild > 0;
}

/// Looks for what makes the result doubtful, in all the readings of the trial's sites.
void note_doubts(const Log& log, const std::vector<Id>& places, bool of_hatch, TrialLog& trial) {
  std::array<double, 2> sterile{};
  bool writes_zeros = false;
  for (const Reading& reading : log.survey.readings) {
    const Id site = places[log.survey.visits[reading.visit].group];
    if (site == no_id) continue;
    sterile.at(static_cast<std::size_t>(trial.arms[site])) += log.survey.sterile_in(reading);
    if (!of_hatch || reading.wild == 0) continue;
    const auto hatched = log.survey.part_of(reading, Part::hatched);
    trial.blank_hatches += hatched ? 0 : 1;
    writes_zeros = writes_zeros || hatched == 0;
  }
  if (writes_zeros) trial.blank_hatches = 0;
  trial.arms_seem_swapped = sterile[1] > sterile[0];
}

}  // namespace

std::pair<Day, Day> span_of(const Visit& visit, WeekSystem weeks) {
  const auto days = std::chrono::duration_cast<Minutes>(
      std::chrono::duration<double, std::ratio<86400>>(std::min(visit.days, 1e4)));
  if (visit.dating == Dating::reading) return {day_of(visit.when - days), visit.date()};
  if (visit.dating == Dating::setting) return {visit.date(), day_of(visit.when + days)};
  const Periods periods{visit.dating == Dating::week ? PeriodKind::week : PeriodKind::month, weeks};
  const Day start = periods.containing(visit.date());
  return {start, periods.after(start)};
}

Phase phase_of(const Log& log, const Visit& visit, std::optional<Day> first_release) {
  const auto [start, end] = span_of(visit, log.settings.weeks);
  if (!first_release || start >= *first_release) return Phase::after;
  return end <= *first_release ? Phase::before : Phase::both;
}

void require_one_species(const Log& log) {
  if (log.found.species_read.size() > 1)
    throw InputError("The log has several species: {0}. Choose one with the option species.",
                     log.found.species.listed());
}

TrialLog trial_in(const Log& log, const TrialPlan& plan) {
  TrialLog trial;
  trial.sites_of_groups = place_sites(log, plan, trial);
  const std::vector<Id>& places = trial.sites_of_groups;
  for (const Reading& reading : log.survey.readings) {
    const Visit& visit = log.survey.visits[reading.visit];
    if (places[visit.group] == no_id) continue;
    const Phase phase = phase_of(log, visit, plan.first_release);
    TrialReading one = trial_reading(log, reading, places[visit.group], phase == Phase::after);
    if (plan.of_hatch && !turn_to_hatch(log, reading, one)) continue;
    trial.straddling += phase == Phase::both ? 1 : 0;
    if (plan.uses(phase, visit.date())) trial.readings.push_back(one);
  }
  if (plan.of_hatch && trial.readings.empty())
    throw NotFound(
        "No reading has both eggs and their hatch. If the log has them, name the column with the "
        "option hatched_column.");
  for (const Arm arm : {Arm::treated, Arm::control}) {
    const auto is_judged = [&](const TrialReading& one) {
      return one.after && trial.arms[one.site] == arm;
    };
    if (plan.of_hatch && std::ranges::none_of(trial.readings, is_judged))
      throw NotFound("One arm has no eggs with a hatch in the weeks to judge.");
  }
  note_doubts(log, places, plan.of_hatch, trial);
  return trial;
}

std::vector<TrialReading> baseline_in(const Log& log, std::optional<Day> first_release) {
  require_one_species(log);
  std::vector<TrialReading> readings;
  for (const Reading& reading : log.survey.readings) {
    const Visit& visit = log.survey.visits[reading.visit];
    if (!first_release || phase_of(log, visit, first_release) == Phase::before)
      readings.push_back(trial_reading(log, reading, visit.group, false));
  }
  return readings;
}

std::vector<TrialWeek> weeks_of_trial(const Log& log, const TrialPlan& plan) {
  TrialLog trial;
  const std::vector<Id> places = place_sites(log, plan, trial);
  const Periods periods = periods_of(log.settings);
  Day first = Day::max();
  std::map<Day, std::array<Tally, 2>> tallies;
  for (const Reading& reading : log.survey.readings) {
    const Visit& visit = log.survey.visits[reading.visit];
    first = std::min(first, visit.date());
    if (const Id site = places[visit.group]; site != no_id)
      tallies[periods.containing(visit.date())]
          .at(static_cast<std::size_t>(trial.arms[site]))
          .add(log, reading);
  }
  std::vector<TrialWeek> weeks;
  for (const auto& [start, both] : tallies) {
    // One empty row breaks a chart's line over a winter.
    if (!weeks.empty() && periods.unbroken() && periods.after(weeks.back().start) < start)
      weeks.push_back({periods.after(weeks.back().start)});
    weeks.push_back({periods.kind == PeriodKind::all ? first : start, both});
  }
  return weeks;
}

}  // namespace sitcalc::traps
