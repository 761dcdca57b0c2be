#include "sitcalc/releases.hpp"

#include <random>

#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

TEST(CriticalRelease, MatchesTheGuideline) {
  EXPECT_EQ(critical_release(50, 16), 750);
  EXPECT_EQ(critical_release(50, 1, {.residual_fertility = 1}), 0);
}

TEST(CriticalRelease, HoldsThePopulationStill) {
  std::mt19937 random(2);
  std::uniform_real_distribution<double> unit(0.01, 0.99);
  for (int i = 0; i < 200; ++i) {
    const double wild = 1e4 * unit(random);
    const double lambda = 1 / unit(random);
    const SterileMales males{unit(random), unit(random) / lambda};
    const double rivals = males.competitiveness * critical_release(wild, lambda, males);
    EXPECT_NEAR(lambda * (wild + males.residual_fertility * rivals) / (wild + rivals), 1, 1e-12);
  }
}

TEST(CriticalRelease, SaysWhyAPlanCannotWork) {
  EXPECT_THAT(shown("=SIT_CRITICAL_RELEASE(9;5;1;0.3)"),
              fails_with("#NUM!", "residual_fertility is 0.3", "0.2"));
  // 49 × (1 / 49) falls just short of 1 in floating point.
  EXPECT_THAT(shown("=SIT_CRITICAL_RELEASE(9;49;1;1/49)"), fails_with("#NUM!", "residual"));
  EXPECT_THAT(shown("=SIT_CRITICAL_RELEASE(9;5;1;2)"), fails_with("#NUM!", "90%"));
  EXPECT_THAT(shown("=SIT_CRITICAL_RELEASE(9;5;0)"), fails_with("#NUM!", "competitiveness is 0"));
  EXPECT_THAT(shown("=SIT_CRITICAL_RELEASE(1E300;1E300)"), fails_with("#NUM!", "no finite answer"));
}

}  // namespace
}  // namespace sitcalc::testing
