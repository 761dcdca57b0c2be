#pragma once

#include <optional>
#include <vector>

#include "traps/schema/layout.hpp"

namespace sitcalc::traps {

/// The likeliest headings near the top of a sheet. Empty if no row has a word of ours.
std::optional<HeadingRow> find_headings(const Context& context);

/// The tables of a sheet: one, or one more each time that headings come again. None if the sheet
/// is empty.
std::vector<Section> find_sections(const Context& context);

}  // namespace sitcalc::traps
