#pragma once

namespace sitcalc {

/// Confidence limits.
struct Limits {
  double low = 0;
  double high = 0;
};

}  // namespace sitcalc
