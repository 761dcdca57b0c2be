#include "sitcalc/generations.hpp"
#include <cmath>
#include <random>
#include "sitcalc/error.hpp"
#include "sitcalc/knipling.hpp"
#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

TEST(Generations, TheCriticalReleaseSeparatesSuccessFromFailure) {
  std::mt19937 random(9);
  std::uniform_real_distribution<double> unit(0.05, 0.9);
  for (int i = 0; i < 50; ++i) {
    const double wild = 1e5 * unit(random);
    const double lambda = 1 / unit(random);
    const GenerationModel model{lambda, {unit(random), unit(random) / lambda}};
    const double critical = critical_release(wild, lambda, model.males);
    EXPECT_NEAR(project_generations(model, wild, std::vector{critical}, 5).back().wild / wild, 1,
                1e-9);
    EXPECT_GT(generations_to_elimination(model, wild, std::vector{1.05 * critical}), 0);
    EXPECT_THROW(generations_to_elimination(model, wild, std::vector{critical}), NotFound);
    EXPECT_THROW(generations_to_elimination(model, wild, std::vector{0.95 * critical}), NotFound);
    const auto equilibria = generation_equilibria(model, critical);
    ASSERT_EQ(equilibria.size(), 2);
    EXPECT_TRUE(equilibria[0].stable && !equilibria[1].stable);
    EXPECT_NEAR(equilibria[1].wild / wild, 1, 1e-9);
  }
}

TEST(Generations, AFailingPlanSaysWhy) {
  EXPECT_THAT(shown(R"(=SIT_GENERATIONS(100;5;1E6;"mated_immigrants=1"))"),
              fails_with("#N/A", "Immigrants"));
  EXPECT_THAT(shown(R"(=SIT_GENERATIONS(100;5;1E6;"residual_fertility=0.3"))"),
              fails_with("#N/A", "residual_fertility"));
  EXPECT_THAT(shown("=SIT_GENERATIONS(100;5;10)"), fails_with("#N/A", "too small"));
  EXPECT_THAT(shown("=SIT_PROJECT(100;5;0;1000)"), fails_with("#NUM!", "past any number"));
  EXPECT_EQ(number(R"(=SIT_PICK(SIT_PROJECT(100;5;1E4;1000);"wild";-1))"), 0);
}

TEST(Generations, EquilibriaOfRickersModel) {
  // ln λ / (2 crowding), which is stable while ln λ is below 2.
  for (const double lambda : {3.0, 9.0}) {
    const auto equilibria = generation_equilibria({.lambda = lambda, .crowding = 0.001}, 0);
    ASSERT_EQ(equilibria.size(), 2);
    EXPECT_FALSE(equilibria[0].stable);
    EXPECT_NEAR(equilibria[1].wild, std::log(lambda) / 0.002, 1e-9);
    EXPECT_EQ(equilibria[1].stable, lambda < 7);
  }
  EXPECT_EQ(generation_equilibria({1}, 50).size(), 1);
  EXPECT_THAT(shown("=SIT_EQUILIBRIA(1;0)"), fails_with("#NUM!", "every population"));
  EXPECT_THAT(shown(R"(=SIT_EQUILIBRIA(5;10;"mated_immigrants=50"))"),
              fails_with("#N/A", "no equilibrium"));
}

TEST(Knipling, HisTables) {
  const ControlComparison third = compare_control(1e6, 5, 0.9, 3).back();
  EXPECT_NEAR(third.untreated, 125e6, 1e-3);
  EXPECT_NEAR(third.killed, 125'000, 1e-6);
  EXPECT_NEAR(third.sterilised, 125, 1e-9);
  const auto table_3 = trap_and_sterilise(200, {0.25}, 6);
  EXPECT_NEAR(table_3[3].sterilised, 156, 0.5);
  EXPECT_NEAR(table_3[6].removed, 405, 0.6);
  const auto table_4 = trap_and_sterilise(1000, {.share = 0.9, .once = true}, 6);
  EXPECT_NEAR(table_4[2].females, 18.5, 0.05);
  EXPECT_NEAR(table_4[2].sterile_males, 112.5, 1e-12);
}

TEST(Releases, TheRatioAskedForIsTheOneHeld) {
  const ReleaseRhythm weekly{0.8, 7};
  EXPECT_NEAR(standing_males(release_for_ratio(100, 30, weekly), weekly).mean, 3000, 1e-9);
  EXPECT_NEAR(standing_males(release_for_ratio(100, 30, weekly, RatioBasis::trough), weekly).trough,
              3000, 1e-9);
  EXPECT_GT(mean_fertility_factor(100, 350, weekly), mean_fertility_factor(100, 50, {0.8, 1}));
}

TEST(Releases, ClumpingByItsLimitsAndAClosedForm) {
  EXPECT_NEAR(clumped_release_factor(5, 1e9), 1, 1e-8);
  EXPECT_NEAR(clumped_release_factor(1e7, 0.5), 3, 1e-5);
  // For k = 1 and S = 1, the mean of x² / (x + 1) is the Gompertz constant.
  constexpr double lambda = 1 / 0.596347362323194;
  EXPECT_NEAR(clumped_release_factor(lambda, 1), 1 / (lambda - 1), 1e-8);
}

}  // namespace
}  // namespace sitcalc::testing
