#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "cells/address.hpp"
#include "cells/cell.hpp"

namespace sitcalc::traps {

/// A place in a list, or a row or column of a sheet.
using Id = std::uint32_t;
constexpr Id no_id = std::numeric_limits<Id>::max();

/// One of a sheet's distinct values. 0 is the empty cell.
using Code = std::uint32_t;

/// A cell of a log: which of its sheets, and where in the part that was given.
struct Spot {
  Id sheet = 0;
  Id row = 0;
  Id column = 0;
  auto operator<=>(const Spot&) const = default;
};

/// The part of one sheet that a formula refers to. A log repeats few values many times, so each is
/// kept, and later understood, only once.
class Sheet {
 public:
  /// `top` and `left` are where the part starts.
  explicit Sheet(std::string name, std::size_t top = 0, std::size_t left = 0);

  /// Adds rows below the last. All have the same width.
  void add_rows(const Grid& rows);
  /// Moves tables that stand side by side one below another, each with all the sheet's rows. A part
  /// lists its columns, and several may share one. Every cell keeps its name.
  void stack(std::vector<std::vector<Id>> parts);
  /// Makes a column of each row from `top` down. Every cell keeps its name.
  void turn(Id top);
  /// Gives a cell another value.
  void put(Id row, Id column, Code code);
  /// Undoes all these changes, and any borrowing.
  void restore();
  /// Adds a column of another sheet. `rows` has that sheet's row for each of its own, or no_id.
  void borrow(const Sheet& other, Id column, const std::vector<Id>& rows);
  /// The value's code, which is new if no cell has it. Text of only spaces is empty.
  Code code_for(const Cell& value);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] Id rows() const { return columns_.empty() ? 0 : Id(columns_[0].size()); }
  [[nodiscard]] Id columns() const { return static_cast<Id>(columns_.size()); }
  [[nodiscard]] std::span<const Code> column(Id x) const { return columns_[x]; }
  [[nodiscard]] const std::vector<Cell>& values() const { return values_; }

  /// The workbook does not show it.
  bool hidden = false;

  [[nodiscard]] bool has_borrowed() const { return !borrowed_.empty(); }
  [[nodiscard]] bool is_stacked() const { return !parts_.empty(); }
  [[nodiscard]] bool is_turned() const { return turned_at_ != no_id; }
  /// The rows of each part, or of the whole.
  [[nodiscard]] Id part_rows() const { return is_stacked() ? rows() / Id(parts_.size()) : rows(); }

  /// In a stacked sheet those of all the parts, joined by +. In a turned one, the row's number.
  [[nodiscard]] std::string letters_of(Id column) const;
  /// no_id unless the letters are those of one of the columns that the row has.
  [[nodiscard]] Id column_lettered(std::string_view letters, Id row) const;
  /// Whether they are those of any part's column.
  [[nodiscard]] bool has_column(std::string_view letters) const;
  /// The workbook's row and column, from 0, unless the sheet is turned.
  [[nodiscard]] std::size_t row_of(Id row) const {
    return top_ + (is_stacked() ? row % part_rows() : row);
  }
  [[nodiscard]] std::size_t place_of(Id row, Id column) const;
  /// Where the workbook has the cell, on whichever sheet.
  [[nodiscard]] Address address_of(Id row, Id column, std::size_t sheet = 0) const;
  /// As in Sheet.E18.
  [[nodiscard]] std::string name_of(Id row, Id column) const;

 private:
  [[nodiscard]] std::string letters_at(std::size_t place) const;
  Code code_below(Code above, const Cell& value);
  Code looked_up(const Cell& value);
  Code& slot_of(const Cell& value);

  struct Borrowed {
    std::string sheet;
    std::size_t column = 0;
    std::vector<std::size_t> rows;
  };

  std::string name_;
  std::size_t top_;
  std::size_t left_;
  std::vector<std::vector<Code>> columns_;
  std::vector<std::vector<Id>> parts_;
  Id turned_at_ = no_id;
  /// Empty until the columns are changed.
  std::vector<std::vector<Code>> as_given_;
  /// Where the last columns come from.
  std::vector<Borrowed> borrowed_;
  std::vector<Cell> values_{Cell()};
  /// An open hash table of the codes, at most half full. The standard one costs a log of 100,000
  /// rows as much as all the rest of its reading.
  std::vector<Code> slots_;
  /// By code: the text that last stood below it.
  std::vector<Code> last_below_;
  std::vector<Code> small_ = std::vector<Code>(1024);
};

/// Spreads a number's bits, for a hash table.
constexpr std::uint64_t mixed(std::uint64_t bits) {
  bits = (bits ^ bits >> 32U) * 0x9E3779B97F4A7C15U;
  return bits ^ bits >> 29U;
}

}  // namespace sitcalc::traps
