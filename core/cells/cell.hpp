#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace sitcalc {

/// An error value. `id` is for whoever put it there to tell one from another.
struct Fault {
  std::size_t id = 0;
  bool operator==(const Fault&) const = default;
};

/// What a sheet's cell holds: nothing, a number, text or an error. Empty text is nothing.
class Cell {
 public:
  Cell() = default;
  Cell(double number) : value_(number) {}
  template <std::integral Whole>
  Cell(Whole number) : value_(static_cast<double>(number)) {}
  Cell(std::optional<double> number) {
    if (number) value_ = *number;
  }
  Cell(std::string text) {
    if (!text.empty()) value_ = std::move(text);
  }
  Cell(std::string_view text) : Cell(std::string(text)) {}
  Cell(const char* text) : Cell(std::string(text)) {}
  Cell(Fault fault) : value_(fault) {}

  [[nodiscard]] bool empty() const { return value_.index() == 0; }
  [[nodiscard]] const double* number() const { return std::get_if<double>(&value_); }
  [[nodiscard]] const std::string* text() const { return std::get_if<std::string>(&value_); }
  [[nodiscard]] const Fault* fault() const { return std::get_if<Fault>(&value_); }

  /// Text as it is, a number as Calc would spell it in English, anything else as no text.
  [[nodiscard]] std::string spelled() const;

  bool operator==(const Cell&) const = default;

 private:
  std::variant<std::monostate, double, std::string, Fault> value_;
};

/// A rectangle of cells.
class Grid {
 public:
  Grid() = default;
  Grid(std::size_t rows, std::size_t columns) : columns_(columns), cells_(rows * columns) {}
  explicit Grid(Cell only) : columns_(1) { cells_.push_back(std::move(only)); }

  [[nodiscard]] std::size_t rows() const { return columns_ == 0 ? 0 : cells_.size() / columns_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }

  [[nodiscard]] const Cell& at(std::size_t row, std::size_t column) const {
    return cells_[row * columns_ + column];
  }
  Cell& at(std::size_t row, std::size_t column) { return cells_[row * columns_ + column]; }

  [[nodiscard]] std::span<const Cell> row(std::size_t row) const {
    return cells().subspan(row * columns_, columns_);
  }
  /// Row by row.
  [[nodiscard]] std::span<const Cell> cells() const { return cells_; }

  /// The first row of an empty grid sets its width.
  void add_row(std::vector<Cell> row);
  /// Sets an empty grid's width, and makes room for `add_cell` to fill it row by row.
  void reserve(std::size_t rows, std::size_t columns) {
    columns_ = columns;
    cells_.reserve(rows * columns);
  }
  void add_cell(Cell cell) { cells_.push_back(std::move(cell)); }
  /// Cuts rows off, or adds empty ones.
  void resize_rows(std::size_t rows) { cells_.resize(rows * columns_); }

  bool operator==(const Grid&) const = default;

 private:
  std::size_t columns_ = 0;
  std::vector<Cell> cells_;
};

}  // namespace sitcalc
