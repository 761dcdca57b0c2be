#pragma once

#include <vector>

#include "traps/log.hpp"

namespace sitcalc::traps {

/// Open questions first, and then the sheets' order. The log must have been read for auditing.
std::vector<Finding> audit(const Log& log);

/// What can truly be said of a log that has no findings.
Message all_clear(const Log& log);

}  // namespace sitcalc::traps
