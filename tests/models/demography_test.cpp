#include <cmath>
#include <numeric>
#include <random>
#include "sitcalc/growth.hpp"
#include "sitcalc/leslie.hpp"
#include "sitcalc/life_table.hpp"
#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

TEST(Demography, ALifeTableAndItsLeslieMatrixAgree) {
  std::mt19937 random(6);
  std::uniform_real_distribution<double> share(0.3, 1);
  for (std::size_t classes = 2; classes < 30; ++classes) {
    Cohort cohort{{}, {}, {}, std::vector<double>(classes, 1)};
    std::vector<double> survival;
    for (std::size_t i = 0; i < classes; ++i) {
      cohort.ages.push_back(static_cast<double>(i + 1));
      cohort.alive.push_back(i == 0 ? 1
                                    : cohort.alive.back() * survival.emplace_back(share(random)));
      cohort.eggs.push_back(i == classes / 2 || random() % 3 == 0 ? 20 * share(random) : 0);
    }
    const ProjectionMatrix matrix = leslie_matrix(cohort.eggs, survival);
    const double lambda = growth_rate(matrix);
    EXPECT_NEAR(lambda / cohort_rates(cohort).lambda.value_or(0), 1, 1e-9);

    std::vector<double> stable;
    for (const StableClass& one : stable_classes(matrix)) stable.push_back(one.share);
    const std::vector<double> next = project_classes(matrix, stable, 1)[1];
    for (std::size_t i = 0; i < classes; ++i) EXPECT_NEAR(next[i], lambda * stable[i], 1e-9);
    double whole = 0;
    for (const auto& row : elasticities(matrix))
      whole = std::accumulate(row.begin(), row.end(), whole);
    EXPECT_NEAR(whole, 1, 1e-9);
  }
}

TEST(Leslie, ALongCycleOfTinyAndHugeEntries) {
  constexpr std::size_t classes = 120;
  std::vector<double> fertility(classes);
  fertility.back() = 3 * std::pow(2.0, classes - 1);
  EXPECT_NEAR(growth_rate(leslie_matrix(fertility, std::vector(classes - 1, 0.5))),
              std::pow(3, 1.0 / classes), 1e-8);
}

TEST(Leslie, ClassesThatNeverBreed) {
  EXPECT_EQ(growth_rate(leslie_matrix(std::vector(40, 0.0), std::vector(39, 0.9))), 0);
  EXPECT_EQ(column_of(Sheet().table("=LESLIE_STABLE({2;0|0.5;0})"), "reproductive_value"), "1,0");
  EXPECT_THAT(shown("=LESLIE_STABLE({1;0|0;1})"), fails_with("#NUM!", "equally fast"));
  EXPECT_THAT(shown("=LESLIE_PROJECT({1E100};1;9)"), fails_with("#NUM!", "step 3"));
}

TEST(Leslie, IsBuiltFromColumnsAsPeopleKeepThem) {
  const Sheet sheet("Eggs|Survival\n|0.5\n4|0.2\n|\n|");
  EXPECT_EQ(sheet.table("=LESLIE_MATRIX(A1:A5;B1:B5)"), grid_of("0|4|0\n0.5|0|0\n0|0.2|0"));
  EXPECT_THAT(shown(R"(=LESLIE_MATRIX({0;1;2;3};{0.5;"";0.5}))"), fails_with("#VALUE!", "class 2"));
}

TEST(LifeTable, ByHand) {
  const Grid table = Sheet().table("=LIFE_TABLE({0;10;30;40};{80;40;20;0})");
  EXPECT_EQ(column_of(table, "px"), "0.5,0.5,0,");
  EXPECT_EQ(column_of(table, "ex"), "16.25,17.5,5,");
  const Sheet sheet("Age|Alive|Eggs|Hatch\n0|100||\n10|50||\n20|25|32|0.5");
  EXPECT_NEAR(
      sheet.number(R"(=SIT_PICK(LIFE_TABLE_RATES(A1:A4;B1:B4;C1:C4;D1:D4);"doubling_time"))"), 10,
      1e-10);
  EXPECT_NEAR(
      sheet.number(R"(=SIT_PICK(LIFE_TABLE_RATES(A1:A4;B1:B4;C1:C4;0.5;10);"mean_fertility"))"),
      4 / 0.75, 1e-12);
}

TEST(Growth, SettlesAtItsCapacity) {
  for (const GrowthModel model : {GrowthModel::logistic, GrowthModel::ricker})
    EXPECT_NEAR(grown_population(3, 2, 5000, 700, model), 700, 1e-9);
  EXPECT_THAT(shown("=POPULATION_GROWTH(1;10;400)"), fails_with("#NUM!"));
  EXPECT_NEAR(rate_of_increase(100, 60, sterility_required(5, 0.4)), 5, 1e-12);
}

}  // namespace
}  // namespace sitcalc::testing
