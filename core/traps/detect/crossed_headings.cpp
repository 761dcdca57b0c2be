#include <algorithm>
#include <set>
#include <utility>

#include "cells/text.hpp"
#include "traps/detect/steps.hpp"

// Headings that cross several facts, as a pivot table's do: each trap on each date, for each kind.
// Every heading is taken apart into its facts, in whatever rows and order they stand.
namespace sitcalc::traps {
namespace {

/// `part` is what was counted: a species, kind or sex. `name` is a trap's or an area's.
enum class Facet : std::uint8_t { time, part, name, other };

struct Fact {
  Facet facet = Facet::other;
  Label label;
};
using Facts = std::vector<Fact>;

Facet facet_of(const Page& page, Code code) {
  const Heading& heading = page.heading(code);
  if (page.sense(code).is_time()) return Facet::time;
  const bool is_letter = heading.fit == Fit::weak && heading.sex != Sex::either;
  if (is_part(heading) &&
      (heading.fit == Fit::exact || is_letter || pest_in(heading.meanings) != Pest::unknown))
    return Facet::part;
  const bool is_name = heading.role == Role::none || heading.fit > Fit::exact || heading.numbered;
  return code != 0 && is_name ? Facet::name : Facet::other;
}

void describe(Page& page, const Facts& facts, Column& column) {
  std::vector<std::string> counted;
  std::vector<std::string> part;
  column.time = column.name = {};
  for (const auto& [facet, label] : facts) {
    if (facet == Facet::time) column.time = label;
    if (facet == Facet::name) column.area = std::exchange(column.name, label);
    if (facet == Facet::part) counted.push_back(page.text(label.code));
    // An option may name what stands under every date.
    if (facet == Facet::part ||
        (facet == Facet::name && column.time && label.row > column.time.row))
      part.push_back(page.text(label.code));
  }
  column.heading = read_heading(joined(counted, " "));
  column.subject = page.add(subject_of(joined(counted, " ")));
  column.is_crossed = true;
  if (!column.time && !column.name) return;
  column.part = joined(part, " ");
  column.over = column.time ? column.time : column.name;
}

/// How many different columns these facts tell apart, without those in one place.
std::size_t told_apart(const std::vector<Facts>& columns, std::size_t without = no_id) {
  std::set<std::vector<Code>> all;
  for (const Facts& facts : columns) {
    std::vector<Code> codes;
    for (const Fact& fact : facts) codes.push_back(codes.size() == without ? 0 : fact.label.code);
    if (!codes.empty()) all.insert(std::move(codes));
  }
  return all.size();
}

bool is_needed(const std::vector<Facts>& columns, std::size_t place) {
  return told_apart(columns) * 2 >= told_apart(columns, place) * 3;
}

/// The rows of headings from `top`, over the columns from `first`.
class Stack {
 public:
  Stack(Page& page, Id top, Id first, Id end) : page_(page), top_(top), first_(first), body_(top) {
    while (body_ < end && is_heading(body_)) ++body_;
    if (body_ == end || body_ < top + 2 || page.sense(body_, first).form > Form::no_data) return;
    const Code corner = page.code(body_ - 1, first - 1);
    for (Id x = first; x < width(); ++x) {
      if (corner != 0 && page.code(body_ - 1, x) == corner) return;
    }
    for (Id y = top; y < body_; ++y) add_row(y);
  }

  /// Leaves out the rows that only remark on the columns. False if the rest are not crossed.
  bool is_crossed(bool is_told) {
    if (rows_.empty()) return false;
    for (std::size_t place = 0; place < rows_.size();) {
      const auto [facet, y] = rows_[place];
      const bool is_labelled = role(y) == Role::trap || role(y) == Role::area;
      if (facet != Facet::name || (is_labelled && y + 1 < body_) || is_needed(columns(), place) ||
          (is_told && y == top_ && page_.merged(y, width() - 1).column > first_)) {
        ++place;
      } else if (y == top_ || y + 1 == body_) {
        return false;
      } else {
        rows_.erase(rows_.begin() + static_cast<std::ptrdiff_t>(place));
      }
    }
    const std::vector<Facts> all = columns();
    const auto is_stray = [&](Id x) {
      return all[x].empty() && page_.code(body_ - 1, x) != 0 && !is_summary(x);
    };
    Id last = width();
    while (last > first_ && all[last - 1].empty()) --last;
    for (Id x = first_; x < last; ++x) {
      if (is_stray(x)) return false;
    }
    return rows_.size() > 1 && rows_[0].second == top_ && told_apart(all) > 2 &&
           (rows_[0].first == Facet::name || is_needed(all, 0));
  }

  /// `plain` is how the rows were read one by one.
  Table table(const Table& plain) {
    Table table{.top = top_, .body = body_, .columns = headings_in(page_, body_ - 1)};
    // Parts under one heading need no taking apart, and keep the headings that options name.
    const bool is_read = plain.body == body_ && body_ == top_ + 2 &&
                         (rows_[0].first != Facet::part || rows_[1].first == Facet::part) &&
                         rows_[1].first != Facet::time;
    const std::vector<Facts> all = columns();
    for (Column& column : table.columns) {
      if (is_read && column.x >= first_) {
        column = plain.columns[column.x];
        continue;
      }
      const bool is_corner = column.x + 1 == first_;
      std::vector<std::string> words;
      for (Id y = top_; y < body_; ++y) {
        const Code code =
            all[column.x].empty() ? page_.code(y, column.x) : page_.merged(y, column.x).code;
        if (code != 0 && !(is_corner && labels_its_row(y))) words.push_back(page_.text(code));
      }
      column.text = joined(words, " ");
      column.heading = read_heading(column.text);
      column.time = {};
      column.is_corner = is_corner;
      if (!all[column.x].empty()) describe(page_, all[column.x], column);
    }
    return table;
  }

 private:
  [[nodiscard]] Id width() const { return page_.sheet().columns(); }
  [[nodiscard]] Role role(Id y) const { return role_of_row(page_, y, first_); }

  [[nodiscard]] bool is_heading(Id y) const {
    const Sense& sense = page_.sense(y, first_);
    if (sense.is_number() && !sense.is_time())
      return role(y) == Role::trap || (role(y) != Role::none && y + 1 < page_.sheet().rows() &&
                                       page_.sense(y + 1, first_).is_time());
    for (Id x = first_; x < width(); ++x) {
      if (page_.sense(y, x).is_number() && !page_.sense(y, x).is_time()) return false;
    }
    return sense.is_time() || (sense.form == Form::text && sense.status == Status::ordinary);
  }

  void add_row(Id y) {
    const Role said = y + 1 < body_ && labels_its_row(y) ? role(y) : Role::none;
    Facet facet = facet_of(page_, page_.code(y, first_));
    // "S1" may be a week.
    const Sense& sense = page_.sense(y, first_);
    const auto is_dated = [&](Id row) { return page_.sense(row, first_).day != 0; };
    const bool has_dates = (y > top_ && is_dated(y - 1)) || is_dated(y + 1);
    if (said == Role::trap || said == Role::area || (sense.form == Form::week && has_dates))
      facet = Facet::name;
    const bool is_setting = facet == Facet::time && is_dated(y) && is_dated(y + 1);
    const bool is_fact =
        facet == Facet::name && said != Role::none && said != Role::trap && said != Role::area;
    if (!is_setting && !is_fact) rows_.emplace_back(facet, y);
  }

  /// The last row's label may as well head the column below it.
  [[nodiscard]] bool labels_its_row(Id y) const {
    if (y + 1 < body_) return page_.code(body_ - 1, first_ - 1) != 0;
    const Role said = page_.heading(page_.code(y, first_ - 1)).role;
    const Heading& own = page_.heading(page_.code(y, first_));
    if (rows_.back().first == Facet::time) return said == Role::date || said == Role::week;
    return own.species ? said == Role::species : own.sex != Sex::either && said == Role::sex;
  }

  [[nodiscard]] bool is_summary(Id x) const {
    return std::ranges::any_of(rows_, [&](const auto& row) {
      return page_.summary(page_.merged(row.second, x).code).summary != Summary::none;
    });
  }

  /// Empty for a column that is unlike the first.
  [[nodiscard]] std::vector<Facts> columns() const {
    std::vector<Facts> all(width());
    std::vector<Label> over(rows_.size());
    for (Id x = first_; x < width(); ++x) {
      bool is_alike = page_.code(body_ - 1, x) != 0;
      for (std::size_t i = 0; i < rows_.size(); ++i) {
        const auto [facet, y] = rows_[i];
        over[i] = {page_.code(y, x) != 0 ? page_.code(y, x) : over[i].code, y, x};
        const Facet own = facet_of(page_, over[i].code);
        is_alike = is_alike && (own == facet || (own == Facet::time && facet == Facet::name));
        all[x].push_back({facet, over[i]});
      }
      if (!is_alike) all[x].clear();
    }
    return all;
  }

  Page& page_;
  Id top_;
  Id first_;
  Id body_;
  std::vector<std::pair<Facet, Id>> rows_;
};

using Phrase = std::vector<std::string_view>;

Label label_of(Page& page, const Column& column, const Phrase& words) {
  std::string all = joined(words, " ");
  if (all.ends_with(',')) all.pop_back();
  return {page.add(all), column.row, column.x};
}

/// Takes out the longest run of words that is a time.
Label take_time(Page& page, const Column& column, Phrase& words) {
  for (auto size = std::ssize(words) - 1; size > 0; --size) {
    for (auto end = words.end(); end - words.begin() >= size; --end) {
      if (std::ranges::none_of(end[-1], is_digit)) continue;
      const Label run = label_of(page, column, {end - size, end});
      if (page.sense(run.code).form < Form::date) continue;
      words.erase(end - size, end);
      return run;
    }
  }
  return {};
}

/// "North, 2 March 2026" and "T1 Medfly".
Facts facts_in_cell(Page& page, const Column& column) {
  constexpr std::size_t most_words = 9;
  std::string text = column.text;
  std::ranges::replace_if(
      text, [](char c) { return c == '_' || c == '\n'; }, ' ');
  Phrase words = split(text, ' ');
  std::erase(words, "");
  if (words.size() < 2 || words.size() > most_words || column.heading.total) return {};
  const auto label = [&](const Phrase& some) { return label_of(page, column, some); };
  const Label time = take_time(page, column, words);
  Phrase part;
  Phrase name;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool is_binomial =
        i + 1 < words.size() && read_heading(words[i]).species &&
        binomial_in(std::string(words[i]) + ' ' + std::string(words[i + 1])) != Binomial::none;
    const Facet facet = facet_of(page, label({words[i]}).code);
    const Role role = read_heading(words[i]).role;
    if (facet == Facet::other && role != Role::trap && role != Role::area) return {};
    (facet == Facet::part ? part : name).push_back(words[i]);
    if (is_binomial) part.push_back(words[++i]);
  }
  Facts facts{{Facet::time, time}, {Facet::name, label(name)}, {Facet::part, label(part)}};
  // With no time, a word for a kind or sex at either end of a trap's name is parted later.
  const bool is_within = !part.empty() && !name.empty() && name.front().data() < part[0].data() &&
                         part[0].data() < name.back().data();
  const Heading& named = page.heading(facts[1].label.code);
  const bool is_trap = named.numbered && (named.role == Role::trap || !is_digit(name.back()[0]));
  if (!time && !(is_trap && (is_within || page.heading(facts[2].label.code).species))) return {};
  std::erase_if(facts, [](const Fact& one) { return !one.label; });
  return facts;
}

void read_cells(Page& page, std::vector<Column>& columns) {
  const auto may_part = [](const Column& one) {
    return (one.heading.numbered || one.text.size() > 30) && (!one.time || one.heading.species);
  };
  const auto headed = std::ranges::count_if(columns, [](auto& one) { return !one.text.empty(); });
  if (std::ranges::count_if(columns, may_part) * 5 < headed * 2) return;
  std::vector<Facts> all;
  std::size_t dates = 0;
  for (const Column& column : columns) {
    all.push_back(may_part(column) ? facts_in_cell(page, column) : Facts());
    dates += !all.back().empty() && page.sense(all.back()[0].label.code).day != 0 ? 1U : 0U;
  }
  const bool are_many =
      (std::ssize(all) - std::ranges::count_if(all, &Facts::empty)) * 5 >= headed * 2;
  if (!are_many || (dates < 3 && (!is_needed(all, 0) || !is_needed(all, 1)))) return;
  for (Column& column : columns) {
    if (!all[column.x].empty()) describe(page, all[column.x], column);
  }
}

}  // namespace

Role role_of_row(const Page& page, Id row, Id first) {
  const Heading& label = page.heading(page.merged(row, first - 1).code);
  const bool is_fact = label.fit == Fit::exact && !label.numbered && !label.says(Meaning::total) &&
                       !label.is_count();
  return is_fact && label.role != Role::species ? label.role : Role::none;
}

void read_crossed_headings(Page& page, Id end, bool is_told, Table& table) {
  constexpr Id most_rows = 6;
  constexpr Id most_beside = 12;
  end = std::min(end, is_told ? table.body + 1 : table.top + most_rows);
  for (Id first = 1; first < std::min(most_beside, page.sheet().columns()); ++first) {
    Stack stack(page, table.top, first, end);
    if (!stack.is_crossed(is_told)) continue;
    Table crossed = stack.table(table);
    if (crossed.body < table.body) return;
    table = std::move(crossed);
    return;
  }
  if (table.body == table.top + 1) read_cells(page, table.columns);
}

}  // namespace sitcalc::traps
