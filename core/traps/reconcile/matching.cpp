#include "traps/reconcile/matching.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <tuple>
#include <utility>

#include "cells/text.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc::traps {
namespace {

/// For each of one log's names, the other's, or no_id.
std::vector<Id> counterparts(const Names& from, const Names& to) {
  std::vector<Id> ids;
  for (Id id = 0; id < from.size(); ++id) ids.push_back(to.find(from.spelled(id)));
  return ids;
}

/// For each of the second log's traps, the first's.
std::vector<Id> match_traps(const Log& first, const Log& second) {
  const std::vector<Id> names = counterparts(second.found.trap_names, first.found.trap_names);
  const std::vector<Id> areas = counterparts(second.found.areas, first.found.areas);
  const bool share_areas = std::ranges::any_of(areas, [](Id id) { return id != no_id; });
  std::vector<std::vector<Id>> first_named(first.found.trap_names.size());
  std::map<std::pair<Id, Id>, Id> first_placed;
  for (Id id = 0; id < first.found.traps.size(); ++id) {
    first_named[first.found.traps[id].name].push_back(id);
    first_placed[{first.found.traps[id].area, first.found.traps[id].name}] = id;
  }
  std::vector<std::size_t> second_named(second.found.trap_names.size());
  for (const Trap& trap : second.found.traps) ++second_named[trap.name];
  std::vector<Id> matches;
  for (const Trap& trap : second.found.traps) {
    Id& match = matches.emplace_back(no_id);
    const Id name = names[trap.name];
    if (name == no_id) continue;
    const bool unique = first_named[name].size() == 1 && second_named[trap.name] == 1;
    if (!unique && !share_areas) {
      throw InputError(
          "There is a trap \"{0}\" in more than one area, and the two sheets have no areas in "
          "common to tell them apart by. Name the areas' columns with area_column= and "
          "other_area_column=.",
          excerpt(second.found.trap_names.spelled(trap.name)));
    }
    const auto placed = first_placed.find({trap.area == no_id ? no_id : areas[trap.area], name});
    if (placed != first_placed.end()) match = placed->second;
    if (unique) match = first_named[name][0];
  }
  return matches;
}

/// For each of the second log's species, the first's.
std::map<Id, Id> match_species(const Log& first, const Log& second) {
  const bool unnamed =
      first.found.species_read[0] == no_id || second.found.species_read[0] == no_id;
  if (unnamed && first.found.species_read.size() + second.found.species_read.size() > 2) {
    throw InputError(
        "One sheet lists several species and the other does not. Choose one with the option "
        "species=.");
  }
  std::map<Id, Id> matches;
  for (const Id b : second.found.species_read) {
    for (const Id a : first.found.species_read) {
      const std::string_view name = second.found.species.spelled(b);
      if (unnamed || first.found.species.find(name) == a ||
          same_species(first.found.species.spelled(a), name))
        matches[b] = a;
    }
  }
  return matches;
}

/// A reading, in the first log's terms.
struct Mark {
  Id trap = 0;
  Id species = 0;
  Day date;
  Id reading = 0;
  auto operator<=>(const Mark&) const = default;
};

class Matcher {
 public:
  Matcher(const Log& first, const Log& second)
      : first_(first),
        by_week_(first.found.is_dated(Dating::week) || second.found.is_dated(Dating::week)),
        species_(match_species(first, second)),
        matches_{std::vector(first.survey.readings.size(), no_id),
                 std::vector(second.survey.readings.size(), no_id)} {}

  [[nodiscard]] Mark mark(const Log& log, Id id, Id trap) const {
    const Reading& reading = log.survey.readings[id];
    const Day date = log.survey.visits[reading.visit].date();
    Id species = reading.species;
    if (&log != &first_) species = species_.contains(species) ? species_.at(species) : no_id - 1;
    return {trap, species, by_week_ ? week_start(date, log.settings.weeks) : date, id};
  }

  /// Pairs a mark with the nearest of `others`, which are sorted, that is free and acceptable.
  template <class Accept>
  bool pair_off(const Mark& one, const std::vector<Mark>& others, double slack,
                const Accept& accept) {
    const auto distance = [&](const Mark& other) {
      return std::abs(days_between(one.date, other.date));
    };
    const Mark earliest{one.trap, one.species,
                        one.date - std::chrono::days(static_cast<int>(slack))};
    const Mark* best = nullptr;
    for (auto at = std::ranges::lower_bound(others, earliest); at != others.end(); ++at) {
      if (at->trap != one.trap || at->species != one.species || distance(*at) > slack) break;
      const bool free = matches_.in_first[at->reading] == no_id && accept(at->reading);
      if (free && (best == nullptr || distance(*at) < distance(*best))) best = &*at;
    }
    if (best == nullptr) return false;
    matches_.in_second[one.reading] = best->reading;
    matches_.in_first[best->reading] = one.reading;
    return true;
  }

  [[nodiscard]] const Matches& matches() const { return matches_; }

 private:
  const Log& first_;
  bool by_week_;
  std::map<Id, Id> species_;
  Matches matches_;
};

Id trap_of(const Log& log, Id reading) {
  return log.survey.visits[log.survey.readings[reading].visit].trap;
}

}  // namespace

Matches match_readings(const Log& first, const Log& second) {
  const std::vector<Id> traps = match_traps(first, second);
  Matcher matcher(first, second);
  std::vector<Mark> others;
  others.reserve(second.survey.readings.size());
  for (Id id = 0; id < second.survey.readings.size(); ++id)
    others.push_back(matcher.mark(second, id, traps[trap_of(second, id)]));
  if (!std::ranges::is_sorted(others)) std::ranges::sort(others);
  std::vector<Id> waiting(first.survey.readings.size());
  for (Id id = 0; id < waiting.size(); ++id) waiting[id] = id;
  // Nearer dates go first, so that no reading takes another's better match.
  for (int slack = 0; slack <= first.settings.slack; ++slack) {
    std::erase_if(waiting, [&](Id id) {
      return matcher.pair_off(matcher.mark(first, id, trap_of(first, id)), others, slack,
                              [](Id) { return true; });
    });
    std::erase_if(others, [&](const Mark& other) {
      return matcher.matches().in_first[other.reading] != no_id;
    });
  }
  Matches matches = matcher.matches();
  matches.traps = traps;
  return matches;
}

Matches match_similar_traps(const Log& first, const Log& second, const Matches& matched) {
  Matcher matcher(first, second);
  std::vector<Mark> others;
  std::vector<bool> has_leftover(second.found.trap_names.size());
  for (Id id = 0; id < second.survey.readings.size(); ++id) {
    if (matched.in_first[id] != no_id) continue;
    others.push_back(matcher.mark(second, id, second.found.traps[trap_of(second, id)].name));
    has_leftover[others.back().trap] = true;
  }
  if (others.empty()) return matcher.matches();
  std::ranges::sort(others);
  const auto similar = similar_keys(first.found.trap_names.keys(), second.found.trap_names.keys());
  for (Id id = 0; id < first.survey.readings.size(); ++id) {
    if (matched.in_second[id] != no_id) continue;
    const Reading& reading = first.survey.readings[id];
    const auto same_catch = [&](Id other) {
      const Reading& that = second.survey.readings[other];
      return reading.wild == that.wild &&
             (!reading.sterile || !that.sterile || reading.sterile == that.sterile);
    };
    for (const Id name : similar[first.found.traps[trap_of(first, id)].name]) {
      if (has_leftover[name] &&
          matcher.pair_off(matcher.mark(first, id, name), others, first.settings.slack, same_catch))
        break;
    }
  }
  return matcher.matches();
}

}  // namespace sitcalc::traps
