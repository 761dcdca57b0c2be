#include "sitcalc/clumping.hpp"

#include <cmath>
#include <random>

#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

using Numbers = std::vector<double>;

double log_likelihood(const CountDistribution& counts, double k) {
  const double mean = counts.mean();
  double sum = 0;
  for (const auto& [x, units] : counts.frequencies()) {
    sum += units * (std::lgamma(k + x) - std::lgamma(k) + k * std::log(k / (k + mean)) +
                    x * std::log(mean / (k + mean)));
  }
  return sum;
}

CountDistribution simulated(double mean, double k, std::size_t units, std::mt19937& random) {
  std::gamma_distribution<double> density(k, mean / k);
  Numbers counts(units);
  for (double& count : counts) count = std::poisson_distribution<int>(density(random))(random);
  return CountDistribution(counts);
}

TEST(NegativeBinomialK, MomentsOfTheGuidelinesTable2) {
  const CountDistribution traps(Numbers{0, 1, 2, 3, 4, 5, 6}, Numbers{26, 7, 2, 13, 25, 6, 1});
  EXPECT_DOUBLE_EQ(traps.mean(), 2.325);
  EXPECT_NEAR(negative_binomial_k(traps), 2.325 * 2.325 / (285.55 / 79 - 2.325), 1e-12);
}

TEST(NegativeBinomialK, ZerosGivesBackTheShareOfEmptyUnits) {
  // Half are empty and the mean is 1, as in a geometric distribution, whose k is 1.
  EXPECT_NEAR(number(R"(=NB_K({0;1;4};{3;2;1};"zeros"))"), 1, 1e-12);
  EXPECT_THAT(shown(R"(=NB_K({1;1;9};;"zeros"))"), fails_with("#NUM!", "share of zeros"));
}

TEST(NegativeBinomialK, MleIsThePeakOfTheLikelihoodAndNearTheTruth) {
  std::mt19937 random(4);
  for (const auto& [mean, truth] :
       {std::pair{2.0, 0.3}, {10.0, 4.0}, {30'000.0, 2.0}, {5'000.0, 900.0}}) {
    const CountDistribution counts = simulated(mean, truth, 4000, random);
    const double k = negative_binomial_k(counts, ClumpingMethod::mle);
    EXPECT_NEAR(k / truth, 1, 0.15);
    EXPECT_GT(log_likelihood(counts, k), log_likelihood(counts, k * 1.001));
    EXPECT_GT(log_likelihood(counts, k), log_likelihood(counts, k / 1.001));
  }
}

TEST(NegativeBinomialK, BarelyClumpedCountsKeepTheirPrecision) {
  // For two counts m ± d with d² just above m, k tends to m² / (d² − m), here 10¹² / 2001.
  const double k = number(R"(=NB_K({998999;1001001};;"mle"))");
  EXPECT_NEAR(k / (1e12 / 2001), 1, 1e-3);
}

TEST(NegativeBinomialK, RefusesCountsThatHaveNone) {
  EXPECT_THAT(shown("=NB_K({2;3;2;3})"), fails_with("#NUM!", "variance", "2.5"));
  EXPECT_THAT(shown("=NB_K({0;0;0})"), fails_with("#NUM!", "not clumped"));
  EXPECT_THAT(shown("=NB_K({0;0;1})"), fails_with("#NUM!", "not clumped"));
  EXPECT_THAT(shown(R"(=NB_K({0;2};;"mle"))"), fails_with("#NUM!", "too little clumped"));
  EXPECT_THAT(shown("=NB_K(4)"), fails_with("#NUM!", "at least 2"));
  EXPECT_THAT(shown("=NB_K({1;2.5;9})"), fails_with("#NUM!", "2.5", "whole"));
  EXPECT_THAT(shown("=NB_K({0;9};{3;-1})"), fails_with("#NUM!", "frequencies"));
}

TEST(NegativeBinomial, HasItsClosedFormsAtTheExtremes) {
  // k = 1 is geometric, and a huge k is Poisson.
  EXPECT_NEAR(negative_binomial_probability(30'000, 20'000, 1) * 20'001,
              std::pow(20'000.0 / 20'001, 30'000), 1e-9);
  EXPECT_NEAR(negative_binomial_probability(2, 3, 1, true), 1 - std::pow(0.75, 3), 1e-14);
  EXPECT_NEAR(negative_binomial_probability(2, 3, 1e13), 4.5 * std::exp(-3), 1e-10);
  EXPECT_EQ(negative_binomial_probability(0, 0, 2), 1);
}

TEST(DispersionTest, CallsRandomCountsClumpedOnceInTwenty) {
  std::mt19937 random(8);
  std::poisson_distribution<int> flies(4);
  int clumped = 0;
  for (int study = 0; study < 1000; ++study) {
    std::vector<double> counts(30);
    for (double& count : counts) count = flies(random);
    clumped += dispersion_test(CountDistribution(counts)).pattern == Pattern::clumped ? 1 : 0;
  }
  EXPECT_NEAR(clumped, 50, 20);
}

TEST(DispersionTest, ManyEqualCountsAreRegular) {
  EXPECT_EQ(number(R"(=SIT_PICK(DISPERSION_TEST(3;500);"p_value"))"), 1);
}

TEST(CountFit, LeavesOutOnlyWhatCannotBeFitted) {
  const Grid table = Sheet().table("=COUNT_FIT({2;2;2})");
  EXPECT_EQ(column_of(table, "observed"), "0,0,3");
  EXPECT_EQ(column_of(table, "negative_binomial"), ",,");
  EXPECT_EQ(Sheet().table("=COUNT_FIT({0;40000})").rows(), 40'002);
}

}  // namespace
}  // namespace sitcalc::testing
