#include "sitcalc/sampling.hpp"
#include <cmath>
#include <random>
#include "sitcalc/calibration.hpp"
#include "support/coverage.hpp"
#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

TEST(Sampling, LimitsCoverASimulatedOrchard) {
  std::mt19937 random(1);
  std::normal_distribution<double> noise;
  Coverage simple(20);
  Coverage stratified(0.8 * 20 + 0.2 * 50);
  Coverage clustered(20);
  Coverage calibrated(5 + 3 * 7);
  for (int study = 0; study < 500; ++study) {
    const auto draw = [&](double mean, double sd) {
      std::vector<double> values(8);
      for (double& value : values) value = mean + sd * noise(random);
      return values;
    };
    const auto add = [](Coverage& coverage, const SampleMean& sample) {
      coverage.add(sample.mean, sample.limits.low, sample.limits.high);
    };
    add(simple, simple_random_sample(draw(20, 4), 0.95));
    add(stratified, stratified_sample({draw(20, 2), draw(50, 8)}, std::vector{80.0, 20.0}, 0.95));
    std::vector<std::vector<double>> trees;
    for (const double tree : draw(20, 5)) trees.push_back(draw(tree, 2));
    add(clustered, cluster_sample(trees, 0.95));
    // The limits are for a new observation, so the truth's own noise is taken off them.
    const std::vector<double> index{1, 2, 3, 4, 5, 6, 8, 9};
    std::vector<double> population = draw(5, 2);
    for (std::size_t i = 0; i < index.size(); ++i) population[i] += 3 * index[i];
    const Calibration fit = calibrate(index, population, 7, CalibrationTerms::both, 0.95);
    const double luck = 2 * noise(random);
    calibrated.add(fit.estimate, fit.limits->low - luck, fit.limits->high - luck);
  }
  for (const Coverage& coverage : {simple, stratified, clustered, calibrated})
    coverage.expect_honest();
}

TEST(Sampling, RaggedColumnsByHand) {
  // Totals 4 and 18 of 2 and 3 fruits: the mean is 4.4, and each total is 4.8 from its share.
  const Sheet sheet("Tree 1|Tree 2\n1|5\n3|6\n|7");
  EXPECT_NEAR(sheet.number(R"(=SIT_PICK(SAMPLE_CLUSTER(A1:B4);"se_between"))"), 2 * 4.8 / 5, 1e-12);
  EXPECT_NEAR(sheet.number(R"(=SIT_PICK(SAMPLE_CLUSTER(A1:B4);"se"))"),
              std::sqrt(1.92 * 1.92 + 4.0 / 3 / 5), 1e-12);
  EXPECT_NEAR(sheet.number(R"(=SIT_PICK(SAMPLE_STRATIFIED(A1:B4);"se"))"),
              std::sqrt(0.16 * 1 + 0.36 / 3), 1e-12);
}

TEST(Sampling, RefusesWhatHasNoVariance) {
  EXPECT_THAT(shown(R"(=SAMPLE_STRATIFIED({1;2|3;""}))"), fails_with("#NUM!", "Stratum 2"));
  EXPECT_THAT(shown("=SAMPLE_STRATIFIED({1;2|3;4};{1;2;3})"), fails_with("#VALUE!", "sizes"));
  EXPECT_THAT(shown("=SAMPLE_CLUSTER({1|2|3})"), fails_with("#NUM!", "at least 2"));
  EXPECT_THAT(shown("=SAMPLE_SIZE(2;20)"), fails_with("#NUM!", "90%"));
}

TEST(Calibrate, RecoversAnExactCurve) {
  // 1 + 2x + 3x² + 4/x.
  const Grid fit = Sheet().table(R"(=CALIBRATE({1;2;4;8};{10;19;58;209.5};5;"both"))");
  EXPECT_NEAR(*fit.at(1, 0).number(), 86.8, 1e-9);
  EXPECT_TRUE(fit.at(1, 1).empty());
  for (std::size_t term = 0; term < 4; ++term)
    EXPECT_NEAR(*fit.at(1, 3 + term).number(), static_cast<double>(term + 1), 1e-9);
  EXPECT_THAT(shown(R"(=CALIBRATE({0;2;4};{1;2;3};5;"reciprocal"))"),
              fails_with("#NUM!", "reciprocal"));
  EXPECT_THAT(shown(R"(=CALIBRATE({1;1;2;2};{1;2;3;4};5;"quadratic"))"),
              fails_with("#NUM!", "3 different"));
}

}  // namespace
}  // namespace sitcalc::testing
