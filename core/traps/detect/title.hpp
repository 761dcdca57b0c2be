#pragma once

#include "traps/detect/proposal.hpp"

namespace sitcalc::traps {

Title read_title(Page& page, Id first_row, Id end_row);

/// Whether a row just above new headings belongs to their title, and not to the table before.
bool is_title_row(const Page& page, Id row);

}  // namespace sitcalc::traps
