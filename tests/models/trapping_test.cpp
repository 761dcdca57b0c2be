#include "sitcalc/trapping.hpp"

#include <cmath>

#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

TEST(Ftd, IsFliesOverTrapDays) {
  EXPECT_DOUBLE_EQ(ftd(21, 30, 7), 0.1);
  EXPECT_EQ(ftd(0, 30, 7), 0);
  EXPECT_THAT(shown("=FTD(-1;2;7)"), fails_with("#NUM!", "flies is -1"));
  EXPECT_THAT(shown("=FTD(1;2;0)"), fails_with("#NUM!", "days is 0"));
}

TEST(Ftd, PoolsOnlyTheTrapsThatWereRead) {
  EXPECT_DOUBLE_EQ(Sheet("Catch|Days\n4|7\n|7\n10|21\n0|0").number("=FTD_POOLED(A1:A5;B1:B5)"),
                   0.5);
  EXPECT_DOUBLE_EQ(number("=FTD_POOLED({4;\"NA\";10};7)"), 1);
  EXPECT_THAT(shown("=FTD_POOLED({4;1};{7;0})"), fails_with("#NUM!", "days"));
}

TEST(Ftd, AnEmptyCatchHasTheClosedFormLimit) {
  // exp(−mean) = 0.025.
  EXPECT_NEAR(number("=SIT_PICK(FTD_INTERVAL(0;100);\"high\")"), -std::log(0.025) / 100, 1e-14);
}

TEST(SterileWildRatio, WithNoWildFlyHasOnlyALowerLimit) {
  const double share = std::pow(0.025, 1.0 / 50);
  EXPECT_NEAR(number("=SIT_PICK(STERILE_WILD_RATIO(50;0);\"low\")"), share / (1 - share), 1e-10);
  EXPECT_THAT(shown("=SIT_PICK(STERILE_WILD_RATIO(50;0);\"high\")"), fails_with("#N/A"));
}

TEST(SterileWildRatio, AnyCatchHasLimitsAroundIt) {
  for (const double confidence : {0.5, 0.9, 0.95, 0.999}) {
    for (double sterile = 0; sterile < 1e9; sterile = std::floor(sterile * 1.4 + 1)) {
      for (double wild = 1; wild < 1e6; wild = std::floor(wild * 1.2 + 1)) {
        const auto [ratio, low, high] = sterile_wild_ratio(sterile, wild, confidence);
        ASSERT_TRUE(low <= ratio && ratio < high) << sterile << ' ' << wild;
      }
    }
  }
}

TEST(ReleaseDensity, StaysWithinItsBounds) {
  EXPECT_EQ(number("=RELEASE_DENSITY(1000;200;50;400;3000)"), 400);
  EXPECT_EQ(number("=RELEASE_DENSITY(1000;5;50;;3000)"), 3000);
  EXPECT_THAT(shown("=RELEASE_DENSITY(1000;5;50;900;800)"), fails_with("#NUM!", "minimum"));
}

}  // namespace
}  // namespace sitcalc::testing
