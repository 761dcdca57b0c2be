#include "traps/summary/by_trap.hpp"

#include <algorithm>
#include <numeric>

#include "models/checks.hpp"

namespace sitcalc::traps {
namespace {

std::optional<double> coordinate(const Source& source, const Observation& one, Role role) {
  const Cell& cell = source.page_of(one).cell(source.code_of(one, role));
  if (cell.number() != nullptr) return *cell.number();
  return cell.text() != nullptr ? read_coordinate(*cell.text()) : std::nullopt;
}

/// A trap that has been moved is where it was last.
void place_trap(const Log& log, std::span<const Visit> visits, std::span<TrapTotal> totals) {
  for (; !visits.empty(); visits = visits.first(visits.size() - 1)) {
    const Observation& one = log.found.all[visits.back().observation];
    const auto x = coordinate(log.source(), one, Role::x);
    const auto y = x ? coordinate(log.source(), one, Role::y) : std::nullopt;
    // 0, 0 is what a receiver writes when it has no fix.
    if (!y || (x == 0 && y == 0 &&
               log.source()
                   .table_of(one)
                   .columns[log.source().block_of(one).at[Role::y].column]
                   .heading.says(Meaning::latitude)))
      continue;
    for (TrapTotal& total : totals) std::tie(total.x, total.y) = std::pair(x, y);
    return;
  }
}

}  // namespace

std::vector<TrapTotal> totals_by_trap(const Log& log) {
  const Observations& found = log.found;
  const std::vector<Id>& species = found.species_read;
  const std::vector<Visit>& visits = log.survey.visits;
  std::vector<TrapTotal> totals;
  std::vector<Id> first_total(found.traps.size(), no_id);
  for (std::size_t first = 0, end = 0; first < visits.size(); first = end) {
    const Id trap = visits[first].trap;
    bool is_listed = false;
    for (; end < visits.size() && visits[end].trap == trap; ++end)
      is_listed = is_listed || (log.survey.span.contains(visits[end].date()) &&
                                found.all[visits[end].observation].selected);
    if (!is_listed) continue;
    first_total[trap] = static_cast<Id>(totals.size());
    require_size_within("log", totals.size() + species.size(), limits::table_rows);
    for (const Id one : species) {
      std::string name(found.trap_name(trap));
      if (species.size() > 1) name.append(" / ").append(found.species.spelled(one));
      totals.push_back({name, found.areas.spelled(found.traps[trap].area)});
    }
    place_trap(log, std::span(visits).subspan(first, end - first),
               std::span(totals).last(species.size()));
  }
  for (const Reading& reading : log.survey.readings) {
    const Visit& visit = visits[reading.visit];
    if (first_total[visit.trap] == no_id) continue;
    TrapTotal& total =
        totals[first_total[visit.trap] +
               static_cast<std::size_t>(std::ranges::lower_bound(species, reading.species) -
                                        species.begin())];
    total.tally.add(log, reading);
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
