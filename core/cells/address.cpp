#include "cells/address.hpp"

#include <algorithm>

namespace sitcalc {

Area spanning(const Address& a, const Address& b) {
  return {{std::min(a.sheet, b.sheet), std::min(a.row, b.row), std::min(a.column, b.column)},
          {std::max(a.sheet, b.sheet), std::max(a.row, b.row), std::max(a.column, b.column)}};
}

std::string column_letters(std::size_t column) {
  std::string letters;
  for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
  }
  return letters;
}

std::optional<std::size_t> column_from_letters(std::string_view letters) {
  if (letters.empty() || letters.size() > 3) return std::nullopt;
  std::size_t number = 0;
  for (const char letter : letters) {
    const int place = letter >= 'a' ? letter - 'a' : letter - 'A';
    if (place < 0 || place >= 26) return std::nullopt;
    number = number * 26 + static_cast<std::size_t>(place) + 1;
  }
  return number <= sheet_columns ? std::optional(number - 1) : std::nullopt;
}

std::string cell_name(const Address& address) {
  return column_letters(address.column) + std::to_string(address.row + 1);
}

}  // namespace sitcalc
