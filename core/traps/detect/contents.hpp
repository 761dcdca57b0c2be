#pragma once

#include <cstddef>

#include "traps/detect/heading_row.hpp"

namespace sitcalc::traps {

/// A tally of the first filled cells below a heading.
struct Contents {
  std::size_t filled = 0;
  std::size_t numbers = 0;
  std::size_t dates = 0;
  std::size_t weeks = 0;
  std::size_t kinds = 0;  ///< "wild", "estéril".
  std::size_t sexes = 0;
  std::size_t answers = 0;  ///< "yes", "no".

  [[nodiscard]] bool mostly(std::size_t Contents::*what) const { return this->*what * 2 > filled; }
};

Contents contents_of(const Context& context, std::size_t column, std::size_t first_row);

/// Corrects the roles by what the columns hold: "Collected by" holds no dates, and "Type" may hold
/// "wild" and "sterile".
void check_against_contents(const Context& context, HeadingRow& row);

}  // namespace sitcalc::traps
