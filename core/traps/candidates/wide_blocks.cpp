#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "cells/text.hpp"
#include "traps/candidates/counts.hpp"
#include "traps/candidates/steps.hpp"

namespace sitcalc::traps {
namespace {

/// What a heading's own form says that it is, or else the unit of them all.
Role role_of_time(const Sense& sense, Role unit) {
  if (sense.could_be_date() || sense.form == Form::yearless) return Role::date;
  if (sense.form == Form::month) return Role::month;
  if (sense.form == Form::study_day) return Role::day;
  if (sense.is_number()) return unit;
  return sense.form == Form::week ? Role::week : Role::date;
}

/// "Jan-24" and "Feb-24" are months, where "Jun-5" and "Jun-12" are days.
bool are_months(const Draft& draft, const std::vector<Id>& columns) {
  std::set<std::pair<int, int>> months;
  std::set<int> years;
  for (const Id x : columns) {
    const Label& time = draft.table.columns[x].time;
    const std::string text = draft.page.text(time.code);
    const auto month = parse_month(text);
    if (!time) continue;
    if (!month || !month->year || is_digit(text[0])) return false;
    months.emplace(*month->year, month->number);
    years.insert(*month->year);
  }
  return months.size() >= 3 && years.size() * 2 <= months.size() &&
         *years.rbegin() - *years.begin() + 1 == static_cast<int>(years.size());
}

/// The rows labelled "Days" or "Set", which give that for each time across the top.
std::map<Role, Id> rows_of_facts(const Draft& draft, Id first) {
  std::map<Role, Id> rows;
  const Binding& trap = draft.at[Role::trap];
  for (Id y = draft.table.top; y < draft.table.end && first > 0; ++y) {
    const Role role = role_of_row(draft.page, y, trap.is_column() ? trap.column + 1 : first);
    const bool is_fact =
        role == Role::days || (role == Role::set && y != draft.table.columns[first].time.row);
    if (is_fact && !draft.is_off(role) && !draft.at[role]) rows.emplace(role, y);
  }
  return rows;
}

/// The columns that share a time or a trap.
struct Group {
  Label label;
  Candidates candidates;
  Label area = {};
  /// The one beside a time.
  Label trap = {};
  bool lettered = false;
};

/// "T1" and "T2" under "North" are its traps, where "Wild" and "Sterile" would be one trap's
/// counts.
bool is_trap_in_area(const Draft& draft, const Column& column) {
  if (draft.layout.across != Across::traps || std::ranges::none_of(column.part, is_digit) ||
      column.row != draft.table.top + 1 || column.is_crossed)
    return false;
  const Role role = read_heading(column.part).role;
  return role == Role::none || role == Role::trap;
}

/// Where the user has given the unit, a heading's number is enough.
Label time_of(const Draft& draft, const Column& column) {
  const Sense& sense = draft.page.sense(column.time.code);
  if (draft.settings.across == Top::dates)
    return column.time ? column.time : column.short_date ? column.short_date : column.over;
  const bool is_short = !column.time ||
                        (sense.form == Form::week && draft.settings.across != Top::weeks) ||
                        sense.form == Form::study_day;
  if (draft.settings.across && is_short && column.number) return column.number;
  return column.time ? column.time : column.over;
}

/// Empty if the column has the whole catch. With `is_placed`, a name in it is its trap or area.
std::optional<Candidate> part_in(const Draft& draft, const Column& column, bool is_placed) {
  // Where the dates come again under other words, the user may have said that they add up.
  const bool is_added = column.is_crossed && !column.name && column.time.row > draft.table.top &&
                        draft.settings.add_repeats == true && column.heading.kind == Kind::plain;
  if (column.part.empty() || is_added) return std::nullopt;
  Candidate part{column.x, read_heading(column.part),
                 column.is_crossed ? column.subject : column.name.code};
  if (is_placed && column.is_crossed) part.heading = column.heading;
  if (is_placed && draft.layout.across == Across::times && !column.is_crossed) part.subject = 0;
  if (is_placed && draft.layout.across == Across::times && !is_part(part.heading))
    part.heading = {Role::wild};
  if (part.heading.role == Role::none && column.contents.could_be_counts())
    part.heading = {Role::wild, Fit::weak};
  return part;
}

void take_names(const Draft& draft, const Column& column, Group& group) {
  const bool by_time = draft.layout.across == Across::times;
  if (!by_time || draft.names_across == Role::trap) group.area = column.area;
  if (by_time && draft.names_across != Role::none)
    (draft.names_across == Role::trap ? group.trap : group.area) = column.name;
}

std::vector<Group> groups_of(const Draft& draft, const std::vector<Id>& columns) {
  const bool by_time = draft.layout.across == Across::times;
  // "T1 wild" beside "T1 sterile" is split, but "Wild Meadow" among other names is one.
  std::map<Code, std::size_t> subjects;
  for (const Id x : columns) ++subjects[draft.table.columns[x].subject];
  const auto has_part = [&](Id x) {
    const Column& column = draft.table.columns[x];
    const Heading& heading = column.heading;
    return !by_time && column.part.empty() && column.subject != 0 && subjects[column.subject] > 1 &&
           heading.is_count() &&
           (heading.kind != Kind::plain || heading.sex != Sex::either || heading.total);
  };
  const bool in_parts = std::ranges::count_if(columns, has_part) * 4 >= std::ssize(columns) * 3;
  std::vector<Group> groups;
  std::map<std::array<Code, 3>, std::size_t> places;
  for (const Id x : columns) {
    const Column& column = draft.table.columns[x];
    Group group{by_time ? time_of(draft, column) : column.over, {}};
    Label& label = group.label;
    if (!label && !by_time && !groups.empty()) label = {groups.back().label.code, column.row, x};
    if (is_trap_in_area(draft, column)) {
      groups.push_back(
          {{draft.page.code(column.row, x), column.row, x}, {{x, {Role::wild}}}, column.over});
      continue;
    }
    take_names(draft, column, group);
    std::optional<Candidate> part = part_in(draft, column, !by_time || group.trap || group.area);
    if (in_parts && has_part(x)) {
      label.code = column.subject;
      part = {x, column.heading};
    }
    Candidate candidate = part.value_or(Candidate{x, {Role::wild}});
    if (draft.headings[x].fit == Fit::named) candidate.heading = draft.headings[x];
    const auto [place, added] =
        places.try_emplace({label.code, group.trap.code, group.area.code}, groups.size());
    group.lettered = !by_time && (!added || !label);
    if (added || !part) groups.push_back(group);
    groups[part ? place->second : groups.size() - 1].candidates.push_back(candidate);
  }
  return groups;
}

void explain_wide(Draft& draft, const Group& group) {
  const Sense& sense = draft.page.sense(group.label.code);
  const auto day = draft.page.is_recent_day(sense)
                       ? DateReader(draft.document, {}).read(sense.number)
                       : std::nullopt;
  const std::string label = day ? iso_text(*day) : excerpt(draft.page.text(group.label.code));
  for (const Candidate& one : group.candidates) {
    Use& use = draft.layout.uses[one.x];
    if (use.role == Role::none)
      use.could_count = one.heading.is_count() && draft.contents(one.x).most > 0;
    if (use.role != Role::wild && use.role != Role::sterile) continue;
    use.why = draft.layout.across == Across::times
                  ? Message("It is the catch of {0}.", label)
                  : Message("It is the catch of the trap {0}.", label);
  }
}

/// The days and status under a date. The rest join `summed`.
void take_own_columns(Draft& draft, const Group& group, Block& block, Candidates& summed) {
  for (const Candidate& one : group.candidates) {
    const Role own = one.heading.role;
    if (own == Role::days || own == Role::status) {
      block.at[own] = Binding(one.x);
      draft.use(one.x, own, Message("Its heading says so."));
    }
    if (!one.heading.total) summed.push_back(one);
  }
}

/// The columns beside those across the top. Their totals join `summed`.
void account_for_the_rest(Draft& draft, const std::vector<Id>& columns, Candidates& summed) {
  Layout& layout = draft.layout;
  const bool by_time = layout.across == Across::times;
  for (const Id x :
       draft.free_columns([&](Id one) { return !std::ranges::binary_search(columns, one); })) {
    const Heading& heading = draft.headings[x];
    const SummaryLabel label = draft.page.summary(draft.table.columns[x].over.code);
    if (heading.is_count() && heading.total) summed.push_back({x, heading});
    if (by_time && draft.table.columns[x].time && x > columns.front())
      summed.push_back({x, {.role = Role::wild, .total = true}});
    if (label.summary != Summary::none) {
      draft.use(x, Role::unused,
                label.summary == Summary::total ? Message("It is a total.")
                                                : Message("It is a summary of the other columns."));
    }
    if (!by_time && label.whole && heading.says(Meaning::mean)) layout.average = x;
    const Contents& contents = draft.contents(x);
    layout.uses[x].could_count = label.summary == Summary::none && contents.could_be_counts() &&
                                 !contents.serial && contents.most > 0 &&
                                 (heading.role == Role::none || heading.is_count()) &&
                                 (!by_time || x > columns.front());
  }
}

}  // namespace

void add_wide_blocks(Draft& draft, Rows& rows, const Naming& across) {
  Layout& layout = draft.layout;
  const std::vector<Id>& columns = across.columns;
  const bool by_time = layout.across == Across::times;
  const bool monthly =
      by_time && (draft.settings.across == Top::months || are_months(draft, columns));
  const auto facts = by_time ? rows_of_facts(draft, columns.front()) : std::map<Role, Id>();
  Candidates summed;
  for (const Id x : columns) layout.uses[x] = {};
  for (const Group& group : groups_of(draft, columns)) {
    Block block{draft.at, {}};
    const Sense& sense = draft.page.sense(group.label.code);
    Role role = by_time ? role_of_time(sense, across.role) : Role::trap;
    if (monthly) role = Role::month;
    if (role == Role::date && sense.form == Form::yearless) layout.yearless = true;
    block.at[role] = Binding::to_cell(group.label);
    block.lettered = group.lettered;
    if (role == Role::day && !block.at[Role::month] && sense.is_number() && !draft.settings.start)
      block.at[Role::month] = Binding(draft.table.title.facts[Role::month]);
    if (group.area && !draft.is_off(Role::area)) block.at[Role::area] = Binding(group.area);
    if (group.trap) block.at[Role::trap] = Binding(group.trap);
    const Id x = group.candidates[0].x;
    for (const auto& [fact, y] : facts)
      block.at[fact] = Binding::to_cell({draft.page.code(y, x), y, x});
    take_own_columns(draft, group, block, summed);
    if (std::ranges::any_of(group.candidates,
                            [](const Candidate& one) { return one.heading.is_count(); }))
      add_blocks(draft, rows, block, group.candidates);
    explain_wide(draft, group);
  }
  const auto is_whole = [&](Id x) { return draft.contents(x).wholes == draft.contents(x).numbers; };
  const auto has_fractions = [&](Id x) {
    return draft.contents(x).wholes * 5 < draft.contents(x).numbers * 4;
  };
  layout.takes_fractions = !by_time && std::ranges::any_of(columns, is_whole) &&
                           std::ranges::any_of(columns, has_fractions);
  if (layout.blocks.empty()) layout.blocks.push_back({draft.at, {}});
  account_for_the_rest(draft, columns, summed);
  std::ranges::sort(summed, {}, &Candidate::x);
  for (Total& total : totals_among(summed)) layout.totals.push_back(std::move(total));
}

}  // namespace sitcalc::traps
