#include <cmath>
#include <random>

#include "traps/support.hpp"

namespace sitcalc::testing {
namespace {

double figure(std::string_view sheet, const std::string& column) {
  return Sheet(sheet).number("=SIT_PICK(FTD_WEEKLY(A:Z);\"" + column + "\")");
}

TEST(RatioLimits, OfOneReadingAreTheBinomialOnes) {
  // With one fly of each kind, p² = 0.975 gives the upper share, and 1 − p the lower.
  const char* sheet = "Trap|Date|Wild|Sterile\na|2026-03-09|1|1";
  const double share = std::sqrt(0.975);
  EXPECT_NEAR(figure(sheet, "ratio_high"), share / (1 - share), 1e-9);
  EXPECT_NEAR(figure(sheet, "ratio_low"), (1 - share) / share, 1e-12);
}

TEST(RatioLimits, WithNoWildCatchHaveOnlyTheLower) {
  // Even catches leave φ = (t / z)² for both kinds, and the quantile of (s, 1) is 0.025^(1/s).
  const char* sheet = "Trap|Date|Wild|Sterile\na|2026-03-09|0|500\nb|2026-03-09|0|500";
  const double share = std::pow(0.025, std::pow(12.7062047 / 1.959964, 2) / 1000);
  EXPECT_NEAR(figure(sheet, "ratio_low"), share / (1 - share), 1e-5);
  EXPECT_EQ(column_of(weekly(sheet), "ratio_high"), "");
}

TEST(RatioLimits, CoverTheTruthOnClumpedCatches) {
  std::mt19937 random(1);
  const auto clumped = [&](double mean) {
    return std::poisson_distribution(std::gamma_distribution(0.5, mean / 0.5)(random) +
                                     1e-9)(random);
  };
  constexpr int weeks = 200;
  Grid log = grid_of("Trap|Date|Days|Wild|Sterile");
  for (int i = 0; i < weeks * 30; ++i)
    log.add_row({i % 30, 44000 + i / 30 * 7, 7, clumped(3), clumped(150)});
  const Grid table = Sheet(log).table("=FTD_WEEKLY(A:E)");
  int covered = 0;
  for (std::size_t y = 1; y < table.rows(); ++y)
    covered += *table.at(y, 15).number() < 50 && *table.at(y, 16).number() > 50 ? 1 : 0;
  EXPECT_GE(covered, weeks * 9 / 10);
}

constexpr const char* two_areas =
    "Area|Trap|Lat|Long|Date|Days|Wild|Sterile\nS|c|16°30'S|145°45'36\"E|2026-03-02|10|9|0\n"
    "N|a|-16.2|145.1|2026-03-02|5|1|10\nN|b|||2026-03-02|5|0|20\n"
    "N|a|-16.3|145.2|2026-03-16|5|0|10\nN|d|-16.4|145.3|2026-03-16";

TEST(Grid, PoolsTheReadingsAndLeavesGapsEmpty) {
  const Grid table = Sheet(two_areas).table(call_on("FTD_GRID", "A:Z", "by=area"));
  EXPECT_EQ(table, grid_of("period|start|all|N|S\n2026-W10|2026-03-02|0.5|0.1|0.9\n"
                           "2026-W11|2026-03-09\n2026-W12|2026-03-16|0|0"));
  EXPECT_EQ(column_of(Sheet(two_areas).table(call_on("FTD_GRID", "A:Z", "value=sterile")), "all"),
            "30,,10");
  EXPECT_THAT(Sheet(two_areas).shown(call_on("FTD_GRID", "A:Z", "value=action")),
              fails_with("#VALUE!", "wild_ftd"));
}

TEST(Grid, NeverPoolsSpecies) {
  EXPECT_EQ(Sheet("Trap|Date|Days|Medfly|Mexfly\na|2026-03-02|10|1|2").table("=FTD_GRID(A:E)"),
            grid_of("period|start|all|Medfly|Mexfly\n2026-W10|2026-03-02||0.1|0.2"));
}

TEST(TrapTotals, PutTheHighestFirstAndTheUnreadLast) {
  const Grid table = Sheet(two_areas).table("=TRAP_TOTALS(A:Z)");
  EXPECT_EQ(rows_of(table,
                    {"trap", "area", "x", "y", "readings", "wild_ftd", "sterile_ftd", "last_wild"}),
            "c S 145.76 -16.5 1 0.9 0 46083, a N 145.2 -16.3 2 0.1 2 46083, b N 1 0 4, d N 145.3 "
            "-16.4 0");
}

}  // namespace
}  // namespace sitcalc::testing
