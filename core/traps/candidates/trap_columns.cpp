#include "traps/candidates/trap_columns.hpp"

#include <algorithm>

#include "traps/candidates/steps.hpp"

namespace sitcalc::traps {
namespace {

/// A form may have a list of traps for each site, and so a column for each list.
void complete_trap(Draft& draft, Rows& rows, Id trap) {
  if (draft.contents(trap).filled + 3 > draft.table.rows.size()) return;
  std::vector<Id> unnamed = rows.all();
  std::erase_if(unnamed, [&](Id y) { return draft.page.code(y, trap) != 0; });
  for (const Id x : draft.free_columns(
           [&](Id one) { return hint_of(draft, one) && hint_of(draft, one) <= hint::words; })) {
    const auto is_filled = [&](Id y) { return draft.page.code(y, x) != 0; };
    const auto more = std::ranges::count_if(unnamed, is_filled);
    if (more < 3 || more != std::ranges::count_if(rows.all(), is_filled)) continue;
    std::erase_if(unnamed, is_filled);
    draft.layout.trap_elsewhere.push_back(x);
    draft.use(x, Role::trap, Message("It names the trap where {0} is blank.", draft.shown(trap)));
  }
}

void bind_names(Draft& draft, const Alternative& trap) {
  const bool any_free =
      std::ranges::any_of(trap.columns(Role::trap), [&](Id x) { return draft.is_free(x); });
  for (const Naming& naming : trap.roles) {
    for (const Id x : naming.columns) {
      const Role used = draft.layout.uses[x].role;
      if (used == Role::pool) draft.at[Role::pool] = {};
      // An area that is part of the name stays the area, if another part can stand for the trap.
      if (used == Role::none || used == Role::pool || (!any_free && used == Role::area))
        draft.bind(naming.role, x, naming.why);
    }
  }
}

/// A word for how many there are, and for nothing else.
bool says_number(const Heading& heading) {
  return heading.is_count() && heading.fit == Fit::weak && heading.sex == Sex::either;
}

}  // namespace

std::optional<double> hint_of(const Draft& draft, Id x) {
  const Heading& heading = draft.headings[x];
  const Contents& contents = draft.contents(x);
  const Role used = draft.layout.uses[x].role;
  const bool numeric = contents.mostly(&Contents::numbers);
  if (used == Role::type) return hint::type;
  // "Sample ID" may be the name of the plot, again at every visit.
  if (used == Role::pool && !numeric && heading.fit != Fit::named &&
      (!draft.at[Role::area] || !draft.settings.add_repeats))
    return hint::words;
  if (used != Role::none || heading.fit == Fit::named || contents.filled == 0 ||
      (draft.table.columns[x].time && draft.layout.across == Across::times) ||
      contents.mostly(&Contents::likely_dates))
    return std::nullopt;
  if (heading.role == Role::trap && (heading.fit == Fit::exact || !numeric)) return hint::trap;
  if (heading.role == Role::trap) return contents.most > 1 ? hint::identifier : hint::numbers;
  if (heading.role == Role::area) return hint::place;
  if (heading.role == Role::type) return hint::type;
  // "Traps" heads their numbers as often as how many there were, and "Number" is a count or a name.
  if (heading.role == Role::traps && !heading.says(Meaning::filler) && contents.least <= 1)
    return hint::numbers;
  if (heading.role != Role::none && !says_number(heading) && (numeric || heading.fit <= Fit::exact))
    return std::nullopt;
  // "Row ID" numbers the sheet's rows, and not the orchard's.
  const bool is_serial =
      heading.says(Meaning::identifier) && contents.values.size() * 10 > contents.filled * 9;
  if (heading.says(Meaning::spot)) return is_serial ? hint::identifier : hint::place;
  if (heading.says(Meaning::identifier) && is_wholly(words_of(draft.table.columns[x].text), {}))
    return hint::identifier;
  if (contents.mostly(&Contents::answers) || heading.says(Meaning::clock) ||
      heading.says(Meaning::round) || time_of_day(draft.page.text(contents.values[0].code)))
    return std::nullopt;
  return numeric ? hint::numbers : hint::words;
}

void take_trap(Draft& draft, Rows& rows, const Alternative& trap) {
  Layout& layout = draft.layout;
  layout.likeness = layout.across == Across::traps ? Likeness::traps_across : Likeness::traps;
  layout.traps_by_order = trap.way == Way::by_order && !layout.areas_by_run;
  layout.adds_repeats = trap.way == Way::adding;
  layout.areas_by_run = layout.areas_by_run || trap.way == Way::runs;
  if (trap.way == Way::traps || trap.way == Way::areas)
    draft.names_across = trap.way == Way::traps ? Role::trap : Role::area;
  const std::vector<Id> columns = trap.columns(Role::trap);
  const bool is_unnamed = std::ranges::none_of(
      columns, [&](Id x) { return hint_of(draft, x) <= hint::identifier && hint_of(draft, x); });
  bind_names(draft, trap);
  if (columns.empty()) {
    if (draft.at[Role::trap] || layout.across == Across::traps || layout.traps_by_order ||
        trap.way == Way::traps)
      return;
    const Label& titled = draft.table.title.facts[Role::trap];
    draft.at[Role::trap] = Binding(titled ? titled : Label{draft.page.name(), draft.table.top, 0});
    if (!titled) layout.likeness = Likeness::one_series;
    return;
  }
  // A row has a trap if it has the part that most rows have, or that the user named last.
  const auto filled = [&](Id x) {
    return draft.named[Role::trap].empty() ? draft.contents(x).filled : 0;
  };
  draft.at[Role::trap] =
      Binding(*std::ranges::max_element(columns.rbegin(), columns.rend(), {}, filled));
  if (columns.size() > 1) layout.trap_parts = columns;
  if (columns.size() == 1) complete_trap(draft, rows, columns[0]);
  if (is_unnamed && draft.named[Role::trap].empty()) layout.likeness = Likeness::sites;
}

}  // namespace sitcalc::traps
