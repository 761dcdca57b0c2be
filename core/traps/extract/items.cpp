#include "traps/extract/items.hpp"

#include <map>
#include <string>
#include <unordered_map>

#include "cells/vocabulary.hpp"

namespace sitcalc::traps {
namespace {

/// A row's label, such as "sterile male", "F" or "yes".
struct Item {
  Heading heading;
  std::optional<bool> answer;
};

Item read_item(const std::string& text, Role role) {
  const std::string key = folded(text);
  const auto words = words_of(text);
  Item item{read_heading(text), std::nullopt};
  if (role == Role::kind && (key == "w" || key == "f")) item.heading = read_heading("wild");
  if (role == Role::kind && key == "e") item.heading = read_heading("sterile");
  if (key == "1" || (words.size() == 1 && words[0].means(Meaning::yes))) item.answer = true;
  if (key == "0" || (words.size() == 1 && words[0].means(Meaning::no))) item.answer = false;
  return item;
}

class ItemReader {
 public:
  /// The role of a label that says nothing, or Role::none.
  Role read(const Log& log, Entry& entry) {
    const ByRole<Source>& sources = log.block_of(entry).sources;
    Role unread = Role::none;
    if (sources[Role::sex]) {
      const Heading& sex = item(log, entry, Role::sex).heading;
      entry.sex = sex.sex;
      if (sex.sex == Sex::either && !sex.total) unread = Role::sex;
    }
    if (!sources[Role::kind].column) return unread;
    const Item& kind = item(log, entry, Role::kind);
    // Under the heading "Marked", yes is sterile and no is wild.
    const Kind asked =
        log.sections[entry.section].headings.columns[*sources[Role::kind].column].heading.kind;
    entry.kind = kind.heading.kind;
    if (kind.answer && asked != Kind::plain)
      entry.kind = *kind.answer == (asked == Kind::wild) ? Kind::wild : Kind::sterile;
    if (!sources[Role::sex] && kind.heading.is_count()) entry.sex = kind.heading.sex;
    if (entry.kind == Kind::plain && kind.heading.total) entry.wanted = false;
    return entry.kind == Kind::plain && entry.wanted ? Role::kind : unread;
  }

 private:
  const Item& item(const Log& log, const Entry& entry, Role role) {
    const auto [known, added] = items_[role].try_emplace(log.cell_of(entry, role).spelled());
    if (added) known->second = read_item(known->first, role);
    return known->second;
  }

  ByRole<std::unordered_map<std::string, Item>> items_;
};

}  // namespace

std::vector<Role> read_items(Log& log) {
  std::vector<Role> unread(log.entries.size(), Role::none);
  ItemReader reader;
  std::map<Kind, SexChoice> sexes;
  std::vector<Entry*> items;
  for (std::size_t i = 0; i < log.entries.size(); ++i) {
    Entry& entry = log.entries[i];
    const ByRole<Source>& sources = log.block_of(entry).sources;
    if (!sources[Role::sex] && !sources[Role::kind]) continue;
    unread[i] = reader.read(log, entry);
    if (unread[i] != Role::none || !entry.wanted) continue;
    sexes[entry.kind].add(entry.sex);
    items.push_back(&entry);
  }
  for (auto& [kind, choice] : sexes) {
    // A sheet with a row only for what was caught may have caught none of the sex asked for.
    if (choice.male || choice.female) choice.male = choice.female = true;
    choice = choose_sexes(choice, kind, log.settings.sex, log.sheets[0].name);
  }
  for (Entry* entry : items) entry->wanted = sexes[entry->kind].includes(entry->sex);
  return unread;
}

}  // namespace sitcalc::traps
