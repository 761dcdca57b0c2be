#include "traps/detect/contents.hpp"

#include <algorithm>

#include "cells/numbers.hpp"
#include "cells/vocabulary.hpp"

namespace sitcalc::traps {
namespace {

void tally(const Cell& cell, const DateReader& dates, Contents& contents) {
  ++contents.filled;
  const bool number = cell.number() != nullptr || parse_number(cell.spelled());
  if (number) ++contents.numbers;
  if (dates.could_be_date(cell)) ++contents.dates;
  if (parse_week(cell)) ++contents.weeks;
  if (number) return;
  const Heading label = read_heading(cell.spelled());
  if (label.is_count() && label.fit != Fit::loose) {
    if (label.kind != Kind::plain) ++contents.kinds;
    if (label.sex != Sex::either && label.fit == Fit::exact) ++contents.sexes;
  }
  const auto words = words_of(cell.spelled());
  if (words.size() == 1 && (words[0].means(Meaning::yes) || words[0].means(Meaning::no))) {
    ++contents.answers;
  }
}

Heading corrected(Heading heading, const Contents& contents) {
  if (contents.mostly(&Contents::kinds)) return {Role::kind};
  if (contents.mostly(&Contents::sexes)) return {Role::sex};
  if (heading.is_count() && heading.kind != Kind::plain && contents.mostly(&Contents::answers)) {
    return {Role::kind, Fit::exact, heading.kind};  // "Marked": yes or no.
  }
  if (heading.role == Role::date && contents.mostly(&Contents::answers)) {
    return {Role::status, Fit::weak};  // "Serviced": yes or no.
  }
  const bool holds_dates = contents.mostly(&Contents::dates);
  if (holds_dates && (heading.role == Role::day || heading.role == Role::week)) {
    return {Role::date, Fit::weak};
  }
  if (contents.filled == 0) return heading;
  if (heading.role == Role::week && contents.weeks == 0) return {Role::month, Fit::weak};
  const bool is_date = heading.role == Role::date || heading.role == Role::set;
  if (is_date && contents.dates == 0) {
    // Kept as a last resort, so that the audit can say what is wrong with each.
    if (heading.role == Role::set) return {};
    heading.fit = Fit::weak;
  }
  const bool is_number = heading.is_count() || heading.role == Role::days;
  return is_number && heading.fit != Fit::exact && contents.numbers == 0 ? Heading() : heading;
}

}  // namespace

Contents contents_of(const Context& context, std::size_t column, std::size_t first_row) {
  constexpr std::size_t enough = 24;
  constexpr std::size_t deepest = 2000;
  const Grid& cells = context.sheet.cells;
  Contents contents;
  const std::size_t end = std::min(cells.rows(), first_row + deepest);
  for (std::size_t y = first_row; y < end && contents.filled < enough; ++y) {
    const Cell& cell = cells.at(y, column);
    if (cell.number() != nullptr || (cell.text() != nullptr && !is_missing_mark(*cell.text()))) {
      tally(cell, context.dates, contents);
    }
  }
  return contents;
}

void check_against_contents(const Context& context, HeadingRow& row) {
  // A row with no word of ours in it is not the headings, whatever lies below.
  if (std::ranges::all_of(row.columns,
                          [](const Column& one) { return one.heading.role == Role::none; }))
    return;
  for (Column& column : row.columns) {
    if (column.text.empty() || column.time || column.heading.fit == Fit::named) continue;
    column.heading = corrected(column.heading, contents_of(context, column.x, row.body));
  }
}

}  // namespace sitcalc::traps
