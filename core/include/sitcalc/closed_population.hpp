#pragma once

#include <optional>
#include <vector>
#include "sitcalc/lincoln.hpp"

namespace sitcalc {

/// One occasion of a study in which each catch is marked and let go.
struct MarkingOccasion {
  double caught = 0;
  double recaptured = 0;
  double released = 0;  ///< Includes recaptured insects that were let go again.
};

struct PopulationEstimate {
  std::optional<double> population;
  std::optional<double> low;
  std::optional<double> high;
};

struct SchnabelEstimates {
  PopulationEstimate schnabel;
  PopulationEstimate chapman;
  PopulationEstimate schumacher;
};

/// The first occasion's recaptures and the last one's releases play no part.
SchnabelEstimates schnabel(const std::vector<MarkingOccasion>& occasions, double confidence);

/// The joint hypergeometric estimate (guideline 4.1.4). Each sample's `marked` are those at large.
double joint_hypergeometric_population(const std::vector<RecaptureSample>& samples);

/// Its profile likelihood limits.
OpenLimits joint_hypergeometric_limits(const std::vector<RecaptureSample>& samples,
                                       double confidence);

}  // namespace sitcalc
