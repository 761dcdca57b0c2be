#include "traps/detect/heading_row.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "cells/numbers.hpp"
#include "cells/vocabulary.hpp"
#include "sitcalc/error.hpp"
#include "traps/detect/contents.hpp"

namespace sitcalc::traps {
namespace {

bool is_value(const Cell& cell, const DateReader& dates) {
  return cell.number() != nullptr ||
         (cell.text() != nullptr && (parse_number(*cell.text()) || dates.could_be_date(cell)));
}

/// Whether it can stand under a shared heading.
bool is_part(const Heading& heading) {
  return heading.is_count() || heading.role == Role::ftd || heading.role == Role::days ||
         heading.role == Role::status;
}

bool is_time(const Cell& cell, const DateReader& dates) {
  if (dates.could_be_date(cell)) return true;
  const auto week = cell.text() != nullptr ? parse_week(cell) : std::nullopt;
  return week && week->worded;
}

/// The row's texts, with W and S, or F and E, spelt out where they come as a pair.
std::vector<std::string> texts_of(std::span<const Cell> row) {
  std::vector<std::string> texts;
  std::set<char> letters;
  for (const Cell& cell : row) {
    texts.emplace_back(trimmed(cell.spelled()));
    if (texts.back().size() == 1) letters.insert(folded(texts.back()).front());
  }
  for (const std::string_view pair : {"ws", "fe", "se", "fs"}) {
    if (letters != std::set<char>(pair.begin(), pair.end())) continue;
    for (std::string& text : texts) {
      if (text.size() == 1) text = folded(text).front() == pair[0] ? "wild" : "sterile";
    }
  }
  return texts;
}

/// A heading such as "W3 sterile" names a time and a part at once.
void find_time(Column& column, const DateReader& dates) {
  if (is_time(column.over.cell, dates)) column.time = column.over.cell;
  if (column.time || column.part || !column.heading.numbered || !is_part(column.heading)) return;
  std::string text = column.text;
  std::ranges::replace_if(
      text, [](char c) { return c == '_' || c == '(' || c == ')' || c == '\n'; }, ' ');
  std::vector<std::string_view> time;
  std::vector<std::string_view> part;
  for (const std::string_view word : split(text, ' ')) {
    (is_part(read_heading(word)) ? part : time).push_back(word);
  }
  if (!is_time(joined(time, " "), dates)) return;
  column.time = joined(time, " ");
  column.part = read_heading(joined(part, " "));
}

std::vector<Column> columns_of(const Context& context, std::size_t y) {
  std::vector<Column> columns;
  for (const std::string& text : texts_of(context.sheet.cells.row(y))) {
    const std::size_t x = columns.size();
    // "Date:" labels the next cell, not the column.
    Column& column = columns.emplace_back(
        Column{x,
               y,
               text,
               text.ends_with(':') && x + 1 < context.sheet.cells.columns() &&
                       is_value(context.sheet.cells.at(y, x + 1), context.dates)
                   ? Heading()
                   : read_heading(text),
               {context.sheet.cells.at(y, x), y, x}});
    find_time(column, context.dates);
  }
  return columns;
}

/// Whether `lower` is a second row of headings that cannot do without the first.
bool splits(const std::vector<Column>& upper, const std::vector<Column>& lower,
            const DateReader& dates) {
  std::vector<Heading> counts;
  bool has_key = false;
  bool depends = false;
  for (const Column& column : lower) {
    if (is_value(column.over.cell, dates)) return false;
    const Role role = column.heading.role;
    has_key = has_key || role == Role::trap || role == Role::date;
    if (!is_part(column.heading)) continue;
    const Column& over = upper[column.x];
    depends = depends || std::ranges::count(counts, column.heading) > 0 ||
              (over.heading.is_count() && over.heading.fit == Fit::exact) ||
              (over.time && std::ranges::none_of(lower, [](const Column& one) {
                 return one.heading.role == Role::date;
               }));
    if (column.heading.role != Role::status) counts.push_back(column.heading);
  }
  return counts.size() >= 2 && (depends || !has_key);
}

std::vector<Column> merged(std::vector<Column> upper, const std::vector<Column>& lower) {
  std::optional<Column> spread;  // A merged cell keeps its text in its first column.
  for (Column& column : upper) {
    const Column& below = lower[column.x];
    if (!column.text.empty()) spread = column;
    if (spread && is_part(below.heading)) {
      const std::string text = spread->text + ' ' + below.text;
      const bool adds = spread->heading.is_count() || spread->heading.role == Role::ftd ||
                        spread->heading.role == Role::none;
      const Heading both = below.heading.is_count() && adds ? read_heading(text) : below.heading;
      column = {column.x, below.y, text, both, spread->over, below.heading, spread->time};
    } else if (spread && spread->time && !below.text.empty()) {
      column = {column.x, below.y, below.text, {}, spread->over, Heading(), spread->time};
    } else {
      spread.reset();
      if (!below.text.empty()) column = below;
    }
  }
  return upper;
}

std::optional<std::size_t> by_heading(const HeadingRow& row, std::string_view name) {
  const auto key_of = [](std::string_view text) {
    std::string key;
    for (const Word& word : words_of(text)) key += word.text;
    return key;
  };
  for (const bool strict : {true, false}) {
    const std::string key = strict ? folded(name) : key_of(name);
    for (const Column& column : row.columns) {
      if (!key.empty() && (strict ? folded(column.text) : key_of(column.text)) == key)
        return column.x;
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> by_letter(const HeadingRow& row, std::string_view name,
                                     const Sheet& sheet) {
  const auto column = column_from_letters(trimmed(name));
  if (!column || *column < sheet.left || *column >= sheet.left + row.columns.size())
    return std::nullopt;
  return *column - sheet.left;
}

/// Empty unless all the columns that the option names are there.
std::vector<std::size_t> named_columns(const Context& context, const HeadingRow& row,
                                       const std::string& text) {
  if (const auto whole = by_heading(row, text)) return {*whole};
  std::vector<std::size_t> found;
  for (const std::string_view name : split(text, '+')) {
    auto x = by_heading(row, name);
    if (!x) x = by_letter(row, name, context.sheet);
    if (!x) return {};
    found.push_back(*x);
  }
  return found;
}

bool is_count_role(Role role) {
  return role == Role::wild || role == Role::sterile || role == Role::total;
}

Kind kind_of(Role role) {
  if (role == Role::total) return Kind::plain;
  return role == Role::wild ? Kind::wild : Kind::sterile;
}

/// For `ROLE_column=none`.
void drop_role(HeadingRow& row, Role role) {
  for (Column& column : row.columns) {
    Heading& heading = column.heading;
    const bool same_count =
        heading.is_count() && (role == Role::total ? heading.total : heading.kind == kind_of(role));
    if (is_count_role(role) ? same_count : heading.role == role) heading = {.unrelated = true};
  }
}

void give_role(Column& column, Role role) {
  const Heading was = column.heading;
  column.heading = is_count_role(role) ? Heading{Role::wild, Fit::named, kind_of(role), was.sex,
                                                 role == Role::total}
                                       : Heading{role, Fit::named, was.kind, was.sex};
  column.time.reset();
}

void apply_names(const Context& context, HeadingRow& row) {
  for (std::size_t i = 0; i < role_names.size(); ++i) {
    const auto role = static_cast<Role>(i);
    const std::string& text = context.settings.columns[role].text;
    if (text.empty()) continue;
    const std::vector<std::size_t>& named = row.named[role] = named_columns(context, row, text);
    if (named.empty() && folded(text) == "none") drop_role(row, role);
    for (const std::size_t x : named) {
      // The parts of a joined name keep their own roles: a block is still the area.
      if (is_count_role(role) || x == named.back()) give_role(row.columns[x], role);
    }
  }
}

}  // namespace

std::optional<std::size_t> HeadingRow::find(std::string_view name, const Sheet& sheet) const {
  if (const auto x = by_heading(*this, name)) return x;
  const Heading wanted = read_heading(name);
  if (wanted.role != Role::none && wanted.fit == Fit::exact && best(wanted.role).size() == 1) {
    return best(wanted.role).front()->x;
  }
  return by_letter(*this, name, sheet);
}

std::vector<const Column*> HeadingRow::best(Role role) const {
  std::map<Fit, std::vector<const Column*>> by_fit;
  for (const Column& column : columns) {
    if (column.heading.role == role && !column.time) by_fit[column.heading.fit].push_back(&column);
  }
  return by_fit.empty() ? std::vector<const Column*>() : by_fit.begin()->second;
}

std::string HeadingRow::listed() const {
  constexpr std::size_t most = 15;
  std::vector<std::string> texts;
  for (const Column& column : columns) {
    if (!column.text.empty() && texts.size() < most) texts.push_back(excerpt(column.text));
  }
  return joined(texts);
}

HeadingRow read_heading_row(const Context& context, std::size_t top) {
  HeadingRow row{top, top + 1, columns_of(context, top), {}};
  if (row.body < context.sheet.cells.rows()) {
    const std::vector<Column> lower = columns_of(context, row.body);
    if (splits(row.columns, lower, context.dates)) {
      row.columns = merged(row.columns, lower);
      ++row.body;
    }
  }
  apply_names(context, row);
  // A letter names a column in any row, but only a row of words is the headings.
  for (Column& column : row.columns) {
    if (column.heading.fit == Fit::named &&
        is_value(context.sheet.cells.at(column.y, column.x), context.dates)) {
      return {top, top + 1, {}, {}};
    }
  }
  check_against_contents(context, row);
  return row;
}

HeadingRow no_heading_row(const Context& context) {
  HeadingRow row;
  for (std::size_t x = 0; x < context.sheet.cells.columns(); ++x) {
    row.columns.push_back({x, 0, {}, {}, {}});
  }
  apply_names(context, row);
  return row;
}

void refuse_tie(const Context& context, Role role, const Column& a, const Column& b) {
  throw InputError(
      "Both \"{0}\" ({1}) and \"{2}\" ({3}) could be the {4} column. Choose with the option {5}=, "
      "followed by the heading or the column's letter.",
      excerpt(a.text), context.sheet.name_of(a.y, a.x), excerpt(b.text),
      context.sheet.name_of(b.y, b.x), role_names.at(static_cast<std::size_t>(role)),
      context.settings.option_for(role));
}

}  // namespace sitcalc::traps
