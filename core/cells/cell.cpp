#include "cells/cell.hpp"

#include <array>
#include <charconv>
#include <iterator>
#include <stdexcept>

namespace sitcalc {

std::string Cell::spelled() const {
  if (text() != nullptr) return *text();
  if (number() == nullptr) return {};
  std::array<char, 32> buffer{};
  const auto written = std::to_chars(buffer.data(), buffer.data() + buffer.size(), *number() + 0.0,
                                     std::chars_format::general, 15);
  return {buffer.data(), written.ptr};
}

void Grid::add_row(std::vector<Cell> row) {
  if (columns_ == 0) columns_ = row.size();
  if (row.size() != columns_) throw std::logic_error("a row does not fit its table");
  cells_.insert(cells_.end(), std::make_move_iterator(row.begin()),
                std::make_move_iterator(row.end()));
}

}  // namespace sitcalc
