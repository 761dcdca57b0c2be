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

/// Calc 7.4 compares texts by their place in a pool, and leaves those of an add-in's table out of
/// it: N7="suppress" is false and SUMIFS finds nothing. Joining each to "" puts it in.
std::string with_comparable_text(const std::string& formula);

/// Throws an Error that says why, if the cell has no table to show.
Expansion expansion_of(const Address& cell, const Workbook& workbook);

}  // namespace sitcalc
