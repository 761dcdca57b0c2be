#include "sitcalc/dispersal.hpp"
#include <cmath>
#include <numbers>
#include <random>
#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

TEST(Dispersal, RingsTurnDensitiesBackIntoTheTrueSpread) {
  constexpr double diffusion = 400;
  constexpr double time = 3;
  Recaptures line{.distances = {}};
  for (int trap = 0; trap < 80; ++trap) {
    const double distance = line.distances.emplace_back(2.5 + 5 * trap);
    line.catches.push_back(std::exp(-distance * distance / (4 * diffusion * time)));
  }
  EXPECT_NEAR(diffusion_coefficient(line, time), diffusion / 2, 1);
  line.ring_width = 5;
  EXPECT_NEAR(diffusion_coefficient(line, time), diffusion, 1);
  EXPECT_NEAR(mean_dispersal(line), std::sqrt(std::numbers::pi * diffusion * time), 0.1);
}

TEST(Dispersal, ARingIncludesItsOuterEdge) {
  // 0.3 / 0.1 is just below 3 in binary, and 2.1 / 0.7 just above. The weights are 1 and 5.
  EXPECT_NEAR(number("=DISPERSAL_MEAN({0;0.3};{1;1};0.1)"), 0.25, 1e-12);
  EXPECT_NEAR(number("=DISPERSAL_MEAN({0;2.1};{1;1};0.7)"), 1.75, 1e-12);
  EXPECT_THAT(shown("=DIFFUSION_D({1;2};1;;;5)"), fails_with("#VALUE!", "catches"));
}

TEST(Dispersal, DistanceAndTimeAreInverses) {
  EXPECT_NEAR(dispersal_time(0.29, root_mean_square_distance(0.29, 12)), 12, 1e-12);
  EXPECT_NEAR(dispersal_radius(0.29, 12, 1 - std::exp(-1)), root_mean_square_distance(0.29, 12),
              1e-12);
}

TEST(CorrelatedWalk, MatchesSimulatedWalks) {
  constexpr int walks = 4000;
  std::mt19937 random(4);
  std::normal_distribution<double> noise;
  double sum = 0;
  for (int walk = 0; walk < walks; ++walk) {
    double x = 0;
    double y = 0;
    double heading = 0;
    for (int step = 0; step < 20; ++step) {
      const double length = 2 + 0.5 * noise(random);
      heading += 0.6 * noise(random);
      x += length * std::cos(heading);
      y += length * std::sin(heading);
    }
    sum += x * x + y * y;
  }
  EXPECT_NEAR(sum / walks / mean_squared_distance({2, std::exp(-0.18), 0.5}, 20), 1, 0.03);
  EXPECT_NEAR(mean_squared_distance({1, 1 - 1e-13}, 100), 10'000, 1e-6);
}

}  // namespace
}  // namespace sitcalc::testing
