#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include "cells/text.hpp"
#include "traps/detect/steps.hpp"

namespace sitcalc::traps {
namespace {

using Columns = std::vector<Column>;

bool is_key(const Column& column) {
  return column.heading.is(Role::trap) || column.heading.is(Role::date);
}

/// W and S, or F and E, may be wild and sterile where they come as a pair.
void read_kind_letters(Columns& columns) {
  std::set<char> letters;
  for (const Column& column : columns) {
    if (column.text.size() == 1) letters.insert(folded(column.text).front());
  }
  for (const std::string_view pair : {"ws", "fe", "se", "fs"}) {
    if (letters != std::set<char>(pair.begin(), pair.end())) continue;
    for (Column& column : columns) {
      if (column.text.size() != 1) continue;
      column.letter = column.text;
      column.heading = read_heading(folded(column.text).front() == pair[0] ? "wild" : "sterile");
    }
  }
}

/// M is metres and F is Fahrenheit, unless most headings come in pairs such as "T1_m" and "T1_f".
void read_sex_letters(Columns& columns) {
  std::vector<std::size_t> paired;
  for (std::size_t x = 1; x < columns.size(); ++x) {
    const std::string& first = columns[x - 1].text;
    const std::string& second = columns[x].text;
    const std::size_t last = first.size() - 1;
    if (first.size() < 4 || second.size() != first.size() ||
        first.compare(0, last, second, 0, last) != 0)
      continue;
    const std::string letters = folded(std::string{first[last], second[last]});
    if (std::string_view(" _.").find(first[last - 1]) != std::string_view::npos &&
        std::string_view("mfmhm").find(letters) != std::string_view::npos)
      paired.insert(paired.end(), {x - 1, x});
  }
  const auto headed = std::ranges::count_if(columns, [](auto& one) { return !one.text.empty(); });
  for (const std::size_t x : paired) {
    const std::string text = folded(columns[x].text);
    if (std::ssize(paired) * 2 > headed && columns[x].heading.role == Role::none)
      columns[x].heading =
          read_heading(text.substr(0, text.size() - 1) + (text.ends_with('m') ? "male" : "female"));
  }
}

/// A time within a longer heading: "W3 sterile", "StudyWk3", and R's "X2026.03.09".
void find_time(Page& page, Column& column) {
  const auto take = [&](const std::string& text) {
    const Code code = page.add(text);
    if (page.sense(code).is_time()) column.time = {code, column.row, column.x};
    return static_cast<bool>(column.time);
  };
  if (!column.heading.numbered || column.heading.total) return;
  if (column.text.starts_with('X') && take(column.text.substr(1))) return;
  std::string text = column.text;
  std::ranges::replace_if(
      text, [](char c) { return c == '_' || c == '(' || c == ')' || c == '\n'; }, ' ');
  std::vector<std::string_view> time;
  std::vector<std::string_view> part;
  for (const std::string_view word : split(text, ' '))
    (is_part(read_heading(word)) ? part : time).push_back(word);
  if (!part.empty() && take(joined(time, " "))) {
    column.part = joined(part, " ");
    return;
  }
  const std::vector<Word> words = words_of(text);
  if (words.size() >= 2 && words.back().number && words[words.size() - 2].means(Meaning::week))
    take("week " + words.back().text);
}

/// Numbers that rise from column to column, as weeks and days do, with at most a year's turn.
void find_run(const Page& page, Columns& columns) {
  std::vector<double> numbers;
  for (const Column& column : columns) {
    const Sense& sense = page.sense(column.over.code);
    if (sense.is_number() && !column.time) numbers.push_back(sense.number);
  }
  const auto is_day = [](double one) { return one >= 0 && one <= 366 && one == std::floor(one); };
  if (numbers.size() < 2 || !std::ranges::all_of(numbers, is_day)) return;
  std::size_t turns = 0;
  for (std::size_t i = 1; i < numbers.size(); ++i) {
    if (numbers[i] > numbers[i - 1]) continue;
    // A long run may also have a typing error.
    const bool is_new_year = numbers[i - 1] >= 12 && numbers[i] * 4 <= numbers[i - 1];
    if (++turns > 1 + numbers.size() / 40 || (!is_new_year && numbers.size() < 40)) return;
  }
  for (Column& column : columns) {
    if (page.sense(column.over.code).is_number() && !column.time) column.time = column.over;
  }
}

/// A merged cell keeps its text in its first column. For each column, the one whose text it is
/// under.
std::vector<const Column*> spread(const Columns& upper) {
  std::vector<const Column*> over;
  for (const Column& column : upper)
    over.push_back(column.text.empty() && !over.empty() ? over.back() : &column);
  return over;
}

/// Whether `lower` says "Wild" and "Sterile", or the like, under headings that it cannot do
/// without.
bool splits_into_parts(const Page& page, const Columns& upper, const Columns& lower) {
  std::set<std::string> seen;
  std::size_t parts = 0;
  std::size_t repeats = 0;
  bool depends = false;
  const bool dated =
      std::ranges::any_of(lower, [](const Column& one) { return one.heading.role == Role::date; });
  for (const Column& column : lower) {
    const Sense& sense = page.sense(column.over.code);
    if (sense.is_value()) return false;
    if (sense.form != Form::text || sense.status != Status::ordinary) continue;
    const Column& over = upper[column.x];
    if (!seen.insert(folded(column.text)).second) ++repeats;
    if (!is_part(column.heading)) continue;
    depends =
        depends || over.heading.is(Role::wild) || over.heading.species || (over.time && !dated);
    if (column.heading.role != Role::status) ++parts;
  }
  const bool has_key = dated || std::ranges::any_of(lower, is_key);
  // In a language that has no vocabulary, the parts show by coming round again.
  return parts >= 2 ? depends || repeats > 0 || !has_key
                    : repeats >= 2 && seen.size() >= 2 &&
                          std::ranges::any_of(lower, [&](const Column& one) {
                            return !one.text.empty() && upper[one.x].text.empty();
                          });
}

/// Whether `lower` has the days under months, the weeks under years, or numbers under "Traps".
bool splits_into_times(const Page& page, const Columns& upper, const Columns& lower) {
  const std::vector<const Column*> over = spread(upper);
  const bool complete = std::ranges::any_of(lower, is_key);
  std::size_t under_merged = 0;
  for (const Column& column : lower) {
    const Column& above = *over[column.x];
    const Sense& sense = page.sense(above.over.code);
    if (column.text.empty()) continue;
    if (is_key(upper[column.x])) return false;
    const bool is_period =
        sense.form == Form::month ||
        (sense.is_number() && is_recent_year(static_cast<int>(std::clamp(sense.number, 0.0, 1e4))));
    const bool is_step = column.time || page.sense(column.over.code).is_number();
    if (upper[column.x].text.empty() && !above.text.empty() &&
        (is_period ? is_step : !complete && std::ranges::any_of(upper, is_key) && !is_key(above))) {
      ++under_merged;
    }
  }
  return under_merged > 0;
}

void put_under(Page& page, const Column& over, Column& column) {
  const Code own = column.over.code;
  const std::string text = over.text + ' ' + column.text;
  if (column.time || page.sense(own).is_number()) {
    const Code both = page.add(text);
    const bool is_year = page.sense(over.over.code).is_number();
    const Code week = is_year && !column.time ? page.add(over.text + " week " + column.text) : 0;
    for (const Code code : {both, week}) {
      if (page.sense(code).is_time()) column.time = {code, column.row, column.x};
    }
    if (!column.time && over.heading.role != Role::none) {
      column.text = text;
      column.heading = page.heading(both);
      column.over.code = both;
    }
    return;
  }
  if (!is_part(column.heading) && !over.time && column.heading.role != Role::none) return;
  const bool adds =
      over.heading.is_count() || over.heading.role == Role::ftd || over.heading.role == Role::none;
  const std::string said = column.letter.empty()               ? column.text
                           : column.heading.kind == Kind::wild ? "wild"
                                                               : "sterile";
  column.part = over.part.empty() ? said : over.part + ' ' + said;
  if (over.time) {
    column.heading = read_heading(column.part);
  } else if (adds && (column.heading.is_count() || column.heading.role == Role::none)) {
    column.heading = read_heading(over.text + ' ' + said);
  }
  column.text = text;
  column.over = over.over;
  column.time = over.time;
}

Columns merged(Page& page, const Columns& upper, Columns lower) {
  const std::vector<const Column*> over = spread(upper);
  const Column* ended = nullptr;  // A heading reaches no further than the parts below it.
  for (Column& column : lower) {
    const Column* above = over[column.x];
    if (column.text.empty()) {
      const bool has_parts = column.row + 1 < page.sheet().rows() &&
                             page.sense(column.row + 1, column.x).form == Form::text;
      if (!has_parts) ended = above;
      column = upper[column.x];
    } else if (above != ended && !above->text.empty()) {
      put_under(page, *above, column);
    }
  }
  return lower;
}

/// A title has one cell, at the left.
bool is_lone_title(const Columns& upper, const Columns& lower) {
  const auto filled = [](const Column& one) { return !one.text.empty(); };
  return std::ranges::count_if(upper, filled) == 1 &&
         std::ranges::find_if(upper, filled)->x <=
             std::ranges::find_if(lower, filled) - lower.begin();
}

/// A row of units or explanations speaks only for the columns whose headings say nothing.
Columns explained(Columns upper, const Columns& lower) {
  for (Column& column : upper) {
    const Column& below = lower[column.x];
    const auto says_something = [](const Column& one) {
      return one.time || one.heading.role != Role::none;
    };
    if (column.text.empty() || (says_something(below) && !says_something(column))) column = below;
  }
  return upper;
}

}  // namespace

Columns headings_in(Page& page, Id y) {
  const Id width = page.sheet().columns();
  Columns columns;
  columns.reserve(width);
  for (Id x = 0; x < width; ++x) {
    const Code code = page.code(y, x);
    Column& column = columns.emplace_back(Column{y, x, page.text(code), page.heading(code)});
    column.over = {code, y, x};
    // "Date:" labels the next cell, not the column.
    if (column.text.ends_with(':') && x + 1 < width && page.sense(y, x + 1).is_value())
      column.heading = {};
    if (page.sense(code).is_time()) {
      column.time = column.over;
    } else {
      find_time(page, column);
    }
  }
  // "Set" is September only among other months.
  const auto is_month = [&](const Column& one) {
    return page.sense(one.time.code).form == Form::month;
  };
  if (const auto only = std::ranges::find_if(columns, is_month);
      std::ranges::count_if(columns, is_month) == 1 && only->heading.role != Role::none)
    only->time = {};
  read_kind_letters(columns);
  read_sex_letters(columns);
  return columns;
}

Table read_headings(Page& page, Id top, std::optional<Id> body) {
  constexpr Id most_rows = 3;
  Table table{.top = top, .body = top + 1, .columns = headings_in(page, top)};
  const Id height = page.sheet().part_rows();
  const Id end = (top / height + 1) * height;
  for (; table.body < body.value_or(std::min(end, top + most_rows)); ++table.body) {
    Columns lower = headings_in(page, table.body);
    const bool splits =
        !is_lone_title(table.columns, lower) && (splits_into_parts(page, table.columns, lower) ||
                                                 splits_into_times(page, table.columns, lower));
    if (!splits && !body) break;
    table.columns = splits ? merged(page, table.columns, std::move(lower))
                           : explained(std::move(table.columns), lower);
  }
  read_crossed_headings(page, end, body.has_value(), table);
  find_run(page, table.columns);
  return table;
}

Table no_headings(const Page& page, Id top) {
  Table table{.top = top, .body = top, .columns = {}};
  for (Id x = 0; x < page.sheet().columns(); ++x) table.columns.push_back({top, x, {}, {}});
  return table;
}

}  // namespace sitcalc::traps
