#pragma once

#include <vector>
#include "sitcalc/leslie.hpp"

namespace sitcalc {

/// The dominant eigenvalue of a square matrix that has no negative entry.
double perron_root(const ProjectionMatrix& matrix);

struct PerronVectors {
  double root = 0;
  /// Each adds up to 1.
  std::vector<double> right;
  std::vector<double> left;
};

/// Throws a DomainError if the root is 0 or repeated, since the vectors are then not settled.
PerronVectors perron_vectors(const ProjectionMatrix& matrix);

}  // namespace sitcalc
