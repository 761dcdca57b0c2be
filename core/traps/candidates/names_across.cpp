#include <algorithm>
#include <set>

#include "cells/text.hpp"
#include "traps/candidates/trap_columns.hpp"

// A name beside a time across the top may be the trap of that column, or the area of its rows.
namespace sitcalc::traps {
namespace {

struct NamesAcross {
  explicit NamesAcross(const Draft& draft) {
    for (const Column& column : draft.table.columns) {
      has_count = has_count || (column.time && column.heading.is_count() && !column.is_crossed);
      if (!column.time || !column.name || (column.heading.species && !column.is_crossed) ||
          column.x == 0)
        continue;
      if (column.heading.role == Role::notes || column.heading.role == Role::unused) continue;
      if (first == nullptr) first = &column;
      all.insert(column.name.code);
      numbered = numbered && std::ranges::any_of(draft.page.text(column.name.code), is_digit);
    }
    if (first == nullptr) return;
    example = excerpt(draft.page.text(first->name.code));
    labelled = first->name.row != first->time.row &&
               role_of_row(draft.page, first->name.row, first->x) == Role::trap;
  }

  const Column* first = nullptr;
  std::set<Code> all;
  std::string example;
  bool numbered = true;
  /// Their row says "Trap".
  bool labelled = false;
  /// One of the columns has a word for a catch, so the others may be about anything.
  bool has_count = false;
};

Alternative as_areas(const Draft& draft, const NamesAcross& names, const Alternative& trap) {
  Alternative one{{Message("{0}, and headings such as \"{1}\" are areas",
                           draft.shown(trap.columns(Role::trap)), names.example),
                   draft.settings.option_for(Role::area) + "headings"},
                  trap.doubt + 1.3,
                  trap.roles,
                  Way::areas};
  one.unprovable = true;
  return one;
}

/// `labels` would else name the traps.
Alternative as_traps(const Draft& draft, const NamesAcross& names, const std::vector<Id>& labels) {
  Alternative one{{Message("headings such as \"{0}\"", names.example),
                   draft.settings.option_for(Role::trap) + "headings"},
                  -1,
                  {},
                  Way::traps};
  one.unprovable = !names.numbered && !names.labelled;
  if (draft.is_itemised() || labels.size() != 1 || !draft.is_free(labels[0]) ||
      draft.settings.names(Role::species))
    return one;
  const bool rows_are_traps = draft.headings[labels[0]].role == Role::trap &&
                              draft.table.columns[labels[0]].row != names.first->name.row;
  one.doubt = rows_are_traps ? 4 : names.numbered ? 0.2 : 1.5;
  one.unprovable = true;
  one.roles = {{Role::species, labels}};
  one.answer.text = Message("{0}, and {1} has the species", one.answer.text, draft.shown(labels));
  return one;
}

}  // namespace

void add_names_across(const Draft& draft, std::vector<Alternative>& all) {
  const NamesAcross names(draft);
  const Settings& settings = draft.settings;
  if (draft.layout.across != Across::times || names.first == nullptr) return;
  const std::vector<Id> labels = all.empty() ? std::vector<Id>() : all[0].columns(Role::trap);
  if (draft.names_across == Role::trap) {
    all = {as_traps(draft, names, labels)};
    all[0].unprovable = false;
    return;
  }
  if (names.all.size() < 2 || settings.names(Role::trap) || settings.add_repeats ||
      settings.names(Role::wild))
    return;
  // Under a date, unknown words are more often species, of which another question asks.
  const bool are_parts = !names.first->is_crossed;
  if (!labels.empty() && !draft.at[Role::area] && !settings.names(Role::area) &&
      !names.first->area && !names.has_count) {
    all.push_back(as_areas(draft, names, all[0]));
    if (are_parts) all.back().doubt += 2;
    if (!are_parts && !names.first->part.empty() && draft.headings[labels[0]].is(Role::trap))
      all.back().doubt = all[0].doubt - 0.1;
    all.back().offered = true;
  }
  if (are_parts && !names.numbered &&
      (names.has_count || (!names.labelled && !draft.is_itemised())))
    return;
  Alternative traps = as_traps(draft, names, labels);
  all.insert(traps.doubt < 0 ? all.begin() : all.end(), std::move(traps));
}

}  // namespace sitcalc::traps
