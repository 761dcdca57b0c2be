#include "sheet/tables.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "cells/dates.hpp"
#include "cells/language.hpp"
#include "cells/numbers.hpp"
#include "cells/text.hpp"
#include "models/checks.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

/// Not counting the empty rows that padding leaves at the end.
std::size_t used_rows(const Grid& table) {
  std::size_t rows = table.rows();
  while (rows > 1 && std::ranges::all_of(table.row(rows - 1), &Cell::empty)) --rows;
  return rows;
}

std::size_t find_column(const Grid& table, std::string_view name) {
  constexpr std::size_t most_listed = 20;
  const std::string key = name_key(name);
  std::vector<std::string> names;
  for (std::size_t column = 0; column < table.columns(); ++column) {
    const std::string heading = table.at(0, column).spelled();
    if (heading.empty()) continue;
    if (name_key(heading) == key) return column;
    if (names.size() < most_listed) names.push_back(excerpt(heading));
  }
  throw NotFound("The table has no column \"{0}\". Its first row names these: {1}.", excerpt(name),
                 joined(names));
}

std::size_t row_by_number(const Grid& table, double row) {
  if (row != std::floor(row)) throw DomainError("row is {0}, but must be a whole number.", row);
  const std::size_t rows = used_rows(table);
  if (row == 0 || std::abs(row) >= static_cast<double>(rows)) {
    throw NotFound(
        "row is {0}, but the table has {1} rows below its heading. Count them from 1, or from -1 "
        "for the last.",
        row, rows - 1);
  }
  return static_cast<std::size_t>(row > 0 ? row : static_cast<double>(rows) + row);
}

std::size_t row_by_label(const Grid& table, const std::string& label,
                         const DocumentSettings& document) {
  // Case tells the karyotype TM/+m from Tm/+m.
  for (std::size_t row = 1; row < table.rows(); ++row) {
    if (table.at(row, 0) == Cell(trimmed(label))) return row;
  }
  const std::string key = folded(label);
  Cell value;
  if (const auto number = parse_number(label)) value = number->value;
  if (const auto date = parse_date(label);
      value.empty() && date && date->day_first == date->month_first)
    value = day_number(*date->day_first, document);
  for (std::size_t row = 1; row < table.rows(); ++row) {
    const Cell& first = table.at(row, 0);
    if (first.text() != nullptr ? folded(*first.text()) == key : !value.empty() && first == value) {
      return row;
    }
  }
  throw NotFound("No row of the table starts with \"{0}\".", excerpt(label));
}

}  // namespace

Cell pick(const Grid& table, std::string_view column, const Cell& row,
          const DocumentSettings& document) {
  const std::size_t x = find_column(table, column);
  const std::size_t y = row.number() != nullptr ? row_by_number(table, *row.number())
                                                : row_by_label(table, row.spelled(), document);
  if (table.at(y, x).empty()) {
    throw NotFound("{0} is empty in row {1} of the table: the data give no value for it.",
                   excerpt(column), y);
  }
  return table.at(y, x);
}

Grid pad(Grid table, double rows, const DocumentSettings& document) {
  constexpr std::size_t most_cells = 2'000'000;
  const std::size_t most = std::max(
      table.rows(),
      std::min(static_cast<std::size_t>(limits::table_rows), most_cells / table.columns()));
  const std::size_t wanted = require_whole("rows", rows, 1, static_cast<double>(most));
  const std::size_t used = used_rows(table);
  if (used > wanted) {
    table.resize_rows(wanted - 1);
    table.resize_rows(wanted);
    table.at(wanted - 1, 0) =
        in_language(Message("… {0} more rows", used - wanted + 1), document.language());
  }
  table.resize_rows(wanted);
  return table;
}

}  // namespace sitcalc
