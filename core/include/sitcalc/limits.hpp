#pragma once

#include <optional>

namespace sitcalc {

/// Confidence limits.
struct Limits {
  double low = 0;
  double high = 0;
};

/// Limits of which the data may give only the lower.
struct OpenLimits {
  double low = 0;
  std::optional<double> high;
};

}  // namespace sitcalc
