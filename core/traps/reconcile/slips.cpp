#include "traps/reconcile/slips.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "traps/audit/figures.hpp"
#include "traps/summary/weekly.hpp"

namespace sitcalc::traps {
namespace {

/// A period's and group's readings, and what a careless sum would have added to them.
struct Basis {
  std::string name;
  Tally tally;
  double unread_rows = 0;
  double missed_weeks = 0;
  Tally duplicates;
  bool reported = false;
};

/// By period and by the group's key, which is empty for all the traps together.
using Bases = std::map<std::pair<Day, std::string>, Basis>;

Bases gather(const Log& log) {
  const Periods periods = periods_of(log.settings);
  Bases bases;
  std::map<std::pair<Day, Id>, std::array<Basis*, 2>> known;
  const auto for_both = [&](Day date, const Visit& visit, const auto& add) {
    const Entry& entry = log.entries[visit.entry];
    if (!entry.selected) return;
    const Day period = periods.containing(date);
    auto& pair = known[{period, entry.group}];
    if (pair[0] == nullptr) {
      const std::string name = group_name(log, entry.group, log.species_read[0]);
      (pair[0] = &bases[{period, ""}])->name = "all";
      if (log.grouping != Grouping::none) (pair[1] = &bases[{period, key_of(name)}])->name = name;
    }
    for (Basis* basis : pair) {
      if (basis != nullptr) add(*basis);
    }
  };
  for (const Reading& reading : log.readings) {
    const Visit& visit = log.visits[reading.visit];
    for_both(visit.date, visit, [&](Basis& basis) { basis.tally.add(reading, visit); });
  }
  for (const Reading& reading : log.duplicates) {
    const Visit& visit = log.visits[reading.visit];
    if (visit.days > 0)
      for_both(visit.date, visit, [&](Basis& basis) { basis.duplicates.add(reading, visit); });
  }
  for (const Visit& visit : log.visits) {
    const bool unread = visit.outcome == Outcome::unserviced || visit.outcome == Outcome::lost;
    if (unread) for_both(visit.date, visit, [](Basis& basis) { ++basis.unread_rows; });
  }
  for (const MissedWeek& week : log.missed_weeks) {
    for_both(week.start, log.visits[week.visit_before], [](Basis& basis) { ++basis.missed_weeks; });
  }
  return bases;
}

/// One kind of fly's share of a tally.
struct Sums {
  double flies = 0;
  double days = 0;
  double readings = 0;
  double rates = 0;
};

Sums sums_of(const Tally& tally, bool sterile) {
  if (!sterile)
    return {tally.wild, tally.days, static_cast<double>(tally.readings), tally.wild_rates};
  return {tally.sterile.flies, tally.sterile.days, static_cast<double>(tally.sterile.readings),
          tally.sterile.rates};
}

std::string_view slip_behind(const Figure& figure, const Basis& basis, bool sterile,
                             double default_days) {
  const Sums sums = sums_of(basis.tally, sterile);
  const Sums twice = sums_of(basis.duplicates, sterile);
  const std::initializer_list<std::pair<std::string_view, double>> slips{
      {"unserviced_as_zero", sums.flies / (sums.days + basis.unread_rows * default_days)},
      {"unserviced_as_zero",
       sums.flies / (sums.days + (basis.unread_rows + basis.missed_weeks) * default_days)},
      {"seven_days_assumed", sums.flies / (7 * sums.readings)},
      {"mean_of_rates", sums.rates / sums.readings},
      {"sterile_included", (sums.flies + (sterile ? 0 : basis.tally.sterile.flies)) / sums.days},
      {"duplicates_counted", (sums.flies + twice.flies) / (sums.days + twice.days)},
      {"duplicates_counted", (sums.flies + twice.flies) / sums.days}};
  const auto* found = std::ranges::find_if(
      slips, [&](const auto& slip) { return figure.agrees_with(slip.second); });
  return found == slips.end() ? std::string_view() : found->first;
}

std::string_view field_name(bool sterile) { return sterile ? "sterile_ftd" : "wild_ftd"; }

}  // namespace

std::vector<Difference> compare_with_report(const Log& log, const Report& report) {
  Bases bases = gather(log);
  const Periods periods = periods_of(log.settings);
  std::vector<Difference> differences;
  for (const Reported& reported : report.figures) {
    const auto figure = figure_in(reported.figure);
    Difference row{reported.date, reported.group.empty() ? "all" : reported.group,
                   Agreement::only_second, field_name(reported.sterile)};
    row.second = figure ? Cell(figure->value) : Cell(reported.figure.spelled());
    row.second_cell = reported.cell;
    const auto found =
        reported.date ? bases.find({periods.containing(*reported.date), key_of(reported.group)})
                      : bases.end();
    const Sums sums =
        found == bases.end() ? Sums() : sums_of(found->second.tally, reported.sterile);
    if (sums.readings > 0) {
      found->second.reported = true;
      if (figure && figure->agrees_with(sums.flies / sums.days)) continue;
      row.key = found->second.name;
      row.status = Agreement::differs;
      row.first = sums.flies / sums.days;
      if (figure)
        row.cause = slip_behind(*figure, found->second, reported.sterile, log.default_days);
    }
    differences.push_back(std::move(row));
  }
  const bool only_sterile =
      !report.figures.empty() && std::ranges::all_of(report.figures, &Reported::sterile);
  for (const auto& [place, basis] : bases) {
    const Sums sums = sums_of(basis.tally, only_sterile);
    const bool expected = place.second.empty() == (log.grouping == Grouping::none);
    if (expected && !basis.reported && sums.readings > 0) {
      differences.push_back({place.first, basis.name, Agreement::only_first,
                             field_name(only_sterile), sums.flies / sums.days});
    }
  }
  return differences;
}

}  // namespace sitcalc::traps
