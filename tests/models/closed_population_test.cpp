#include "sitcalc/closed_population.hpp"
#include <cmath>
#include <random>
#include "sitcalc/field_survival.hpp"
#include "support/coverage.hpp"
#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

TEST(ClosedPopulation, EstimatorsRecoverASimulatedOne) {
  constexpr int truth = 1500;
  std::mt19937 random(2);
  Coverage lincoln(truth);
  Coverage chapman(truth);
  Coverage schumacher(truth);
  Coverage joint(truth);
  for (int study = 0; study < 400; ++study) {
    const auto catch_of = [&](int insects) {
      return std::binomial_distribution(insects, 0.06)(random);
    };
    std::vector<MarkingOccasion> occasions;
    std::vector<RecaptureSample> samples;
    for (int marked = 0; occasions.size() < 7;) {
      const int old = catch_of(marked);
      const int fresh = catch_of(truth - marked);
      const RecaptureSample& sample =
          samples.emplace_back(RecaptureSample{1.0 * marked, 1.0 * (old + fresh), 1.0 * old});
      occasions.push_back({sample.caught, sample.recaptured, sample.caught});
      marked += fresh;
    }
    const OpenLimits last = lincoln_limits(samples.back(), 0.95);
    lincoln.add(lincoln_population(samples.back(), LincolnMethod::chapman), last.low, last.high);
    const SchnabelEstimates all = schnabel(occasions, 0.95);
    chapman.add(*all.chapman.population, *all.chapman.low, all.chapman.high);
    schumacher.add(*all.schumacher.population, *all.schumacher.low, all.schumacher.high);
    const OpenLimits profile = joint_hypergeometric_limits(samples, 0.95);
    joint.add(joint_hypergeometric_population(samples), profile.low, profile.high);
  }
  for (const Coverage& coverage : {lincoln, chapman, schumacher, joint}) coverage.expect_honest();
}

TEST(ClosedPopulation, AnIncompleteOccasionIsRefusedSinceItsMarksCountLater) {
  EXPECT_THAT(shown(R"(=SCHNABEL({50;60;40};{0;"";15}))"),
              fails_with("#VALUE!", "recaptured has no value for occasion 2"));
  EXPECT_THAT(shown(R"(=SCHNABEL({50;60;40};{0;10;15};{50;"";0}))"),
              fails_with("#VALUE!", "released has no value for occasion 2"));
  EXPECT_THAT(shown(R"(=SCHNABEL({"";60;40};{"";10;15};{50;60;0}))"),
              fails_with("#VALUE!", "caught has no value for occasion 1"));
  // (60 × 50 + 40 × 100) / 25, with a day on which nothing was done.
  EXPECT_EQ(number(R"(=SIT_PICK(SCHNABEL({50;"NA";60;40};{0;"NA";10;15});"estimate"))"), 280);
}

TEST(ClosedPopulation, NoRecapturesLeaveOnlyALowerLimit) {
  const Grid table = Sheet().table(R"(=SCHNABEL({10;20};{"";0};{10;""}))");
  EXPECT_EQ(column_of(table, "estimate"), ",200,");
  EXPECT_NEAR(*table.at(1, 2).number(), 200 / -std::log(0.025), 1e-9);
  EXPECT_EQ(column_of(table, "high"), ",,");
  // One unmarked insect caught: (N − 100) / N = exp(−1.96² / 2).
  EXPECT_NEAR(number(R"(=SIT_PICK(JHE_INTERVAL(100;1;0);"low"))"),
              100 / (1 - std::exp(-3.8414588207 / 2)), 1e-6);
}

TEST(ClosedPopulation, LimitsAreNeverBelowTheInsectsSeen) {
  EXPECT_EQ(number(R"(=SIT_PICK(LINCOLN_INTERVAL(10;100;10);"low"))"), 100);
  EXPECT_EQ(number("=JHE_N({10;10};{5;4};{5;4})"), 10);
}

TEST(ClosedPopulation, OneHugeSampleGivesPetersensEstimate) {
  EXPECT_NEAR(number("=JHE_N(1E7;50000;20)") / 2.5e10, 1, 1e-6);
}

TEST(Histories, EveryFormGivesTheSameStudy) {
  const Sheet sheet(
      "a|b|c|n|history\n1|1|1|2|111\n1|1||3|110\n1|0|1|4|101\n0|1|1|8|'011\n0|1|0|27|10");
  const Grid expected = sheet.table("=JOLLY_SEBER({5;4|0;10};{9;40;14})");
  EXPECT_EQ(sheet.table("=JOLLY_SEBER_HISTORIES(A1:C6;D1:D6)"), expected);
  EXPECT_EQ(sheet.table("=JOLLY_SEBER_HISTORIES(E1:E6;D1:D6)"), expected);
  EXPECT_THAT(shown("=JOLLY_SEBER_HISTORIES({110|120})"), fails_with("#NUM!", "120"));
  EXPECT_THAT(shown("=JOLLY_SEBER_HISTORIES({1E16|1})"), fails_with("#NUM!", "as text"));
}

TEST(FieldSurvival, RecoversASimulatedRate) {
  std::mt19937 random(3);
  std::vector<double> days;
  std::vector<double> recaptures;
  for (int day = 1; day <= 10; ++day) {
    days.push_back(day);
    recaptures.push_back(std::poisson_distribution(30'000 * std::pow(0.75, day))(random));
  }
  for (const auto method : {SurvivalMethod::log, SurvivalMethod::poisson})
    EXPECT_NEAR(field_survival(days, recaptures, method).daily, 0.75, 0.005);
}

TEST(FieldSurvival, NeedsRecapturesThatFall) {
  EXPECT_EQ(column_of(Sheet().table("=MRR_SURVIVAL({1;2};{9;19})"), "life_expectancy"), "");
  EXPECT_THAT(shown("=MRR_SURVIVAL({1;2;3};{0;0;0})"), fails_with("#NUM!", "are 0"));
  EXPECT_THAT(shown(R"(=MRR_SURVIVAL({1;2;3};{9;0;0};"poisson"))"),
              fails_with("#NUM!", "first day"));
}

}  // namespace
}  // namespace sitcalc::testing
