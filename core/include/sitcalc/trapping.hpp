#pragma once

#include <optional>
#include <span>

#include "sitcalc/limits.hpp"

namespace sitcalc {

/// Flies per trap per day (guideline 4.2.3).
double ftd(double flies, double traps, double days);

/// All the flies over all the trap-days, with a catch and an exposure for each trap that was read.
double pooled_ftd(std::span<const double> catches, std::span<const double> days);

/// Exact Poisson limits of an FTD. `dispersion` is the catches' variance over their mean, which
/// widens the limits where it is above 1.
Limits ftd_limits(double flies, double trap_days, double confidence, double dispersion = 1);

struct SterileWildRatio {
  /// Empty if no wild fly was caught, as is `high`.
  std::optional<double> ratio;
  double low = 0;
  std::optional<double> high;
};

/// Sterile flies per wild fly, with the exact binomial limits of the sterile share, as odds.
SterileWildRatio sterile_wild_ratio(double sterile, double wild, double confidence);

/// A total catch, and how many times its variance exceeds a Poisson count's.
struct ClumpedCatch {
  double flies = 0;
  double dispersion = 1;
};

/// Limits of sterile flies per wild fly that allow for clumping. With no wild catch, only the
/// lower.
OpenLimits clumped_ratio_limits(const ClumpedCatch& sterile, const ClumpedCatch& wild,
                                double confidence);

/// The share of traps that caught any.
double trap_coverage(std::span<const double> catches);

/// Sterile per wild male, from a catch whose males are not marked (guideline 10.1.2).
double overflooding_from_sexes(double males, double females, double wild_males_per_female = 1);

/// The release density that would turn the observed ratio into the target, held within the bounds.
double release_density(double current, double observed_ratio, double target_ratio,
                       std::optional<double> minimum = {}, std::optional<double> maximum = {});

}  // namespace sitcalc
