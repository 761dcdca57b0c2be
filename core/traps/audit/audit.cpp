#include <algorithm>
#include <string>
#include <tuple>
#include <vector>

#include "traps/audit/figures.hpp"
#include "traps/steps.hpp"

namespace sitcalc::traps {
namespace {

/// For each name that is rare, a common one that it may be a slip for, or no_id.
std::vector<Id> likely_meant(const std::vector<std::string>& keys,
                             const std::vector<std::size_t>& times, std::size_t most_rare) {
  std::vector<Id> rare;
  std::vector<Id> common;
  std::vector<std::string> rare_keys;
  std::vector<std::string> common_keys;
  for (Id id = 0; id < keys.size(); ++id) {
    if (times[id] >= 1 && times[id] <= most_rare) {
      rare.push_back(id);
      rare_keys.push_back(keys[id]);
    }
    if (times[id] >= 3) {
      common.push_back(id);
      common_keys.push_back(keys[id]);
    }
  }
  std::vector<Id> meant(keys.size(), no_id);
  const auto similar = similar_keys(rare_keys, common_keys);
  for (std::size_t i = 0; i < rare.size(); ++i) {
    Id& best = meant[rare[i]];
    for (const Id place : similar[i]) {
      // The name that lost a row to the slip has the fewest.
      const Id other = common[place];
      if (times[other] >= 3 * times[rare[i]] && (best == no_id || times[other] < times[best]))
        best = other;
    }
  }
  return meant;
}

void find_similar_traps(Log& log) {
  std::vector<std::string> keys;
  for (const Trap& trap : log.traps) {
    // The area is part of a trap's identity, so a slip in it makes a new trap too.
    keys.push_back(log.trap_names.keys()[trap.name] + '\n' +
                   (trap.area == no_id ? "" : log.areas.keys()[trap.area]));
  }
  std::vector<std::size_t> visits(keys.size());
  for (const Visit& visit : log.visits) ++visits[visit.trap];
  const std::vector<Id> meant = likely_meant(keys, visits, 2);
  for (const Visit& visit : log.visits) {
    const Id other = meant[visit.trap];
    if (other == no_id) continue;
    const Entry& entry = log.entries[visit.entry];
    const Trap& trap = log.traps[visit.trap];
    const bool in_name = trap.area == log.traps[other].area;
    log.find(Problem::similar_trap, entry, log.spot_of(entry, in_name ? Role::trap : Role::area),
             "\"{0}\" is rare, and one character from \"{1}\". It was kept apart: correct it if it "
             "is a slip.",
             excerpt(in_name ? log.trap_name(visit.trap) : log.areas.spelled(trap.area)),
             excerpt(in_name ? log.trap_name(other) : log.areas.spelled(log.traps[other].area)));
  }
}

void find_similar_species(Log& log) {
  if (log.species.size() < 2) return;
  std::vector<std::size_t> rows(log.species.size());
  std::vector<std::string> keys(log.species.keys());
  for (const Entry& entry : log.entries) {
    if (entry.species != no_id) ++rows[entry.species];
  }
  // An abbreviation is as common as the name that it stands for.
  for (Id id = 0; id < rows.size(); ++id) {
    for (Id full = 0; full < rows.size() && rows[id] == 0; ++full) {
      if (same_species(log.species.spelled(id), log.species.spelled(full))) rows[id] = rows[full];
    }
  }
  const std::vector<Id> meant = likely_meant(keys, rows, log.entries.size());
  for (const Entry& entry : log.entries) {
    if (entry.species == no_id || meant[entry.species] == no_id) continue;
    log.find(Problem::similar_species, entry, log.spot_of(entry, Role::species),
             "\"{0}\" is rare, and one character from \"{1}\". It was kept apart: correct it if it "
             "is a slip.",
             excerpt(log.species.spelled(entry.species)),
             excerpt(log.species.spelled(meant[entry.species])));
  }
}

void check_own_ftds(Log& log, const NumberReader& numbers) {
  const auto has_ftd = [](const Section& section) {
    return static_cast<bool>(section.blocks[0].sources[Role::ftd]);
  };
  if (std::ranges::none_of(log.sections, has_ftd)) return;
  for (const Reading& reading : log.readings) {
    const Entry& entry = log.entries[reading.entry];
    const auto stated = figure_in(log.cell_of(entry, Role::ftd));
    const bool own_row =
        entry.wanted && entry.kind != Kind::sterile && (entry.species == reading.species);
    if (!stated || !own_row) continue;
    const double days = log.visits[reading.visit].days;
    // The sheet may count both sexes where the table uses the males.
    double both_sexes = entry.wild;
    for (const std::size_t x : log.block_of(entry).counts.others) {
      const bool sterile =
          log.sections[entry.section].headings.columns[x].heading.kind == Kind::sterile;
      if (!sterile)
        both_sexes += count_in(log.cells_of(entry).at(entry.row, x), numbers).value_or(0);
    }
    if (stated->agrees_with(entry.wild / days) || stated->agrees_with(both_sexes / days) ||
        stated->agrees_with(reading.wild / days))
      continue;
    log.find(Problem::ftd_mismatch, entry, log.spot_of(entry, Role::ftd),
             "The row's own FTD is {0}, but it has {1} wild flies in {2} days. Check its formula.",
             stated->value, entry.wild, days);
  }
}

void report_missed_weeks(Log& log) {
  for (const MissedWeek& week : log.missed_weeks) {
    const Visit& before = log.visits[week.visit_before];
    if (!log.entries[before.entry].selected) continue;
    log.findings.push_back(
        {Problem::not_serviced, std::nullopt, before.trap, week.start,
         Message("The trap has no row between {0} and {1}. If it was read, add the row.",
                 iso_text(before.date), iso_text(log.visits[week.visit_before + 1].date))});
  }
}

}  // namespace

void finish_audit(Log& log, const NumberReader& numbers) {
  find_similar_traps(log);
  find_similar_species(log);
  check_own_ftds(log, numbers);
  report_missed_weeks(log);
  const auto place = [](const Finding& finding) {
    return std::tuple(!finding.spot, finding.spot, finding.problem);
  };
  std::ranges::stable_sort(log.findings, {}, place);
  // A faulty heading of a wide table is reported once, not for each row below it.
  const auto repeats = std::unique(
      log.findings.begin(), log.findings.end(),
      [&](const Finding& a, const Finding& b) { return a.spot && place(a) == place(b); });
  log.findings.erase(repeats, log.findings.end());
}

}  // namespace sitcalc::traps
