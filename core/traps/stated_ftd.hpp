#pragma once

#include <optional>

#include "cells/cell.hpp"

namespace sitcalc::traps {

/// An FTD as someone reported it.
struct StatedFtd {
  double value = 0;
  /// Those that it shows, but at least two.
  int decimals = 2;

  /// Whether it is what rounding that FTD would give.
  [[nodiscard]] bool agrees_with(double ftd) const;
};

/// Empty unless the cell is a number or spells one. A single mark is a decimal mark.
std::optional<StatedFtd> ftd_in(const Cell& cell);

}  // namespace sitcalc::traps
