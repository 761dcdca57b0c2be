#pragma once

#include <optional>
#include <span>
#include <vector>

namespace sitcalc {

/// By rows. Entry [i][j] is what one insect of class j adds to class i in a step.
using ProjectionMatrix = std::vector<std::vector<double>>;

/// `survival` leads from each class to the next, and so has one value fewer (guideline 6.3.1).
ProjectionMatrix leslie_matrix(std::span<const double> fertility, std::span<const double> survival);

/// The classes at each step, from `start` itself on.
std::vector<std::vector<double>> project_classes(const ProjectionMatrix& matrix,
                                                 std::span<const double> start, double steps);

/// The long-run growth per step of any matrix that has no negative entry.
double growth_rate(const ProjectionMatrix& matrix);

struct StableClass {
  double share = 0;
  /// Relative to the first class. Empty if that one leaves no descendants.
  std::optional<double> reproductive_value;
};

std::vector<StableClass> stable_classes(const ProjectionMatrix& matrix);

/// Each entry's share in the growth rate. They add up to 1.
ProjectionMatrix elasticities(const ProjectionMatrix& matrix);

}  // namespace sitcalc
