#pragma once

#include <optional>
#include <string_view>

#include "cells/cell.hpp"

// Calc's operators on single values that are not errors. An empty result is an error of Calc's own.
namespace sitcalc::formula {

/// A cell as Calc reads it where a number is needed: a blank is 0, and text must be unambiguous.
std::optional<double> as_number(const Cell& cell);

std::optional<Cell> apply_unary(std::string_view symbol, const Cell& operand);

/// `decimal_mark` is for numbers that & turns into text.
std::optional<Cell> apply_binary(std::string_view symbol, const Cell& left, const Cell& right,
                                 char decimal_mark);

}  // namespace sitcalc::formula
