#include "sitcalc/logistic.hpp"
#include <array>
#include <cmath>
#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

TEST(Logistic, BreakpointsAreWithinThreePercentOfTable1) {
  for (const auto& [birth, death, both, males] : {std::array{10.0, 1.0, 6.3, 7.6},
                                                  {10, 5, 2.36, 2.7},
                                                  {100, 1, 740, 880},
                                                  {100, 5, 667, 820}}) {
    for (const double crowding : {1e-3, 1e-6}) {
      EXPECT_NEAR(logistic_breakpoint({birth, death, crowding}).release * crowding / both, 1, 0.03);
      EXPECT_NEAR(logistic_breakpoint({birth, death, crowding, ReleasedSexes::males}).release *
                      crowding / males,
                  1, 0.03);
    }
  }
}

TEST(Logistic, TrajectoriesSettleBelowTheBreakpointAndCollapseAboveIt) {
  for (const ReleasedSexes sexes :
       {ReleasedSexes::both, ReleasedSexes::males, ReleasedSexes::females}) {
    for (const LogisticPest& pest :
         {LogisticPest{10, 1, 1e-3, sexes, 5e-4}, {100, 5, 1e-6, sexes}}) {
      const double breakpoint = logistic_breakpoint(pest).release;
      const double capacity = logistic_equilibria(pest, 0)[0].state.wild;
      const LogisticState stable = logistic_equilibria(pest, 0.95 * breakpoint).back().state;
      const LogisticState end =
          logistic_trajectory(pest, 0.95 * breakpoint, capacity, 1e7, 3).back();
      EXPECT_NEAR(end.wild / stable.wild, 1, 1e-6);
      EXPECT_NEAR(end.sterile / stable.sterile, 1, 1e-6);
      EXPECT_EQ(logistic_trajectory(pest, 1.05 * breakpoint, capacity, 1e7, 3).back().wild, 0);
    }
  }
}

TEST(Logistic, HasItsClosedFormsWithOneKindOfInsect) {
  EXPECT_NEAR(logistic_trajectory({3, 1, 0.001}, 0, 10, 2, 4).back().wild,
              1000 / (1 + 99 * std::exp(-4)), 1e-6);
  EXPECT_NEAR(logistic_trajectory({3, 0.5, 0}, 40, 0, 2, 1).back().sterile, 80 * (1 - std::exp(-1)),
              1e-7);
  EXPECT_THAT(shown("=SIT_LOGISTIC_PROJECT(100;1;0;0;10;50;5)"),
              fails_with("#NUM!", "past any number"));
}

}  // namespace
}  // namespace sitcalc::testing
