#include "traps/summary/weekly.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "models/checks.hpp"
#include "sitcalc/error.hpp"
#include "sitcalc/trapping.hpp"

namespace sitcalc::traps {
namespace {

/// The tallies that have anything in them.
class Tallies {
 public:
  explicit Tallies(const Log& log) : log_(log), periods_(periods_of(log.settings)) {}

  Tally& at(Day date, Id group, Id species) {
    const auto [known, added] =
        groups_.try_emplace(std::uint64_t{group} << 32U | species, static_cast<Id>(names_.size()));
    if (added) names_.push_back(group_name(log_, group, species));
    first_date_ = std::min(first_date_, date);
    return tallies_[key(periods_.containing(date), known->second)];
  }

  std::vector<Summed> rows() {
    const std::vector<Id> ranks = natural_ranks(names_);
    std::vector<std::pair<Day, Id>> places;
    for (const auto& entry : tallies_) {
      places.emplace_back(Day(std::chrono::days(static_cast<std::int32_t>(entry.first >> 32U))),
                          static_cast<Id>(entry.first));
    }
    if (periods_.unbroken() && !places.empty())
      places = every_place(std::ranges::min(places).first, std::ranges::max(places).first);
    require_room(places.size());
    std::ranges::sort(
        places, {}, [&](const auto& place) { return std::pair(place.first, ranks[place.second]); });
    std::vector<Summed> rows;
    rows.reserve(places.size() + 1);
    for (const auto& [period, group] : places) {
      const auto found = tallies_.find(key(period, group));
      rows.push_back({periods_.kind == PeriodKind::all ? first_date_ : period, names_[group],
                      found == tallies_.end() ? Tally() : found->second});
    }
    return rows;
  }

 private:
  static std::uint64_t key(Day period, Id group) {
    return std::uint64_t{static_cast<std::uint32_t>(period.time_since_epoch().count())} << 32U |
           group;
  }

  static void require_room(std::size_t rows) {
    constexpr double most = limits::table_rows;
    if (static_cast<double>(rows) > most) {
      throw DomainError(
          "The table would have {0} rows, but the limit is {1}. Use longer periods or fewer "
          "groups, and look for a date in the wrong year.",
          rows, most);
    }
  }

  [[nodiscard]] std::vector<std::pair<Day, Id>> every_place(Day first, Day last) const {
    std::vector<Day> periods;
    for (Day period = first; period <= last; period = periods_.after(period))
      periods.push_back(period);
    require_room(periods.size() * names_.size());
    std::vector<std::pair<Day, Id>> places;
    for (const Day period : periods) {
      for (Id group = 0; group < names_.size(); ++group) places.emplace_back(period, group);
    }
    return places;
  }

  const Log& log_;
  Periods periods_;
  Day first_date_ = Day::max();
  std::unordered_map<std::uint64_t, Id> groups_;
  std::vector<std::string> names_;
  std::unordered_map<std::uint64_t, Tally> tallies_;
};

std::string name_in_grouping(const Log& log, Id group) {
  if (log.grouping == Grouping::none || log.grouping == Grouping::species) return {};
  if (group == no_id) return "(blank)";
  if (log.grouping == Grouping::area) return std::string(log.areas.spelled(group));
  if (log.grouping == Grouping::label) return std::string(log.labels.spelled(group));
  const std::string name(log.trap_name(group));
  const bool names_repeat = log.traps.size() > log.trap_names.size();
  return names_repeat ? std::string(log.areas.spelled(log.traps[group].area)) + " / " + name : name;
}

}  // namespace

void Tally::add(const Reading& reading, const Visit& visit) {
  if (std::exchange(last_trap, visit.trap) != visit.trap) ++traps;
  ++readings;
  days += visit.days;
  wild += reading.wild;
  wild_rates += reading.wild / visit.days;
  sum_of_squares += reading.wild * reading.wild / visit.days;
  if (!reading.sterile) return;
  ++sterile.readings;
  if (*reading.sterile > 0) ++sterile.positive;
  sterile.flies += *reading.sterile;
  sterile.days += visit.days;
  sterile.wild += reading.wild;
  sterile.rates += *reading.sterile / visit.days;
}

Limits Tally::wild_limits(double confidence) const {
  double dispersion = 1;
  if (wild > 0 && readings > 1) {
    const double pearson = sum_of_squares / wild_ftd() - wild;
    dispersion = std::max(1.0, pearson / static_cast<double>(readings - 1));
  }
  return ftd_limits(wild, days, confidence, dispersion);
}

std::string group_name(const Log& log, Id group, Id species) {
  std::string name = name_in_grouping(log, group);
  if (log.species_read.size() > 1 || log.grouping == Grouping::species) {
    name += name.empty() ? "" : " / ";
    name += species == no_id ? "(blank)" : log.species.spelled(species);
  }
  return name.empty() ? "all" : name;
}

std::vector<Summed> sum_up(const Log& log) {
  Tallies tallies(log);
  for (const Reading& reading : log.readings) {
    const Visit& visit = log.visits[reading.visit];
    tallies.at(visit.date, visit.group, reading.species).add(reading, visit);
  }
  Summed unplaced{std::nullopt, "all", {}};
  for (const Id id : log.left_out) {
    const Entry& entry = log.entries[id];
    const Id species = log.species_read.size() == 1 ? log.species_read[0] : entry.species;
    ++(entry.date ? tallies.at(*entry.date, entry.group, species) : unplaced.tally).left_out;
  }
  std::vector<Summed> rows = tallies.rows();
  if (unplaced.tally.left_out > 0) rows.push_back(unplaced);
  return rows;
}

}  // namespace sitcalc::traps
