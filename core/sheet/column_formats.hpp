#pragma once

#include <cstddef>
#include <string_view>
#include "cells/cell.hpp"

namespace sitcalc {

/// The English number format that suits a column of a result table, by its name and its values.
/// Empty for a column of text.
std::string_view column_format(const Grid& table, std::size_t column);

}  // namespace sitcalc
