#include "sitcalc/male_quality.hpp"
#include "sitcalc/releases.hpp"
#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

TEST(MaleQuality, FriedsIndexGivesBackTheCompetitiveness) {
  const double fertile = fertility_factor(100, 700, {0.3});
  EXPECT_NEAR(fried_competitiveness({0.9, 0.9 * fertile + 0.02 * (1 - fertile), 0.02}, 7), 0.3,
              1e-12);
  EXPECT_NEAR(induced_sterility(0.9, 0.9 * fertile), 1 - fertile, 1e-12);
  EXPECT_THAT(shown("=FRIED_C(0.8;0.9;5)"), fails_with("#NUM!", "control_hatch"));
}

TEST(MaleQuality, TheSampleIsTheSmallestWhoseLimitIsLowEnough) {
  for (const double limit : {0.002, 0.01, 0.2}) {
    const double pairings = residual_fertility_sample(limit, 0.95);
    EXPECT_LE(residual_fertility_limit(0, pairings, 0.95), limit);
    EXPECT_GT(residual_fertility_limit(0, pairings - 1, 0.95), limit);
  }
}

}  // namespace
}  // namespace sitcalc::testing
