#pragma once

#include <cstddef>
#include <string>

#include "cells/address.hpp"
#include "cells/cell.hpp"
#include "cells/text.hpp"

namespace sitcalc::traps {

/// The part of one sheet that a formula refers to.
struct Sheet {
  std::string name;
  Grid cells;
  /// Where `cells` starts.
  std::size_t top = 0;
  std::size_t left = 0;

  /// As in Sheet.E18.
  [[nodiscard]] std::string name_of(std::size_t row, std::size_t column) const {
    return name + '.' + cell_name({0, top + row, left + column});
  }
};

inline bool is_blank(const Cell& cell) {
  return cell.empty() || (cell.text() != nullptr && trimmed(*cell.text()).empty());
}

}  // namespace sitcalc::traps
