#pragma once

#include <cstddef>
#include <optional>

#include "traps/detect/heading_row.hpp"

namespace sitcalc::traps {

/// What the rows above a table, and the sheet's name, say about all of it.
struct Title {
  /// "Fecha: 8/12/2025", "Zone | North", "Week 3".
  ByRole<std::optional<Label>> facts;
  std::optional<int> year;
  /// "Season 2025/26": `year` is the first of two.
  bool two_years = false;
  bool mentions_weeks = false;
};

Title read_title(const Context& context, std::size_t first_row, std::size_t end_row);

/// Whether a row just above repeated headings belongs to their title, and not to the table before.
bool is_title_row(const Context& context, std::size_t row);

}  // namespace sitcalc::traps
