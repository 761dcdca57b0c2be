#pragma once

#include <optional>
#include <span>
#include <vector>

namespace sitcalc {

/// The curve that the temperature is taken to follow between a day's minimum and maximum.
enum class DayCurve { sine, triangle, double_sine, double_triangle, average, hourly };

/// Above the upper threshold development stays at its top speed, stops, or slows down.
enum class Cutoff { horizontal, vertical, intermediate };

struct DegreeDayModel {
  double base = 0;
  std::optional<double> upper = std::nullopt;
  DayCurve method = DayCurve::sine;
  Cutoff cutoff = Cutoff::horizontal;
};

/// The degree-days of each of a run of consecutive days (guideline 5.2.1).
std::vector<double> daily_degree_days(std::span<const double> tmin, std::span<const double> tmax,
                                      const DegreeDayModel& model);

/// Their sum.
double degree_days(std::span<const double> tmin, std::span<const double> tmax,
                   const DegreeDayModel& model);

}  // namespace sitcalc
