#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace sitcalc {

/// A cell of a workbook. Sheets, rows and columns count from 0.
struct Address {
  std::size_t sheet = 0;
  std::size_t row = 0;
  std::size_t column = 0;
  auto operator<=>(const Address&) const = default;
};

/// The cells between two corners, both included: a range, or the same range on a run of sheets.
struct Area {
  Address first;
  Address last;

  [[nodiscard]] std::size_t rows() const { return last.row - first.row + 1; }
  [[nodiscard]] std::size_t columns() const { return last.column - first.column + 1; }
  [[nodiscard]] bool single() const { return first == last; }
};

/// The area between two opposite corners, in either order.
Area spanning(const Address& a, const Address& b);

constexpr std::size_t sheet_rows = 1'048'576;
constexpr std::size_t sheet_columns = 16'384;

/// 0 is A, 26 is AA.
std::string column_letters(std::size_t column);
std::optional<std::size_t> column_from_letters(std::string_view letters);

/// As in E18.
std::string cell_name(const Address& address);

}  // namespace sitcalc
