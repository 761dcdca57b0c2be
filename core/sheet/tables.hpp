#pragma once

#include <string_view>

#include "cells/cell.hpp"
#include "cells/document.hpp"

// Work on a result table, whose first row holds the column names.
namespace sitcalc {

/// One cell. `row` counts data rows, from the end if negative, or is text to find in the first
/// column.
Cell pick(const Grid& table, std::string_view column, const Cell& row,
          const DocumentSettings& document);

/// The table at exactly `rows` rows. If it is cut, its last row says by how much.
Grid pad(Grid table, double rows, const DocumentSettings& document);

}  // namespace sitcalc
