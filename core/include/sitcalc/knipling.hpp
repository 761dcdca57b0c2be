#pragma once

#include <vector>

namespace sitcalc {

// The comparisons in Knipling (1959). Each runs from generation 0.

struct ControlComparison {
  double untreated = 0;
  double killed = 0;
  double sterilised = 0;
  double released = 0;
};

/// `share` is killed, or sterilised in both sexes, in each generation, or is the sterile share of
/// the males in the first under a constant release.
std::vector<ControlComparison> compare_control(double wild, double lambda, double share,
                                               double generations);

/// An animal whose trapped females are removed, and whose trapped males are sterilised and let go.
struct TrapAndSterilise {
  double share = 0;       ///< Of each sex, trapped.
  double young = 2;       ///< Per fertile pair.
  double survival = 0.5;  ///< Of adults, to the next generation.
  double competitiveness = 1;
  bool once = false;  ///< Trapping in generation 0 only.
};

/// Counted before the trapping.
struct TrappedGeneration {
  double untreated = 0;
  double removed = 0;
  double sterilised = 0;
  double females = 0;
  double sterile_males = 0;
};

std::vector<TrappedGeneration> trap_and_sterilise(double population, const TrapAndSterilise& plan,
                                                  double generations);

}  // namespace sitcalc
