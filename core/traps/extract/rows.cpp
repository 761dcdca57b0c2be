#include <algorithm>
#include <functional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "cells/vocabulary.hpp"
#include "sitcalc/error.hpp"
#include "traps/extract/totals.hpp"
#include "traps/steps.hpp"

namespace sitcalc::traps {
namespace {

enum class RowKind {
  readings,
  total,
  banner,  ///< Only an area or a date, for the rows below.
  other,   ///< A blank row, a note or a mean.
};

std::vector<std::size_t> count_columns(const Section& section) {
  std::vector<std::size_t> columns;
  for (const Block& block : section.blocks) {
    for (const auto* part : {&block.counts.wild, &block.counts.sterile, &block.counts.others}) {
      columns.insert(columns.end(), part->begin(), part->end());
    }
  }
  return columns;
}

bool is_itemised(const ByRole<Source>& sources) {
  return sources[Role::species] || sources[Role::sex] || sources[Role::kind];
}

/// Tells the rows of readings from the rest.
class RowSorter {
 public:
  RowSorter(const Grid& cells, const Section& section, const DateReader& dates)
      : cells_(cells),
        section_(section),
        sources_(section.blocks[0].sources),
        dates_(dates),
        key_(section.key_column()),
        counts_(count_columns(section)) {}

  RowKind kind_of(std::size_t y, const RunningTotals& totals) {
    const bool keyed = !is_blank(cells_.at(y, key_));
    const bool dated = is_dated(y);
    const Summary summary = summary_of(y, keyed, dated);
    if (summary != Summary::none)
      return summary == Summary::total ? RowKind::total : RowKind::other;
    if (keyed && dated) return RowKind::readings;
    const auto has = [&](auto&& test) {
      return std::ranges::any_of(counts_, [&](std::size_t x) { return test(cells_.at(y, x)); });
    };
    const bool is_item = !is_blank(at(Role::species, y)) || !is_blank(at(Role::sex, y)) ||
                         !is_blank(at(Role::kind, y));
    if (has(is_countlike)) {
      return !keyed && !dated && !is_item && totals.adds_up(y) ? RowKind::total : RowKind::readings;
    }
    const bool written = has(std::not_fn(is_blank));
    if (!keyed) return written && (dated || is_item) ? RowKind::readings : RowKind::banner;
    return section_.shape != Shape::by_trap && is_trap(y, written) ? RowKind::readings
                                                                   : RowKind::other;
  }

 private:
  /// A number, or a slip for one: "1O", an error value.
  static bool is_countlike(const Cell& cell) {
    constexpr std::size_t longest = 8;
    if (cell.text() == nullptr) return !cell.empty();
    const std::string_view text = trimmed(*cell.text());
    return (text.size() <= longest && std::ranges::any_of(text, is_digit)) || parse_number(text);
  }

  [[nodiscard]] const Cell& at(Role role, std::size_t y) const {
    static const Cell nothing;
    return sources_[role].column ? cells_.at(y, *sources_[role].column) : nothing;
  }

  [[nodiscard]] bool is_dated(std::size_t y) const {
    if (sources_[Role::date].column) return dates_.could_be_date(at(Role::date, y));
    if (at(Role::week, y).number() != nullptr || !is_blank(at(Role::day, y))) return true;
    return !at(Role::week, y).empty() && parse_week(at(Role::week, y));
  }

  Summary label(const Cell& cell) {
    if (cell.text() == nullptr) return Summary::none;
    const auto [entry, added] = labels_.try_emplace(*cell.text());
    if (added) entry->second = read_summary(*cell.text());
    return entry->second;
  }

  Summary summary_of(std::size_t y, bool keyed, bool dated) {
    if (label(at(Role::species, y)) != Summary::none) return Summary::other;
    const Cell& key = cells_.at(y, key_);
    Summary summary = label(key);
    if (summary != Summary::none || (keyed && dated)) return summary;
    if (key.text() != nullptr && names_a_figure(*key.text())) return Summary::other;
    // A total's label may stand in any column, but beside a trap only in the date's or area's.
    for (std::size_t x = 0; x < cells_.columns() && summary == Summary::none; ++x) {
      const Role role = section_.headings.columns[x].heading.role;
      const bool is_time = role == Role::date || role == Role::week;
      const bool may_label = keyed ? is_time || (role == Role::area && key.number() != nullptr)
                                   : role != Role::sex && role != Role::notes;
      if (may_label) summary = label(cells_.at(y, x));
    }
    return summary;
  }

  /// "Traps read", "Days", "Date": a row of other figures in a wide table.
  bool names_a_figure(const std::string& text) {
    const auto [entry, added] = figures_.try_emplace(text);
    if (added && std::ranges::none_of(text, is_digit)) {
      const Heading heading = read_heading(text);
      const bool figure = heading.is_count() || heading.role == Role::days ||
                          heading.role == Role::date || heading.role == Role::set ||
                          heading.role == Role::week;
      entry->second = (figure && heading.fit == Fit::exact) ||
                      (heading.role == Role::trap && heading.fit == Fit::weak);
    }
    return entry->second;
  }

  /// Whether a row with no date and no number is a trap's, and not a note.
  bool is_trap(std::size_t y, bool written) {
    const std::string text = cells_.at(y, key_).spelled();
    if (text.find(':') != std::string::npos) return false;
    const std::vector<Word> words = words_of(text);
    const bool numbered = std::ranges::any_of(text, is_digit);
    if (words.size() <= 4 && (written || (numbered && !has_word(words, Meaning::week))))
      return true;
    if (!listed_) {
      for (std::size_t row = section_.headings.body; row < section_.end; ++row) {
        const auto counted = [&](std::size_t x) { return is_countlike(cells_.at(row, x)); };
        if (std::ranges::any_of(counts_, counted)) traps_.add(cells_.at(row, key_));
      }
    }
    listed_ = true;
    const bool has_status = std::ranges::any_of(
        cells_.row(y).subspan(key_ + 1),
        [](const Cell& cell) { return read_status(cell.spelled()) != Status::ordinary; });
    return has_status || traps_.find(text) != no_id;
  }

  const Grid& cells_;
  const Section& section_;
  const ByRole<Source>& sources_;
  const DateReader& dates_;
  std::size_t key_;
  std::vector<std::size_t> counts_;
  std::unordered_map<std::string, Summary> labels_;
  std::unordered_map<std::string, bool> figures_;
  Names traps_;
  bool listed_ = false;
};

/// Fills a column that is written once per block. A few blanks among repeated values are gaps, and
/// stay so: more than one row in `sparseness` must be blank.
void fill_down(Grid& cells, std::size_t x, const std::vector<std::size_t>& rows,
               std::size_t sparseness) {
  std::size_t blanks = 0;
  for (const std::size_t y : rows) blanks += is_blank(cells.at(y, x)) ? 1U : 0U;
  if (blanks * sparseness <= rows.size()) return;
  std::size_t repeats = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const Cell& cell = cells.at(rows[i], x);
    if (!is_blank(cell) && cell == cells.at(rows[i - 1], x)) ++repeats;
  }
  if (blanks <= 4 * repeats) return;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (is_blank(cells.at(rows[i], x))) cells.at(rows[i], x) = cells.at(rows[i - 1], x);
  }
}

void fill_blocks(Grid& cells, const Section& section, const std::vector<RowKind>& kinds) {
  const ByRole<Source>& sources = section.blocks[0].sources;
  const auto fill = [&](std::size_t x, std::size_t sparseness) {
    std::vector<std::size_t> rows;
    for (std::size_t i = 0; i < kinds.size(); ++i) {
      const std::size_t y = section.headings.body + i;
      const bool announces = kinds[i] == RowKind::banner && !is_blank(cells.at(y, x));
      if (kinds[i] == RowKind::readings || announces) rows.push_back(y);
    }
    fill_down(cells, x, rows, sparseness);
  };
  for (const Role role : {Role::date, Role::week, Role::set, Role::year, Role::month, Role::day}) {
    if (sources[role].column) fill(*sources[role].column, 3);
  }
  for (const Column& column : section.headings.columns) {
    const auto& parts = section.headings.named[Role::trap];
    const bool is_outer_part = std::ranges::count(parts, column.x) > 0 && column.x != parts.back();
    if (column.heading.role == Role::area || is_outer_part) fill(column.x, 5);
  }
  if (!is_itemised(sources)) return;
  if (sources[Role::trap].column) fill(*sources[Role::trap].column, 10);
  // Where a species has a row for each sex, it too is often written once.
  if (sources[Role::species].column && (sources[Role::sex] || sources[Role::kind]))
    fill(*sources[Role::species].column, 3);
}

}  // namespace

std::optional<double> spelled_count(const Cell& cell, const NumberReader& numbers) {
  const auto number = cell.text() != nullptr ? parse_number(*cell.text()) : std::nullopt;
  if (!number) return std::nullopt;
  return number->in_doubt && !numbers.has_seen(number->mark) ? number->as_thousands : number->value;
}

void add_entries(Log& log, Id section_id, const DateReader& dates, NumberReader& numbers) {
  constexpr std::size_t most_entries = 5'000'000;
  const Section& section = log.sections[section_id];
  Grid& cells = log.sheets[section.sheet].cells;
  const std::size_t body = section.headings.body;
  const std::size_t most = log.entries.size() + (section.end - body) * section.blocks.size();
  if (most > most_entries) {
    throw DomainError(
        "The log could hold {0} readings, but the limit is {1}. Take a season at a time.", most,
        most_entries);
  }
  if (section_id == 0) log.entries.reserve(most);
  RowSorter sorter(cells, section, dates);
  const std::vector<std::size_t> columns = count_columns(section);
  RunningTotals totals(log, section, columns, numbers);
  std::vector<RowKind> kinds;
  for (std::size_t y = body; y < section.end; ++y) {
    kinds.push_back(sorter.kind_of(y, totals));
    if (kinds.back() == RowKind::total) totals.check_total_row(y);
    if (kinds.back() != RowKind::readings) continue;
    totals.add_row(y);
    for (const std::size_t x : columns) numbers.learn_from(cells.at(y, x));
    for (Id block = 0; block < section.blocks.size(); ++block) {
      log.entries.push_back({section_id, block, static_cast<Id>(y)});
    }
  }
  fill_blocks(cells, section, kinds);
}

}  // namespace sitcalc::traps
