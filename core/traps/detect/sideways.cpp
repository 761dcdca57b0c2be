#include <algorithm>

#include "cells/text.hpp"
#include "traps/detect/steps.hpp"

// A laboratory's sorting sheet is often a log on its side: the headings go down the first column,
// and each visit has a column.
namespace sitcalc::traps {
namespace {

/// Whether most of the cells to the right of a heading pass the test. None do if there are none.
template <typename Test>
bool are_mostly(const Page& page, Id y, Id heading, Test test) {
  int balance = 0;
  for (Id x = heading + 1; x < page.sheet().columns(); ++x) {
    if (page.code(y, x) != 0) balance += test(page.code(y, x)) ? 1 : -1;
  }
  return balance > 0;
}

/// The first row that has a heading of this kind, with cells that bear it out.
Id row_of(const Page& page, Id x, Role wanted) {
  constexpr Id most_headings = 30;
  const auto suits = [&](Code code) {
    const Sense& sense = page.sense(code);
    if (wanted == Role::trap) return !is_part(page.heading(code)) || sense.is_number();
    return wanted == Role::date ? sense.day != 0 : sense.is_number() || sense.form == Form::week;
  };
  for (Id y = 0; y < std::min(most_headings, page.sheet().rows()); ++y) {
    const Heading& heading = page.heading(page.code(y, x));
    const bool says_so =
        heading.role == wanted && !heading.numbered && (heading.is(wanted) || heading.species);
    if (says_so && are_mostly(page, y, x, suits)) return y;
  }
  return no_id;
}

std::optional<Id> top_of_sideways_log(const Page& page, Id x) {
  constexpr Id most_rows = 300;
  const Sheet& sheet = page.sheet();
  if (x + 2 >= sheet.columns()) return std::nullopt;
  const Id trap = row_of(page, x, Role::trap);
  const Id time = std::min(row_of(page, x, Role::date), row_of(page, x, Role::week));
  if (trap == no_id || time == no_id || page.merged(trap, sheet.columns() - 1).column < x + 2 ||
      row_of(page, x, Role::wild) == no_id)
    return std::nullopt;
  // Over a list of traps, dates or sexes, the same words head their own columns.
  for (Id y = std::min(trap, time); y < sheet.rows(); ++y) {
    if (page.sense(y, x).is_value() || page.sense(y, x).is_time()) return std::nullopt;
  }
  for (Id column = x + 1; column < sheet.columns(); ++column) {
    const Code code = page.code(trap, column);
    const Heading& name = page.heading(code);
    const bool is_label = name.role != Role::none && name.fit == Fit::exact && !name.numbered;
    if ((is_label && !name.total) || page.text(code).ends_with(':')) return std::nullopt;
    const auto rest = sheet.column(column).subspan(std::min(most_rows, sheet.rows()));
    if (std::ranges::count(rest, 0U) < std::ssize(rest)) return std::nullopt;
  }
  Id top = std::min(trap, time);
  while (top > 0 && page.code(top - 1, x) != 0 && page.code(top - 1, x + 1) != 0 &&
         !page.text(page.code(top - 1, x)).ends_with(':'))
    --top;
  return top;
}

}  // namespace

bool turn_if_sideways(Page& page, Id x, const Framing& framing) {
  const std::optional<Id> top = top_of_sideways_log(page, x);
  const auto is_heading = [&](const std::string& place) {
    return std::ranges::any_of(page.sheet().column(x),
                               [&](Code code) { return folded(page.text(code)) == place; });
  };
  if (top && std::ranges::all_of(framing.places, is_heading)) page.turn(*top);
  return top.has_value();
}

}  // namespace sitcalc::traps
