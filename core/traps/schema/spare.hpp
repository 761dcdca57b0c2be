#pragma once

#include "traps/schema/counts.hpp"
#include "traps/schema/row_keys.hpp"

// The columns of numbers that no heading explains.
namespace sitcalc::traps {

/// The count of a table in which no heading names one: the only column that can be, or else the
/// likeliest, with a question. Empty if there is none.
Candidates guess_count(Draft& draft, Rows& rows);

/// Marks the columns that are left over though they could be counts or days, and offers them.
void offer_spare_columns(Draft& draft, Rows& rows, bool count_is_headed);

}  // namespace sitcalc::traps
