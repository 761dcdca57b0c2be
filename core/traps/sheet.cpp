#include "traps/sheet.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <utility>

#include "cells/text.hpp"

namespace sitcalc::traps {

Sheet::Sheet(std::string name, std::size_t top, std::size_t left)
    : name_(std::move(name)), top_(top), left_(left), slots_(256) {}

Code& Sheet::slot_of(const Cell& value) {
  std::uint64_t hash = 0;
  if (value.number() != nullptr) hash = mixed(mixed(std::bit_cast<std::uint64_t>(*value.number())));
  if (value.text() != nullptr) hash = std::hash<std::string>()(*value.text());
  for (;; ++hash) {
    Code& slot = slots_[hash & (slots_.size() - 1)];
    if (slot == 0 || values_[slot] == value) return slot;
  }
}

Code Sheet::code_for(const Cell& value) {
  if (value.empty()) return 0;
  // Most numbers in a log are small counts, which need no hashing.
  const double* number = value.number();
  if (number == nullptr || !(*number >= 0 && *number < static_cast<double>(small_.size())))
    return looked_up(value);
  const auto whole = static_cast<std::size_t>(*number);
  if (static_cast<double>(whole) != *number) return looked_up(value);
  if (small_[whole] == 0) small_[whole] = looked_up(value);
  return small_[whole];
}

Code Sheet::looked_up(const Cell& value) {
  Code& slot = slot_of(value);
  if (slot != 0 || (value.text() != nullptr && trimmed(*value.text()).empty())) return slot;
  const Code code = slot = static_cast<Code>(values_.size());
  values_.push_back(value);
  if (values_.size() * 2 > slots_.size()) {
    slots_.assign(slots_.size() * 4, 0);
    for (Code known = 1; known <= code; ++known) slot_of(values_[known]) = known;
  }
  return code;
}

void Sheet::add_rows(const Grid& rows) {
  if (rows.rows() == 0) return;
  columns_.resize(rows.columns());
  const Cell* cell = rows.cells().data();
  for (std::size_t y = rows.rows(); y > 0; --y) {
    for (std::vector<Code>& column : columns_)
      column.push_back(code_below(column.empty() ? 0 : column.back(), *cell++));
  }
}

// A log has its traps in the same order week after week. Looking thousands of names up instead
// would mostly be waiting for memory.
Code Sheet::code_below(Code above, const Cell& value) {
  if (value.text() == nullptr) return code_for(value);
  if (above >= last_below_.size()) last_below_.resize(values_.size());
  Code& guess = last_below_[above];
  if (values_[guess] != value) guess = code_for(value);
  return guess;
}

void Sheet::stack(std::vector<std::vector<Id>> parts) {
  const Id height = rows();
  std::size_t width = 0;
  for (const std::vector<Id>& part : parts) width = std::max(width, part.size());
  std::vector<std::vector<Code>> stacked(width, std::vector<Code>(height * parts.size()));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (std::size_t x = 0; x < parts[i].size(); ++x)
      std::ranges::copy(columns_[parts[i][x]], stacked[x].data() + i * height);
  }
  if (as_given_.empty()) as_given_ = std::move(columns_);
  columns_ = std::move(stacked);
  parts_ = std::move(parts);
}

void Sheet::turn(Id top) {
  const Id height = top + columns();
  std::vector<std::vector<Code>> turned;
  for (Id x = 0; x < columns(); ++x) {
    for (Id y = 0; y < rows(); ++y) {
      if (columns_[x][y] == 0) continue;
      const auto [row, column] = y < top ? std::pair(y, x) : std::pair(top + x, y - top);
      if (column >= turned.size()) turned.resize(column + 1, std::vector<Code>(height));
      turned[column][row] = columns_[x][y];
    }
  }
  if (as_given_.empty()) as_given_ = std::move(columns_);
  columns_ = std::move(turned);
  turned_at_ = top;
}

void Sheet::put(Id row, Id column, Code code) {
  if (as_given_.empty()) as_given_ = columns_;
  columns_[column][row] = code;
}

void Sheet::restore() {
  columns_.resize(columns_.size() - borrowed_.size());
  if (!as_given_.empty()) columns_ = std::exchange(as_given_, {});
  parts_.clear();
  turned_at_ = no_id;
  borrowed_.clear();
}

void Sheet::borrow(const Sheet& other, Id column, const std::vector<Id>& rows) {
  Borrowed from{other.name_, other.place_of(0, column), {}};
  std::vector<Code> codes;
  for (const Id y : rows) {
    codes.push_back(y == no_id ? 0 : code_for(other.values_[other.columns_[column][y]]));
    from.rows.push_back(other.row_of(y == no_id ? 0 : y));
  }
  columns_.push_back(std::move(codes));
  borrowed_.push_back(std::move(from));
}

std::size_t Sheet::place_of(Id row, Id column) const {
  if (!is_stacked()) return left_ + column;
  const std::vector<Id>& part = parts_[std::min<std::size_t>(row / part_rows(), parts_.size() - 1)];
  return left_ + part[std::min<std::size_t>(column, part.size() - 1)];
}

Address Sheet::address_of(Id row, Id column, std::size_t sheet) const {
  const std::size_t y = row_of(row);
  const std::size_t x = place_of(row, column);
  const std::size_t corner = top_ + turned_at_;
  if (!is_turned() || y < corner) return {sheet, y, x};
  return {sheet, corner + x - left_, left_ + y - corner};
}

std::string Sheet::letters_at(std::size_t place) const {
  return is_turned() ? std::to_string(top_ + turned_at_ + place + 1)
                     : column_letters(left_ + place);
}

std::string Sheet::letters_of(Id column) const {
  if (!is_stacked()) return letters_at(column);
  std::vector<std::string> all;
  for (const std::vector<Id>& part : parts_) {
    if (column < part.size() && (all.empty() || letters_at(part[column]) != all.back()))
      all.push_back(letters_at(part[column]));
  }
  return joined(all, "+");
}

Id Sheet::column_lettered(std::string_view letters, Id row) const {
  if (is_turned()) {
    for (Id x = 0; x < columns(); ++x) {
      if (letters_at(place_of(row, x) - left_) == letters) return x;
    }
    return no_id;
  }
  const auto place = column_from_letters(letters);
  if (!place || *place < left_) return no_id;
  if (!is_stacked()) return *place < left_ + columns() ? Id(*place - left_) : no_id;
  for (Id x = 0; x < columns(); ++x) {
    if (place_of(row, x) == *place) return x;
  }
  return no_id;
}

bool Sheet::has_column(std::string_view letters) const {
  for (Id row = 0; row < rows(); row += part_rows()) {
    if (column_lettered(letters, row) != no_id) return true;
  }
  return false;
}

std::string Sheet::name_of(Id row, Id column) const {
  if (const std::size_t own = columns() - borrowed_.size();
      has_borrowed() && column >= own && row < rows()) {
    const Borrowed& from = borrowed_[column - own];
    return from.sheet + '.' + cell_name({0, from.rows[row], from.column});
  }
  return name_ + '.' + cell_name(address_of(row, column));
}

}  // namespace sitcalc::traps
