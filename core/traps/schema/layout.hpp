#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "traps/detect/heading_row.hpp"
#include "traps/detect/title.hpp"
#include "traps/schema/counts.hpp"

// The first step: from a sheet's headings to where each fact of a reading stands.
namespace sitcalc::traps {

/// A column, or one cell that holds for every row.
struct Source {
  std::optional<std::size_t> column;
  std::optional<Label> fixed;

  explicit operator bool() const { return column || fixed; }
  /// An empty cell if there is no such source.
  [[nodiscard]] const Cell& in(const Grid& cells, std::size_t row) const {
    static const Cell nothing;
    if (column) return cells.at(row, *column);
    return fixed ? fixed->cell : nothing;
  }
};

/// The sources of one entry in each row. A long table has one block; a wide one has a block per
/// date or per trap.
struct Block {
  ByRole<Source> sources;
  Counts counts;
};

enum class Shape { long_table, by_time, by_trap };

/// A table under one row of headings.
struct Section {
  std::size_t sheet = 0;
  HeadingRow headings;
  Title title;
  /// One past its last row.
  std::size_t end = 0;
  Shape shape = Shape::long_table;
  std::vector<Block> blocks;
  std::vector<Total> totals;

  /// The column that every row of readings has: the trap, or the date if traps have columns.
  [[nodiscard]] std::size_t key_column() const;
};

/// Whether one column holds the traps' names.
bool has_trap_column(const HeadingRow& row);

/// How far a row goes towards being the headings of trap readings.
enum class Promise { none, some, undated, full };

Promise promise_of(const Context& context, const HeadingRow& row);

/// Throws an InputError that names the option to add, if a column is missing or in doubt.
Section lay_out(const Context& context, HeadingRow headings, Title title);

/// The only column that fits the role, if any. Throws an InputError on a tie.
std::optional<std::size_t> column_for(const Context& context, const HeadingRow& row, Role role);

/// Throws an InputError if an option names a column that is not there.
void require_named_columns(const Context& context, const HeadingRow& row);

}  // namespace sitcalc::traps
