#include <algorithm>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "cells/vocabulary.hpp"
#include "sitcalc/error.hpp"
#include "traps/steps.hpp"

namespace sitcalc::traps {
namespace {

/// What the option `by` or `only` names in one section.
struct Field {
  Grouping kind = Grouping::none;
  std::size_t column = 0;
};

Field field_named(const Log& log, const Section& section, std::string_view option,
                  const std::string& name) {
  const ByRole<Source>& sources = section.blocks[0].sources;
  const Sheet& sheet = log.sheets[section.sheet];
  const std::string key = name_key(name);
  if (key.empty() || key == "all") return {};
  if (key == "trap") return {Grouping::trap};
  if (key == "area" && sources[Role::area]) return {Grouping::area};
  const auto column = section.headings.find(name, sheet);
  if (!column) {
    throw InputError(
        "The option {0} is \"{1}\", but sheet {2} has no such column. Its headings are: {3}.",
        option, excerpt(name), sheet.name, section.headings.listed());
  }
  if (column == sources[Role::sex].column || column == sources[Role::kind].column) {
    throw InputError(
        "The option {0} cannot split a visit by \"{1}\". Wild and sterile flies have columns of "
        "their own, and the option sex chooses the sex.",
        option, excerpt(name));
  }
  if (column == sources[Role::area].column) return {Grouping::area};
  if (column == sources[Role::species].column) return {Grouping::species};
  const bool whole_name = section.headings.named[Role::trap].size() <= 1;
  return {column == sources[Role::trap].column && whole_name ? Grouping::trap : Grouping::label,
          *column};
}

std::vector<Field> fields_named(const Log& log, std::string_view option, const std::string& name) {
  std::vector<Field> fields;
  for (const Section& section : log.sections) {
    fields.push_back(field_named(log, section, option, name));
    if (fields.back().kind != fields.front().kind) {
      throw InputError(
          "The option {0} is \"{1}\", which is not the same kind of column on every sheet.", option,
          excerpt(name));
    }
  }
  return fields;
}

Id name_of_trap(Log& log, const Entry& entry) {
  const std::vector<std::size_t>& parts = log.sections[entry.section].headings.named[Role::trap];
  const Cell& last = log.cell_of(entry, Role::trap);
  if (parts.size() < 2 || is_blank(last)) return log.trap_names.add(last);
  std::vector<std::string> texts;
  texts.reserve(parts.size());
  for (const std::size_t x : parts)
    texts.emplace_back(trimmed(log.cells_of(entry).at(entry.row, x).spelled()));
  return log.trap_names.add(joined(texts, "-"));
}

/// Returns each entry's area.
std::vector<Id> identify_traps(Log& log) {
  constexpr Id several = no_id - 1;
  std::vector<Id> areas;
  std::vector<Id> home;  // The only area in which a name occurs.
  areas.reserve(log.entries.size());
  for (Entry& entry : log.entries) {
    const Id name = entry.trap = name_of_trap(log, entry);
    const Id area = areas.emplace_back(log.areas.add(log.cell_of(entry, Role::area)));
    home.resize(log.trap_names.size(), no_id);
    if (name != no_id && area != no_id)
      home[name] = home[name] == no_id || home[name] == area ? area : several;
  }
  std::vector<Id> first(home.size(), no_id);
  std::unordered_map<std::uint64_t, Id> namesakes;
  for (std::size_t i = 0; i < log.entries.size(); ++i) {
    const Id name = log.entries[i].trap;
    if (name == no_id) continue;
    if (home[name] != several) areas[i] = home[name];
    Id& trap =
        home[name] != several
            ? first[name]
            : namesakes.try_emplace(std::uint64_t{areas[i]} << 32U | name, no_id).first->second;
    if (trap == no_id) {
      trap = static_cast<Id>(log.traps.size());
      log.traps.push_back({areas[i], name});
    }
    log.entries[i].trap = trap;
  }
  return areas;
}

bool says_none(std::string_view name) {
  const auto words = words_of(name);
  return is_missing_mark(name) || name == "0" ||
         (!words.empty() &&
          (words[0].means(Meaning::none) || (words.size() == 1 && words[0].means(Meaning::no))));
}

/// For each spelling, the species' fullest name, or no_id for "none".
std::vector<Id> merge_species(const Names& species) {
  constexpr Id most = 500;
  if (species.size() > most) {
    throw DomainError(
        "The species column has {0} different names, but the limit is {1}. If it holds no species, "
        "add the option species_column=none.",
        species.size(), most);
  }
  std::vector<Id> merged;
  for (Id id = 0; id < species.size(); ++id) {
    std::vector<Id> fuller;
    for (Id other = 0; other < species.size(); ++other) {
      const auto rank = [&](Id one) { return std::pair(species.keys()[one].size(), one); };
      if (rank(other) > rank(id) && same_species(species.spelled(id), species.spelled(other)))
        fuller.push_back(other);
    }
    const Id fullest = fuller.empty() ? id : std::ranges::max(fuller, {}, [&](Id one) {
      return std::pair(species.keys()[one].size(), one);
    });
    // An abbreviation that fits two genera stays apart.
    const bool unique = std::ranges::all_of(fuller, [&](Id one) {
      return same_species(species.spelled(one), species.spelled(fullest));
    });
    merged.push_back(unique ? fullest : id);
    if (says_none(species.spelled(id))) merged.back() = no_id;
  }
  return merged;
}

Id chosen_species(Log& log, const std::vector<Id>& merged, const std::string& name) {
  Id chosen = no_id;
  for (Id id = 0; id < merged.size(); ++id) {
    const bool same = log.species.find(name) == id || same_species(log.species.spelled(id), name);
    if (!same || merged[id] == no_id) continue;
    if (chosen != no_id && chosen != merged[id]) {
      throw InputError("\"{0}\" could be {1} or {2}. Write the species in full.", excerpt(name),
                       excerpt(log.species.spelled(chosen)),
                       excerpt(log.species.spelled(merged[id])));
    }
    chosen = merged[id];
  }
  if (chosen != no_id) return chosen;
  if (log.settings.absent_is_zero) return log.species.add(name);
  throw InputError(
      "The species \"{0}\" occurs nowhere. The log has: {1}. If it was simply never caught, add "
      "the option absent=zero.",
      excerpt(name), log.species.listed());
}

void identify_species(Log& log, const std::string& asked) {
  const bool listed = std::ranges::any_of(log.sections, [](const Section& one) {
    return static_cast<bool>(one.blocks[0].sources[Role::species]);
  });
  log.species_read = {no_id};
  if (!listed) {
    if (asked.empty() || !log.settings.option_prefix.empty()) return;
    throw InputError(
        "The option species is \"{0}\", but the log has no column of species. Name one with "
        "species_column=, or name that species' counts with wild_column= instead.",
        excerpt(asked));
  }
  for (Entry& entry : log.entries)
    entry.species = log.species.add(log.cell_of(entry, Role::species));
  const std::vector<Id> merged = merge_species(log.species);
  const Id chosen = asked.empty() ? no_id : chosen_species(log, merged, asked);
  std::vector<Id> present;
  for (Id id = 0; id < merged.size(); ++id) {
    if (merged[id] == id) present.push_back(id);
  }
  if (chosen != no_id) present = {chosen};
  if (!present.empty()) log.species_read = present;
  for (Entry& entry : log.entries) {
    if (entry.species != no_id) entry.species = merged[entry.species];
    entry.wanted = chosen == no_id || entry.species == no_id || entry.species == chosen;
  }
}

void select_entries(Log& log, const std::vector<Field>& fields, const std::vector<Id>& areas,
                    const DateReader& dates) {
  const Grouping kind = fields[0].kind;
  if (kind == Grouping::none || kind == Grouping::species) return;
  Names labels;
  std::vector<Id> values;
  for (std::size_t i = 0; i < log.entries.size(); ++i) {
    const Entry& entry = log.entries[i];
    if (kind == Grouping::label) {
      const Cell& cell = log.cells_of(entry).at(entry.row, fields[entry.section].column);
      const bool is_date =
          fields[entry.section].column == log.block_of(entry).sources[Role::date].column;
      const auto day = is_date && cell.number() != nullptr ? dates.read(cell) : std::nullopt;
      values.push_back(labels.add(day ? iso_text(*day) : cell));
    } else {
      values.push_back(kind == Grouping::area ? areas[i]
                                              : log.trap_names.find(log.trap_name(entry.trap)));
    }
  }
  const Names* names = kind == Grouping::area ? &log.areas : &log.trap_names;
  if (kind == Grouping::label) names = &labels;
  const Id value = names->find(log.settings.only_value);
  if (value == no_id) {
    throw InputError(
        "The option only asks for \"{0}\", which occurs nowhere under {1}. The log has: {2}.",
        excerpt(log.settings.only_value), excerpt(log.settings.only_heading), names->listed());
  }
  for (std::size_t i = 0; i < log.entries.size(); ++i) log.entries[i].selected = values[i] == value;
}

}  // namespace

void identify_entries(Log& log, const DateReader& dates) {
  const std::vector<Field> by = fields_named(log, "by", log.settings.by);
  const std::vector<Field> only = fields_named(log, "only", log.settings.only_heading);
  const std::vector<Id> areas = identify_traps(log);
  identify_species(
      log, only[0].kind == Grouping::species ? log.settings.only_value : log.settings.species);
  select_entries(log, only, areas, dates);
  log.grouping = by[0].kind;
  for (std::size_t i = 0; i < log.entries.size(); ++i) {
    Entry& entry = log.entries[i];
    if (log.grouping == Grouping::area) entry.group = areas[i];
    if (log.grouping == Grouping::trap) entry.group = entry.trap;
    if (log.grouping == Grouping::label)
      entry.group = log.labels.add(log.cells_of(entry).at(entry.row, by[entry.section].column));
  }
}

}  // namespace sitcalc::traps
