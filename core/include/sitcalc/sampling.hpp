#pragma once

#include <optional>
#include <span>
#include <vector>
#include "sitcalc/limits.hpp"

namespace sitcalc {

/// A mean per unit, with limits from Student's t (guideline 3.3).
struct SampleMean {
  double units = 0;
  double mean = 0;
  double se = 0;
  Limits limits;
};

SampleMean simple_random_sample(std::span<const double> values, double confidence);

/// Each stratum is weighted by its size, or by its sample's if `sizes` is empty.
SampleMean stratified_sample(const std::vector<std::vector<double>>& strata,
                             std::span<const double> sizes, double confidence);

struct ClusterMean : SampleMean {
  /// The ratio estimator's, which leaves out the guideline's second term.
  double se_between = 0;
};

ClusterMean cluster_sample(const std::vector<std::vector<double>>& clusters, double confidence);

/// The units needed for limits of ± precision × mean. Counts are random if there is no `k`.
double sample_size(double mean, double precision, std::optional<double> k, double confidence);

}  // namespace sitcalc
