#pragma once

#include "models/checks.hpp"
#include "sitcalc/releases.hpp"

namespace sitcalc {

inline void check(const SterileMales& males) {
  require_positive("competitiveness", males.competitiveness);
  require_share("residual_fertility", males.residual_fertility);
}

/// The fertility factor, for inputs that are already checked. With no male at all it is 0.
inline double fertile_share(double wild, double sterile, const SterileMales& males) {
  const double rivals = males.competitiveness * sterile;
  return wild + rivals > 0 ? (wild + males.residual_fertility * rivals) / (wild + rivals) : 0;
}

}  // namespace sitcalc
