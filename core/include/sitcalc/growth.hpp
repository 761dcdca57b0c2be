#pragma once

#include <optional>

namespace sitcalc {

enum class GrowthModel { logistic, ricker };

/// Geometric growth, or growth towards a capacity (guideline 6.2.1).
double grown_population(double start, double lambda, double time,
                        std::optional<double> capacity = {},
                        GrowthModel model = GrowthModel::logistic);

// Weidhaas and others' bookkeeping of a population under a known share of sterile matings.

/// The growth per generation that there would have been without the sterility.
double rate_of_increase(double parents, double offspring, double sterility = 0);
/// The wild males among which the released ones cause that sterility.
double population_from_sterility(double released, double sterility, double competitiveness = 1);
/// The sterility that cuts each generation by the share `reduction`.
double sterility_required(double lambda, double reduction = 0);

}  // namespace sitcalc
