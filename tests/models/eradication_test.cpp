#include "sitcalc/eradication.hpp"

#include <cmath>
#include <random>

#include "sitcalc/buffers.hpp"
#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

TEST(BufferWidth, IsTheGuidelinesConstantOverGamma) {
  EXPECT_NEAR(number("=BUFFER_WIDTH(1;3;2)"), 13.8, 0.02);
  // γ = √((5 − 2 × 0.5) / 1) = 2.
  EXPECT_DOUBLE_EQ(buffer_width({1, 5, 2, 0.5}, std::exp(-6)), 3);
}

TEST(BufferWidth, NeedsDeathsToOutweighBirths) {
  EXPECT_THAT(shown("=BUFFER_WIDTH(1;0.02;0.1)"), fails_with("#NUM!", "death is 0.02", "0.1"));
  // 0.7 × 0.1 falls just short of 0.07 in floating point.
  EXPECT_THAT(shown("=BUFFER_WIDTH(1;0.07;0.7;;0.1)"), fails_with("#NUM!", "death is 0.07"));
  EXPECT_THAT(shown("=BUFFER_WIDTH(1;3;2;1)"), fails_with("#NUM!", "fraction"));
}

TEST(TrapsRequired, IsTheFewestThatMeetTheRisk) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> unit(0.001, 0.5);
  for (int i = 0; i < 200; ++i) {
    const Survey survey{100 * unit(random), unit(random), unit(random)};
    const double risk = unit(random);
    const double rate = survey.days * survey.efficiency * survey.density;
    const double traps = traps_required(survey, risk);
    EXPECT_LE(std::exp(-traps * rate), risk);
    EXPECT_GT(std::exp(-(traps - 1) * rate), risk);
  }
}

TEST(TrapsRequired, DoesNotGoUpOnNoise) {
  for (int traps = 1; traps <= 200; ++traps) {
    EXPECT_EQ(traps_required({7, 0.1, 0.1}, std::exp(-0.07 * traps)), traps);
  }
}

TEST(Eradication, TheDaysRequiredAreTheFewestThatMeetTheRisk) {
  for (const double detectability : {0.003, 0.1, 0.6}) {
    const LocalTrapping trapping{detectability, 0.7};
    const double days = trap_days_required(trapping, 0.01);
    EXPECT_LE(zero_catch_probability(trapping, days), 0.01);
    EXPECT_GT(zero_catch_probability(trapping, days - 1), 0.01);
  }
  EXPECT_EQ(trap_days_required({1, 1}, 0.01), 1);
  EXPECT_GE(detection_probability(traps_required({9, 0.02, 0.3}, 0.05), {9, 0.02, 0.3}), 0.95);
}

TEST(BreakEven, TheCoreJustPaysForItsBuffer) {
  // A core of 6 by 2 inside a buffer of 1 has 12 units of area, and the buffer 20.
  EXPECT_NEAR(break_even_area(1, {110, 50, 10, 200, 3}), 12, 1e-12);
}

}  // namespace
}  // namespace sitcalc::testing
