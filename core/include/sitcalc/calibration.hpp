#pragma once

#include <optional>
#include <span>
#include "sitcalc/limits.hpp"

namespace sitcalc {

/// What is fitted besides a + b x: nothing, c x², d / x, or both.
enum class CalibrationTerms { linear, quadratic, reciprocal, both };

struct Calibration {
  double estimate = 0;
  /// Of one new observation. Empty if the curve passes through every point of necessity.
  std::optional<Limits> limits;
  double a = 0;
  double b = 0;
  std::optional<double> c;
  std::optional<double> d;
  std::optional<double> r_squared;
};

/// The population at an index of `at`, from pairs of index and population (guideline 4.2.5).
Calibration calibrate(std::span<const double> index, std::span<const double> population, double at,
                      CalibrationTerms terms, double confidence);

}  // namespace sitcalc
