#pragma once

#include <string>

#include "cells/address.hpp"
#include "sheet/workbook.hpp"

namespace sitcalc {

/// The message behind the first error in `cells`. Empty if there is none, or if it has nothing to
/// do with SITcalc.
///
/// Calc discards an add-in's messages and never says which cell is calling. A log of recent errors
/// would depend on the order of calculation, so the cell's formula is worked through afresh.
std::string explain(const Area& cells, const Workbook& workbook);

}  // namespace sitcalc
