#pragma once

#include <optional>

#include "traps/candidates/draft.hpp"

namespace sitcalc::traps {

/// How much a column's heading, or else its kind, speaks against its naming traps.
namespace hint {
constexpr double trap = 0, identifier = 0.2, place = 0.3, type = 0.4, coordinates = 0.45,
                 words = 0.6, numbers = 0.9;
}

/// Empty if the column can be no part of a name.
std::optional<double> hint_of(const Draft& draft, Id x);

/// Where a heading has a name beside its time, adds the readings in which that is the trap or area.
void add_names_across(const Draft& draft, std::vector<Alternative>& all);

}  // namespace sitcalc::traps
