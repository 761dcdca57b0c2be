#pragma once

#include "sitcalc/limits.hpp"

// Boost.Math's distributions, behind plain functions.
namespace sitcalc {

/// Exact (Garwood) limits of the mean of a Poisson count, which need not be whole.
Limits poisson_limits(double count, double confidence);

/// Exact (Clopper–Pearson) limits of a share.
Limits binomial_limits(double successes, double trials, double confidence);

}  // namespace sitcalc
