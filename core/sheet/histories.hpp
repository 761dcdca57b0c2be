#pragma once

#include <optional>
#include <vector>
#include "sheet/ranges.hpp"
#include "sitcalc/jolly_seber.hpp"

namespace sitcalc {

/// From a row of 0 and 1 per insect, or from one cell per insect such as 0110.
std::vector<CaptureHistory> read_histories(const Range& histories,
                                           const std::optional<Range>& frequencies);

}  // namespace sitcalc
