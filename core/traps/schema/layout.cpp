#include "traps/schema/layout.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "sitcalc/error.hpp"
#include "traps/detect/contents.hpp"

namespace sitcalc::traps {
namespace {

bool is_dated(const HeadingRow& row) {
  return row.has(Role::date) || row.has(Role::week) || (row.has(Role::day) && row.has(Role::month));
}

/// Not a total, a lone letter, or something like "M1" that may as well name a trap.
bool has_plain_counts(const HeadingRow& row) {
  return std::ranges::any_of(row.columns, [](const Column& column) {
    const Heading& heading = column.heading;
    if (heading.fit == Fit::named) return heading.is_count();
    return heading.is_count() && !column.time && !heading.total && heading.fit != Fit::weak &&
           !heading.numbered;
  });
}

/// Takes headings 1, 2, 3 for weeks, where something else says that they are.
void number_weeks(const Context& context, HeadingRow& row, const Title& title) {
  const bool announced = title.mentions_weeks || context.settings.year || row.has(Role::week);
  if (!announced || !has_trap_column(row) || row.has(Role::date)) return;
  for (Column& column : row.columns) {
    if (!column.time && parse_week(column.over.cell)) column.time = column.over.cell;
  }
}

Shape shape_of(const Context& context, const HeadingRow& row) {
  const bool timed =
      std::ranges::any_of(row.columns, [](const Column& one) { return one.time.has_value(); });
  if (has_trap_column(row)) {
    return timed && !(is_dated(row) && has_plain_counts(row)) ? Shape::by_time : Shape::long_table;
  }
  const bool split = std::ranges::any_of(row.columns, [](const Column& one) {
    return one.part && !read_heading(one.over.cell.spelled()).is_count();
  });
  const bool wide = is_dated(row) && (split || !has_plain_counts(row)) &&
                    context.settings.columns[Role::trap].text.empty();
  return wide ? Shape::by_trap : Shape::long_table;
}

/// Whether the column's top heading names a trap, in a table with a column per trap.
bool names_trap(const Context& context, const HeadingRow& row, const Column& column) {
  if (is_blank(column.over.cell)) return false;
  const Heading over = column.part ? read_heading(column.over.cell.spelled()) : column.heading;
  const bool has_role =
      over.role != Role::none && over.role != Role::trap &&
      (over.fit <= Fit::exact || (!over.numbered && !over.is_count() && over.role != Role::area));
  if (has_role || over.total || over.role == Role::ftd || (over.unrelated && !over.numbered))
    return false;
  if (std::ranges::any_of(row.best(Role::date),
                          [&](const Column* date) { return date == &column; }))
    return false;
  const Contents contents = contents_of(context, column.x, row.body);
  return over.numbered || contents.numbers > 0 || column.part;
}

[[noreturn]] void refuse_missing(const Context& context, const HeadingRow& row, Role role) {
  throw InputError(
      "Sheet {0} has no {1} column that SITcalc recognises among the headings in row {2}: {3}. "
      "Name "
      "it with the option {4}=, followed by the heading or the column's letter.",
      context.sheet.name, role_names.at(static_cast<std::size_t>(role)),
      context.sheet.top + row.top + 1, row.listed(), context.settings.option_for(role));
}

/// The sources that all the blocks of a row share.
Block shared_sources(const Context& context, const HeadingRow& row, const Title& title) {
  Block block;
  auto& sources = block.sources;
  for (const Role role :
       {Role::trap, Role::date, Role::set, Role::days, Role::species, Role::sex, Role::kind}) {
    sources[role].column = column_for(context, row, role);
  }
  // "Farm" and "Village" are only guesses at the area, and no reason to refuse a sheet.
  const auto areas = row.best(Role::area);
  const bool guesses = areas.size() > 1 && areas[0]->heading.fit == Fit::weak;
  if (!guesses || name_key(context.settings.by) == "area") {
    sources[Role::area].column = column_for(context, row, Role::area);
  }
  const auto dates = row.best(Role::date);
  const bool prefers_weeks =
      !row.named[Role::week].empty() || (!dates.empty() && row.has(Role::week) &&
                                         contents_of(context, dates[0]->x, row.body).dates == 0);
  if (dates.empty() || (prefers_weeks && row.named[Role::date].empty())) {
    sources[Role::date] = {};
    sources[Role::year].column = column_for(context, row, Role::year);
    if (row.has(Role::day) && row.has(Role::month) && row.named[Role::week].empty()) {
      sources[Role::day].column = row.best(Role::day)[0]->x;
      sources[Role::month].column = row.best(Role::month)[0]->x;
    } else {
      sources[Role::week].column = column_for(context, row, Role::week);
    }
  }
  if (!sources[Role::area] && context.settings.columns[Role::area].text.empty()) {
    sources[Role::area].fixed = title.facts[Role::area];
  }
  return block;
}

/// Adds what a block's own columns hold.
Block with_counts(const Context& context, Block block, const std::vector<Column>& columns) {
  const bool by_row = static_cast<bool>(block.sources[Role::sex]) || block.sources[Role::kind];
  block.counts = choose_counts(context, columns, by_row);
  // With an FTD for each sex, say, there is no telling which to check.
  HeadingRow rates;
  std::ranges::copy_if(columns, std::back_inserter(rates.columns),
                       [](const Column& one) { return one.heading.kind != Kind::sterile; });
  for (Column& column : rates.columns) column.time.reset();
  if (const auto best = rates.best(Role::ftd); best.size() == 1)
    block.sources[Role::ftd].column = best[0]->x;
  return block;
}

void lay_out_long(const Context& context, Section& section) {
  HeadingRow& row = section.headings;
  Block block = shared_sources(context, row, section.title);
  auto& sources = block.sources;
  if (!sources[Role::trap]) refuse_missing(context, row, Role::trap);
  if (!is_dated(row)) {
    const Role role = section.title.facts[Role::date] ? Role::date : Role::week;
    if (!section.title.facts[role]) refuse_missing(context, row, Role::date);
    for (const Role fact : {role, Role::set, Role::days}) {
      if (!sources[fact]) sources[fact].fixed = section.title.facts[fact];
    }
  }
  // A lone "Number" may be a row's own, unless the rows are of a species, sex or kind.
  const bool itemised = sources[Role::species] || sources[Role::sex] || sources[Role::kind];
  for (Column& column : row.columns) {
    const Heading& heading = column.heading;
    if (heading.is_count() && heading.fit == Fit::weak && heading.sex == Sex::either &&
        (!itemised || has_plain_counts(row))) {
      column.heading = {};
    }
  }
  section.blocks.push_back(with_counts(context, block, row.columns));
  if (section.blocks[0].counts.wild.empty()) refuse_missing(context, row, Role::wild);
  section.totals = totals_among(row.columns);
}

/// A column of numbers among the dates, whose heading is a mistyped date or none at all.
bool is_stray(const Context& context, const HeadingRow& row, const Column& column) {
  const auto timed = [](const Column& one) { return one.time.has_value(); };
  const auto at = row.columns.begin() + static_cast<std::ptrdiff_t>(column.x);
  const Heading over = read_heading(column.over.cell.spelled());
  if ((over.role != Role::none && over.role != Role::week) || over.unrelated ||
      std::none_of(row.columns.begin(), at, timed)) {
    return false;
  }
  return (over.numbered || std::any_of(at, row.columns.end(), timed)) &&
         contents_of(context, column.x, row.body).numbers > 0;
}

void add_wide_block(const Context& context, Section& section, Block block,
                    const std::vector<Column>& parts) {
  const Column& first = parts.front();
  Role role = Role::trap;
  Label label = first.over;
  if (section.shape == Shape::by_time) {
    if (first.time) label.cell = *first.time;
    role = context.dates.could_be_date(label.cell) || !first.time ? Role::date : Role::week;
  }
  block.sources[role] = {std::nullopt, label};
  for (const Column& part : parts) {
    const Role own = part.heading.role;
    if (own == Role::days || own == Role::status) block.sources[own] = {part.x, std::nullopt};
  }
  section.blocks.push_back(with_counts(context, std::move(block), parts));
  if (section.blocks.back().counts.wild.empty())
    refuse_missing(context, section.headings, Role::wild);
}

void lay_out_wide(const Context& context, Section& section) {
  HeadingRow& row = section.headings;
  std::vector<std::vector<Column>> groups;
  std::vector<Column> summed;
  HeadingRow rest = row;
  for (Column column : row.columns) {
    const bool in_block = section.shape == Shape::by_time
                              ? column.time || is_stray(context, row, column)
                              : names_trap(context, row, column);
    if (in_block) {
      column.heading = column.part.value_or(Heading{Role::wild});
      const bool continues =
          !groups.empty() && column.part && groups.back().back().over.cell == column.over.cell;
      const bool same_time =
          !groups.empty() && column.part && column.time && groups.back().back().time == column.time;
      if (!continues && !same_time) groups.emplace_back();
      groups.back().push_back(column);
    }
    // A date or a number of days under a week's heading is that week's alone.
    const bool of_no_row =
        in_block ||
        (section.shape == Shape::by_time &&
         (column.part || column.heading.role == Role::date || column.heading.role == Role::week));
    if (of_no_row) rest.columns[column.x].heading = {};
    if (in_block ? !column.heading.total : column.heading.total) summed.push_back(column);
  }
  if (groups.empty()) refuse_missing(context, row, Role::trap);
  Block shared = shared_sources(context, rest, section.title);
  if (section.shape == Shape::by_time) {
    shared.sources[Role::day] = shared.sources[Role::month] = {};
    // Beside a column per week, "Total days" or "Trap days" is the season's.
    const auto days = shared.sources[Role::days].column;
    if (days && row.named[Role::days].empty() && groups.size() > 1 &&
        *days > groups.front().front().x)
      shared.sources[Role::days] = {};
  }
  for (const auto& parts : groups) add_wide_block(context, section, shared, parts);
  section.totals = totals_among(summed);
  for (const auto& parts : groups) {
    for (const Total& total : totals_among(parts)) section.totals.push_back(total);
  }
}

}  // namespace

bool has_trap_column(const HeadingRow& row) {
  const auto traps = row.best(Role::trap);
  return !traps.empty() && (traps[0]->heading.fit <= Fit::exact ||
                            (traps.size() == 1 && !traps[0]->heading.numbered));
}

std::size_t Section::key_column() const {
  for (const Role role : {Role::trap, Role::date, Role::week, Role::day}) {
    if (const auto column = blocks.front().sources[role].column) return *column;
  }
  return 0;
}

std::optional<std::size_t> column_for(const Context& context, const HeadingRow& row, Role role) {
  auto columns = row.best(role);
  const auto is_unused = [&](const Column* one) {
    return contents_of(context, one->x, row.body).filled == 0;
  };
  if (columns.size() > 1 && !std::ranges::all_of(columns, is_unused))
    std::erase_if(columns, is_unused);
  if (columns.size() > 1) refuse_tie(context, role, *columns[0], *columns[1]);
  return columns.empty() ? std::nullopt : std::optional(columns[0]->x);
}

void require_named_columns(const Context& context, const HeadingRow& row) {
  for (std::size_t i = 0; i < role_names.size(); ++i) {
    const auto role = static_cast<Role>(i);
    const NamedColumn& name = context.settings.columns[role];
    if (name.text.empty() || name.inherited || folded(name.text) == "none" ||
        !row.named[role].empty())
      continue;
    throw InputError(
        "The option {0} is \"{1}\", but sheet {2} has no such column. Its headings are: {3}.",
        context.settings.option_for(role), excerpt(name.text), context.sheet.name, row.listed());
  }
}

Promise promise_of(const Context& context, const HeadingRow& row) {
  if (row.columns.empty()) return Promise::none;
  const Shape shape = shape_of(context, row);
  if (shape == Shape::by_time) return Promise::full;
  if (shape == Shape::by_trap) {
    const auto dates = row.best(row.has(Role::date) ? Role::date : Role::week);
    const bool has_traps = std::ranges::any_of(
        row.columns, [&](const Column& one) { return names_trap(context, row, one); });
    // Unlike a label in a title, such a heading has a date right below it, and a new one each row.
    const Grid& cells = context.sheet.cells;
    if (!has_traps || dates.empty() || row.body >= cells.rows())
      return has_traps && dates.empty() ? Promise::full : Promise::some;
    const Cell& first = cells.at(row.body, dates[0]->x);
    const bool starts =
        row.has(Role::date) ? context.dates.could_be_date(first) : parse_week(first).has_value();
    const bool itemised =
        row.has(Role::species) || row.has(Role::sex) || row.has(Role::kind) || row.has(Role::area);
    const bool repeats =
        !itemised && row.body + 1 < cells.rows() && cells.at(row.body + 1, dates[0]->x) == first;
    return starts && !repeats && !dates[0]->heading.numbered ? Promise::full : Promise::some;
  }
  const bool numbers = std::ranges::count_if(row.columns, [](const Column& one) {
                         return parse_week(one.over.cell).has_value();
                       }) > 1;
  if (has_trap_column(row) && (row.has(Role::wild) || numbers)) {
    return is_dated(row) ? Promise::full : Promise::undated;
  }
  const auto known = std::ranges::count_if(
      row.columns, [](const Column& one) { return one.heading.role != Role::none; });
  return known > 0 ? Promise::some : Promise::none;
}

Section lay_out(const Context& context, HeadingRow headings, Title title) {
  require_named_columns(context, headings);
  const bool may_be_wide = promise_of(context, headings) == Promise::full;
  number_weeks(context, headings, title);
  Section section{
      .headings = std::move(headings), .title = std::move(title), .blocks = {}, .totals = {}};
  section.shape = shape_of(context, section.headings);
  if (section.shape == Shape::by_trap && !may_be_wide) section.shape = Shape::long_table;
  if (section.shape == Shape::long_table) {
    lay_out_long(context, section);
  } else {
    lay_out_wide(context, section);
  }
  return section;
}

}  // namespace sitcalc::traps
