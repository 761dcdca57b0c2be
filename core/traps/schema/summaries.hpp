#pragma once

#include <vector>

#include "traps/schema/row_keys.hpp"

namespace sitcalc::traps {

/// Takes out of a row of traps' columns those whose figures show them to be totals or means of the
/// others, and asks about any that only hints at it.
void drop_summaries(Draft& draft, Rows& rows, std::vector<Id>& series);

}  // namespace sitcalc::traps
