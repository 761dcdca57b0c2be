#pragma once

#include <string>
#include "sheet/workbook.hpp"

namespace sitcalc {

/// A table formula as it should be entered to show all of its result.
struct Expansion {
  std::string formula;
  Grid table;
  /// Where the formula is now, and where it should be.
  Area before;
  Area after;
};

/// Throws an Error that says why, if the cell has no table to show.
Expansion expansion_of(const Address& cell, const Workbook& workbook);

}  // namespace sitcalc
