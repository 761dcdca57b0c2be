#include "sitcalc/degree_days.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

using Numbers = std::vector<double>;

/// The mean development over half a day that runs from one temperature to another, by small steps.
double integrated(double from, double to, bool sine, const DegreeDayModel& model) {
  constexpr int steps = 4000;
  double sum = 0;
  for (int i = 0; i < steps; ++i) {
    const double time = (i + 0.5) / steps;
    const double now =
        from + (to - from) * (sine ? (1 - std::cos(std::numbers::pi * time)) / 2 : time);
    if (now <= *model.upper || model.cutoff == Cutoff::horizontal) {
      sum += std::clamp(now, model.base, *model.upper) - model.base;
    }
  }
  return sum / steps;
}

TEST(DegreeDays, SineMatchesTheGuidelinesTableA2) {
  for (const auto& [f, p] :
       {std::pair{0.0, 1.0}, {0.2, 0.678}, {0.43, 0.392}, {0.6, 0.225}, {0.9, 0.027}}) {
    EXPECT_NEAR(degree_days(Numbers{0}, Numbers{2}, {.base = 2 * f}), p, 0.0006);
  }
}

TEST(DegreeDays, ClosedFormsEqualNumericalIntegration) {
  std::mt19937 random(5);
  std::uniform_int_distribution<int> degrees(0, 20);  // Whole, so that they often hit a threshold.
  for (int i = 0; i < 100; ++i) {
    const double low = degrees(random);
    const double high = low + degrees(random);
    const double next = 1.5 * degrees(random);
    const bool sine = i % 2 == 0;
    DegreeDayModel model{10, 22, sine ? DayCurve::sine : DayCurve::triangle,
                         i % 4 < 2 ? Cutoff::horizontal : Cutoff::vertical};
    const double rise = integrated(low, high, sine, model);
    EXPECT_NEAR(degree_days(Numbers{low}, Numbers{high}, model), rise, 0.003);
    model.method = sine ? DayCurve::double_sine : DayCurve::double_triangle;
    EXPECT_NEAR(daily_degree_days(Numbers{low, next}, Numbers{high, 40}, model)[0],
                (rise + integrated(high, next, sine, model)) / 2, 0.003);
  }
}

TEST(DegreeDays, FahrenheitGivesOnePointEightTimesAsMany) {
  const auto fahrenheit = [](Numbers values) {
    for (double& value : values) value = 32 + 1.8 * value;
    return values;
  };
  const Numbers low{4, 12, 19, 24};
  const Numbers high{13, 31, 22, 38};
  for (int method = 0; method < 6; ++method) {
    for (const Cutoff cutoff : {Cutoff::horizontal, Cutoff::vertical, Cutoff::intermediate}) {
      const auto curve = static_cast<DayCurve>(method);
      EXPECT_NEAR(degree_days(fahrenheit(low), fahrenheit(high), {50, 86, curve, cutoff}),
                  1.8 * degree_days(low, high, {10, 30, curve, cutoff}), 1e-10);
    }
  }
}

TEST(DegreeDays, CutoffsOfATriangleByHand) {
  // From 10 to 30: A(10) = 10, A(20) = 2.5, and half the day is above 20.
  EXPECT_DOUBLE_EQ(number(R"(=DEGREE_DAYS(10;30;10;20;"triangle"))"), 7.5);
  EXPECT_DOUBLE_EQ(number(R"(=DEGREE_DAYS(10;30;10;20;"triangle";"vertical"))"), 2.5);
  EXPECT_DOUBLE_EQ(number(R"(=DEGREE_DAYS(10;30;10;20;"triangle";"intermediate"))"), 5);
  EXPECT_EQ(number(R"(=DEGREE_DAYS(50;60;10;20;;"intermediate"))"), 0);
  EXPECT_EQ(number(R"(=DEGREE_DAYS(20;20;10;20;;"vertical"))"), 10);
}

TEST(DegreeDays, TheHourlyCurveAveragesItsConstantTerm) {
  EXPECT_NEAR(number(R"(=DEGREE_DAYS(10;20;0;;"hourly"))"), 10 + 0.44 * 10, 1e-12);
}

TEST(DegreeDays, RefusesImpossibleWeather) {
  EXPECT_THAT(shown("=DEGREE_DAYS({5;20};{9;10};8)"), fails_with("#NUM!", "day 2", "20", "10"));
  EXPECT_THAT(shown("=DEGREE_DAYS(-999;10;8)"), fails_with("#NUM!", "-999", "missing"));
  EXPECT_THAT(shown("=DEGREE_DAYS(5;12;8;8)"), fails_with("#NUM!", "upper is 8"));
  EXPECT_THAT(shown("=DEGREE_DAYS(A1:A100001+1;B1:B100001+2;8)"), fails_with("#NUM!", "100000"));
}

}  // namespace
}  // namespace sitcalc::testing
