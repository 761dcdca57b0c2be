#pragma once

#include <optional>
#include <vector>

namespace sitcalc {

/// Recaptures around a point of release (guideline 6.1.3).
struct Recaptures {
  std::vector<double> distances;
  /// Of the trap at each distance. Empty if each distance is one insect's.
  std::vector<double> catches = {};
  /// Weights each trap by the area of its ring over the number of traps in that ring.
  std::optional<double> ring_width = std::nullopt;
};

double mean_dispersal(const Recaptures& recaptures);

/// In squared distance per unit of time. `dimensions` is 1 or 2.
double diffusion_coefficient(const Recaptures& recaptures, double time, double dimensions = 2);

// In two dimensions.
double root_mean_square_distance(double diffusion, double time);
/// The time at which that distance reaches `distance`.
double dispersal_time(double diffusion, double distance);
/// The radius that holds a share of the insects.
double dispersal_radius(double diffusion, double time, double share);

struct CorrelatedWalk {
  double step_length = 0;
  double mean_cosine = 0;  ///< Of the turns between steps.
  double step_sd = 0;
};

/// Guideline eq. 50.
double mean_squared_distance(const CorrelatedWalk& walk, double steps);

}  // namespace sitcalc
