#include "traps/summary/by_trap.hpp"

#include <algorithm>
#include <numeric>

#include "models/checks.hpp"
#include "traps/periods.hpp"

namespace sitcalc::traps {

std::vector<TrapTotal> totals_by_trap(const Log& log, std::optional<Day> period) {
  const Observations& found = log.found;
  const std::vector<Id>& species = found.species_read;
  const std::vector<Visit>& visits = log.survey.visits;
  std::vector<TrapTotal> totals;
  std::vector<Id> first_total(found.traps.size(), no_id);
  const auto is_listed = [&](const Visit& visit) {
    return log.survey.span.contains(visit.date()) && found.all[visit.observation].selected;
  };
  for (const SurveyedTrap& surveyed : log.survey.traps) {
    const Id trap = surveyed.id;
    if (std::none_of(visits.begin() + surveyed.first, visits.begin() + surveyed.end, is_listed))
      continue;
    first_total[trap] = static_cast<Id>(totals.size());
    require_size_within("log", totals.size() + species.size(), caps::table_rows);
    // A trap that has moved since is put where it caught that period's insects.
    Id last = surveyed.end - 1;
    while (period && last > surveyed.first &&
           periods_of(log.settings).containing(visits[last].date()) > *period)
      --last;
    const auto position = surveyed.at(last).position;
    for (const Id one : species) {
      std::string name(found.trap_name(trap));
      if (species.size() > 1) name.append(" / ").append(found.species.spelled(one));
      totals.push_back({name, found.areas.spelled(found.traps[trap].area), position});
    }
  }
  for (const Reading& reading : log.survey.readings) {
    const Visit& visit = visits[reading.visit];
    if (first_total[visit.trap] == no_id) continue;
    TrapTotal& total =
        totals[first_total[visit.trap] +
               static_cast<std::size_t>(std::ranges::lower_bound(species, reading.species) -
                                        species.begin())];
    total.tally.add(log, reading);
    if (period && periods_of(log.settings).containing(visit.date()) == *period)
      total.in_period.add(log, reading);
    if (reading.wild > 0) total.last_wild = visit.date();
  }
  std::vector<std::string> names;
  names.reserve(totals.size());
  for (const TrapTotal& total : totals) names.push_back(std::string(total.area) + '/' + total.name);
  const std::vector<Id> ranks = natural_ranks(names);
  std::vector<Id> order(totals.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Id id) {
    const Catches& wild = totals[id].tally.wild;
    return std::pair(wild.readings > 0 ? -wild.ftd() : 1, ranks[id]);
  });
  std::vector<TrapTotal> sorted;
  sorted.reserve(order.size());
  for (const Id id : order) sorted.push_back(std::move(totals[id]));
  return sorted;
}

}  // namespace sitcalc::traps
