#pragma once

namespace sitcalc {

/// Flies per trap per day (guideline 4.2.3).
double ftd(double flies, double traps, double days);

}  // namespace sitcalc
