#pragma once

#include <vector>

#include "traps/log.hpp"

namespace sitcalc::traps {

/// Reads the labels of rows that each hold one sex or one kind of fly, and marks the rows of a sex
/// that is not used as unwanted. Returns, for each entry, the role of a label that could not be
/// read, or Role::none.
std::vector<Role> read_items(Log& log);

}  // namespace sitcalc::traps
