#pragma once

#include <optional>
#include <span>

namespace sitcalc {

struct ThermalRequirement {
  double base = 0;
  double degree_days = 0;
  std::optional<double> r_squared;
};

/// From the days that a stage takes at each of several constant temperatures.
ThermalRequirement development_threshold(std::span<const double> temperatures,
                                         std::span<const double> days);

/// A stage takes (1 + exp(a − b T)) / rate days (guideline 5.2.2).
struct DevelopmentCurve {
  double a = 0;
  double b = 0;
  double rate = 0;
};

double development_days(double temperature, const DevelopmentCurve& curve);

// In °C.
double tsetse_pupal_days(double temperature);
double tsetse_first_larva_days(double temperature);

}  // namespace sitcalc
