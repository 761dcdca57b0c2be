#pragma once

#include <optional>

#include "sheet/ranges.hpp"
#include "sitcalc/jolly_seber.hpp"

namespace sitcalc {

/// Reads a study from the guideline's Table 3a: either way round, with or without its empty edges,
/// and with or without room left for later occasions.
RecaptureStudy read_recapture_study(const Range& recaptures, const Range& caught,
                                    const std::optional<Range>& released);

}  // namespace sitcalc
