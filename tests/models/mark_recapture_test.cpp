#include <cmath>
#include <random>

#include "sitcalc/jolly_seber.hpp"
#include "sitcalc/lincoln.hpp"
#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

TEST(Lincoln, MatchesTheGuideline) {
  EXPECT_NEAR(lincoln_population({105, 99, 17}), 611, 0.5);
  EXPECT_NEAR(lincoln_population({105, 99, 17}, LincolnMethod::bailey), 583, 0.5);
  EXPECT_EQ(lincoln_population({9, 19, 1}, LincolnMethod::chapman), 99);
}

TEST(Lincoln, RefusesImpossibleSamples) {
  EXPECT_THAT(shown("=LINCOLN_N(105;99;0)"), fails_with("#NUM!", "chapman"));
  EXPECT_THAT(shown("=LINCOLN_N(105;99;100)"), fails_with("#NUM!", "caught, which is 99"));
  EXPECT_THAT(shown("=LINCOLN_N(10;99;11)"), fails_with("#NUM!", "marked, which is 10"));
}

std::string capsids(const std::string& table) {
  return "=JOLLY_SEBER(" + table + ";{54;146;169;209;220};{54;143;164;202;214})";
}
constexpr const char* table_3a = "{10;3;5;2|0;34;18;8|0;0;33;13|0;0;0;30}";

TEST(JollySeber, MatchesTheGuidelinesTable3) {
  const Grid table = Sheet().table(capsids(table_3a));
  EXPECT_EQ(column_of(table, "recaptured"), "0,10,37,56,53");
  EXPECT_NEAR(*table.at(2, 4).number(), 33.83, 0.005);
  EXPECT_NEAR(*table.at(4, 4).number(), 210.87, 0.005);
  EXPECT_NEAR(*table.at(2, 5).number(), 493.87, 0.15);
  EXPECT_NEAR(*table.at(3, 5).number(), 706.49, 0.15);
  EXPECT_NEAR(*table.at(4, 5).number(), 787.12, 0.15);
  EXPECT_NEAR(*table.at(2, 7).number(), 0.927, 0.0001);
  EXPECT_NEAR(*table.at(3, 7).number(), 0.7487, 0.0001);
  EXPECT_NEAR(*table.at(2, 9).number(), 251.45, 0.3);
  EXPECT_NEAR(*table.at(3, 9).number(), 261.91, 0.3);
  EXPECT_TRUE(table.at(1, 5).empty() && table.at(5, 5).empty() && table.at(4, 7).empty());
}

TEST(JollySeber, ReadsTheTableHoweverItIsLaidOut) {
  const Grid expected = Sheet().table(capsids(table_3a));
  for (const char* layout : {"{0;10;3;5;2|0;0;34;18;8|0;0;0;33;13|0;0;0;0;30}",
                             "{10;3;5;2|0;34;18;8|0;0;33;13|0;0;0;30|0;0;0;0}",
                             "{10;0;0;0|3;34;0;0|5;18;33;0|2;8;13;30}",
                             "{0;0;0;0;0|10;0;0;0;0|3;34;0;0;0|5;18;33;0;0|2;8;13;30;0}"}) {
    EXPECT_EQ(Sheet().table(capsids(layout)), expected) << layout;
  }
  const Sheet with_room(
      "last|t1|t2|t3|t4|t5|t6|t7\nt1|NA|10|3|5|2\nt2|-|-|34|18|8\nt3||||33|13\nt4|||||30\nt5\n"
      "t6\nt7\nn|54|146|169|209|220\nR|54|143|164|202|214");
  EXPECT_EQ(with_room.table("=JOLLY_SEBER(A1:H8;A9:H9;A10:H10)"), expected);
}

TEST(JollySeber, LeavesEmptyOnlyWhatCannotBeEstimated) {
  const std::string study = "=JOLLY_SEBER({4;2;1|0;0;0|0;0;5};{30;25;28;30}";
  // On occasion 3, M = 2 + 28 × 1 / 5 and N = M × 28 / 2.
  EXPECT_EQ(column_of(Sheet().table(study + ")"), "population"), ",,106.4,");
  // On occasion 2, M = 4 + 26 × 3 / 1 and N = M × 26 / 5.
  const Grid seber = Sheet().table(study + R"(;;"seber"))");
  EXPECT_DOUBLE_EQ(*seber.at(2, 5).number(), 426.4);
  EXPECT_TRUE(seber.at(2, 6).empty());
}

TEST(JollySeber, APopulationHeldAtTheCatchHasNoStandardError) {
  const Grid table = Sheet().table(R"(=JOLLY_SEBER({5;0|0;5};{20;20;20};;"seber"))");
  EXPECT_EQ(column_of(table, "population"), ",20,");
  EXPECT_EQ(column_of(table, "population_se"), ",,");
}

TEST(JollySeber, RefusesImpossibleStudies) {
  EXPECT_THAT(shown("=JOLLY_SEBER({60;3|0;34};{54;146;169})"), fails_with("#NUM!", "63", "54"));
  EXPECT_THAT(shown("=JOLLY_SEBER({9;3|0;3};{54;8;169})"), fails_with("#NUM!", "occasion 2"));
  EXPECT_THAT(shown("=JOLLY_SEBER({9;3|0;3};{54;20;9};{55;20;9})"),
              fails_with("#NUM!", "released is 55"));
  EXPECT_THAT(shown("=JOLLY_SEBER(9;{54;20})"), fails_with("#NUM!", "at least 3"));
  EXPECT_THAT(shown("=JOLLY_SEBER({9;3|2;3};{54;20;9})"), fails_with("#VALUE!", "2 rows"));
  EXPECT_THAT(shown(R"(=JOLLY_SEBER({"NA";3|0;3};{54;20;9}))"),
              fails_with("#VALUE!", "a number for every"));
  EXPECT_THAT(shown(R"(=JOLLY_SEBER({9;3|0;3};{54;"";9}))"), fails_with("#VALUE!", "occasion 2"));
}

/// 1000 insects, each of which survives with 0.8 or is replaced, and is caught with 0.3.
RecaptureStudy simulated_study(std::mt19937& random) {
  constexpr std::size_t occasions = 6;
  RecaptureStudy study{
      std::vector(occasions, std::vector<double>(occasions)), std::vector<double>(occasions), {}};
  std::bernoulli_distribution survives(0.8);
  std::bernoulli_distribution is_caught(0.3);
  for (int insect = 0; insect < 1000; ++insect) {
    std::size_t last = occasions;
    for (std::size_t now = 0; now < occasions; ++now) {
      if (!survives(random)) last = occasions;
      if (!is_caught(random)) continue;
      ++study.caught[now];
      if (last < now) ++study.recaptures[last][now];
      last = now;
    }
  }
  study.released = study.caught;
  return study;
}

TEST(JollySeber, RecoversASimulatedPopulationWithHonestErrors) {
  std::mt19937 random(6);
  constexpr double studies = 200;
  double population = 0;
  double survival = 0;
  std::array<double, 3> covered{};
  for (int i = 0; i < studies; ++i) {
    const OccasionEstimate at = jolly_seber(simulated_study(random), JollySeberMethod::seber)[2];
    population += *at.population / studies;
    survival += *at.survival / studies;
    covered[0] += std::abs(*at.population - 1000) < 1.96 * *at.population_se ? 1 : 0;
    covered[1] += std::abs(*at.survival - 0.8) < 1.96 * *at.survival_se ? 1 : 0;
    covered[2] += std::abs(*at.births - 200) < 1.96 * *at.births_se ? 1 : 0;
  }
  EXPECT_NEAR(population, 1000, 25);
  EXPECT_NEAR(survival, 0.8, 0.02);
  for (const double count : covered) EXPECT_NEAR(count / studies, 0.95, 0.045);
}

}  // namespace
}  // namespace sitcalc::testing
