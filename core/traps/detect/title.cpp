#include "traps/detect/title.hpp"

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "cells/numbers.hpp"
#include "cells/vocabulary.hpp"

namespace sitcalc::traps {
namespace {

bool suits(Role role, const Cell& value, const DateReader& dates) {
  if (role == Role::date || role == Role::set) return dates.could_be_date(value);
  if (role == Role::week) return parse_week(value).has_value();
  if (role == Role::days) return parse_number(value.spelled()).has_value();
  return role == Role::area && !is_blank(value) && !value.spelled().ends_with(':');
}

void note_year(int year, Title& title) {
  if (!title.year) title.year = year;
  title.two_years = title.two_years || year != *title.year;
}

void read_words(const Label& label, Title& title) {
  const std::vector<Word> words = words_of(label.cell.spelled());
  title.mentions_weeks = title.mentions_weeks || has_word(words, Meaning::week);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const int next = i + 1 < words.size() ? words[i + 1].number.value_or(0) : 0;
    if (const int year = words[i].number.value_or(0); is_recent_year(year)) {
      note_year(year, title);
      if (next == (year + 1) % 100 && next > 0) note_year(year + 1, title);
    }
    const bool is_range = i + 2 < words.size() && words[i + 2].number.value_or(54) <= 53;
    if (words[i].means(Meaning::week) && next >= 1 && next <= 53 && !is_range &&
        !title.facts[Role::week]) {
      title.facts[Role::week] = {next, label.row, label.column};
    }
  }
}

/// "Label: value" in one cell, or the value in the next that is filled.
void read_fact(const Context& context, std::size_t y, std::size_t x, Title& title) {
  const Grid& cells = context.sheet.cells;
  const std::string text = cells.at(y, x).spelled();
  const std::size_t colon = text.find(':');
  const Heading heading = read_heading(text.substr(0, colon));
  if (heading.role == Role::none || heading.fit != Fit::exact) return;
  Label value{colon == std::string::npos ? Cell() : trimmed(text.substr(colon + 1)), y, x};
  while (is_blank(value.cell) && value.column + 1 < std::min(x + 3, cells.columns())) {
    value.cell = cells.at(y, ++value.column);
  }
  if (suits(heading.role, value.cell, context.dates)) title.facts[heading.role] = value;
}

}  // namespace

Title read_title(const Context& context, std::size_t first_row, std::size_t end_row) {
  const Grid& cells = context.sheet.cells;
  Title title;
  std::vector<Label> alone;  // Dates and weeks that have a row, or the sheet's name, to themselves.
  for (std::size_t y = first_row; y < end_row; ++y) {
    const auto filled = std::ranges::count_if(cells.row(y), std::not_fn(is_blank));
    for (std::size_t x = 0; x < cells.columns(); ++x) {
      const Label label{cells.at(y, x), y, x};
      if (is_blank(label.cell)) continue;
      if (!context.dates.could_be_date(label.cell)) read_words(label, title);
      read_fact(context, y, x, title);
      if (filled == 1) alone.push_back(label);
    }
  }
  alone.push_back({context.sheet.name, end_row, 0});
  for (const Label& label : alone) {
    if (title.facts[Role::date] || title.facts[Role::week]) break;
    const auto week = parse_week(label.cell);
    if (context.dates.could_be_date(label.cell)) title.facts[Role::date] = label;
    if (week && week->worded) title.facts[Role::week] = label;
  }
  if (!title.year) {
    Title named;
    read_words(alone.back(), named);
    title.year = named.year;
    title.two_years = named.two_years;
  }
  return title;
}

bool is_title_row(const Context& context, std::size_t row) {
  const auto cells = context.sheet.cells.row(row);
  const auto first = std::ranges::find_if_not(cells, is_blank);
  if (first == cells.end()) return true;
  const std::string text = first->spelled();
  const Heading heading = read_heading(text.substr(0, text.find(':')));
  const auto filled = std::ranges::count_if(cells, std::not_fn(is_blank));
  if (filled == 1 && (context.dates.could_be_date(*first) ||
                      has_word(words_of(text), Meaning::week) || words_of(text).size() > 3)) {
    return true;
  }
  return heading.role != Role::none && !heading.is_count() && heading.fit == Fit::exact;
}

}  // namespace sitcalc::traps
