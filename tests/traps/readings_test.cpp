#include <cmath>

#include "traps/support.hpp"

namespace sitcalc::testing {
namespace {

std::string exposures(std::string_view sheet, std::string_view options = "") {
  return rows_of(Sheet(sheet).table(call_on("TRAP_LOG", "A:Z", options)), {"days", "days_from"});
}

TEST(Exposure, RunsOnOverAMissedVisitAndRestartsAfterALoss) {
  EXPECT_EQ(exposures("Trap|Date|Wild\na|2026-03-02|1\na|2026-03-09|\na|2026-03-16|0\n"
                      "a|2026-03-23|stolen\na|2026-03-27|2",
                      "default_days=5"),
            "5 assumed, 14 visits, 4 visits");
}

TEST(Exposure, TakesTheFirstSourceThatApplies) {
  EXPECT_EQ(exposures("Trap|Set|Date|Days|Wild\na|2026-03-02|2026-03-09|6|1\n"
                      "b|2026-03-05|2026-03-09||1\nb|2026-03-05|2026-03-19||1\nc||2026-03-09||1"),
            "6 sheet, 4 dates, 10 visits, 10 assumed");
}

TEST(Exposure, TheDaysOfARowLeftOutGoWithItsFlies) {
  EXPECT_EQ(exposures("Trap|Date|Wild\na|2026-03-02|1\na|2026-03-09|many\na|2026-03-16|0"),
            "7 assumed, 7 visits");
}

TEST(Exposure, ALongGapTakesTheDefault) {
  const char* sheet =
      "Trap|Date|Wild\na|2026-01-05|1\na|2026-01-12|1\na|2026-01-19|1\na|2026-03-02|0";
  EXPECT_EQ(exposures(sheet), "7 assumed, 7 visits, 7 visits, 7 assumed");
  EXPECT_EQ(audit(sheet), "S.B5 long_exposure");
  EXPECT_EQ(exposures(sheet, "max_days=42"), "7 assumed, 7 visits, 7 visits, 42 visits");
}

TEST(Exposure, TheSettingDayIsNoReading) {
  const char* sheet = "Trap|Date|Days|Wild\na|2026-03-02|0|0\na|2026-03-06||3";
  EXPECT_EQ(exposures(sheet), "4 visits");
  EXPECT_EQ(audit(sheet), "none");
}

TEST(Readings, SexesAreNeverMixedUnasked) {
  const char* sheet = "Trap|Date|Males|Females\na|2026-03-09|1|10";
  EXPECT_EQ(sums(sheet), "2026-W11 1 7 1");
  EXPECT_EQ(sums(sheet, "sex=females"), "2026-W11 1 7 10");
  EXPECT_EQ(sums(sheet, "sex=both"), "2026-W11 1 7 11");
  EXPECT_EQ(sums("Trap|Date|Males|Females|Total\na|2026-03-09|1|10|11"), "2026-W11 1 7 11");
}

TEST(Readings, EachSpeciesIsAGroupOverAllTheVisits) {
  const char* sheet =
      "Trap|Date|Species|Count\na|2026-03-09|B. zonata|3\nb|2026-03-09|C. rosa|1\n"
      "c|2026-03-09|none|";
  EXPECT_EQ(rows_of(weekly(sheet), {"group", "trap_days", "wild"}), "B. zonata 21 3, C. rosa 21 1");
  EXPECT_THAT(refusal(sheet, "species=B. oleae"),
              fails_with("#VALUE!", "B. zonata", "absent=zero"));
  EXPECT_EQ(sums(sheet, "species=B. oleae; absent=zero"), "2026-W11 3 21 0");
}

TEST(Readings, ATrapIsItsAreaAndItsName) {
  EXPECT_EQ(
      rows_of(
          weekly("Area|Trap|Date|Wild\nN|T 01|2026-03-09|1\nS|t1|2026-03-09|2\nn|T001|2026-03-16|4",
                 "by=trap; period=all"),
          {"group", "wild"}),
      "N / T 01 5, S / T 01 2");
}

TEST(Readings, ThousandsInACountAreNotDecimals) {
  EXPECT_EQ(sums("Trap|Date|Wild|Sterile\na|2026-03-09|0|'1.200\nb|2026-03-09|0|'2,000"),
            "2026-W11 2 14 0 3200");
}

TEST(Audit, NamesEachFaultAndItsCell) {
  EXPECT_EQ(
      audit("Trap|Date|Days|Wild|Sterile\na|2026-03-09|7|x|0\nb|2026-03-09|7|0|-3\n"
            "c|2026-03-09|7|NA|3\nd|soon|7|1|1\n|2026-03-09|7|1|1\ne|2026-03-09|0|1|1\n"
            "f|2026-03-09|7|1|1\nf|2026-03-09|7|1|1\ng|2026-03-09|7|1|1\ng|2026-03-09|7|2|1\n"
            "h|2026-03-09||-|-\ni|2026-03-09|7|dañada|\nj|2026-03-09|7|#ERR|0"),
      "open_question, S.D2 unreadable_count, S.E3 impossible_count, S.D4 unreadable_count, S.B5 "
      "unreadable_date, S.A6 missing_trap, "
      "S.C7 impossible_days, S.A9 duplicate, S.A10 conflict, S.A11 conflict, S.A12 "
      "not_serviced, S.A13 lost, S.D14 unreadable_count");
}

TEST(Audit, ChecksStatedDays) {
  EXPECT_EQ(audit("Trap|Set|Date|Days|Wild\na|2026-03-02|2026-03-09|9|0"), "S.D2 days_mismatch");
  EXPECT_EQ(audit("Trap|Date|Days|Wild\na|2026-03-02|7|0\na|2026-03-09|14|0"),
            "S.C3 days_mismatch");
  EXPECT_EQ(audit("Trap|Date|Days|Wild\na|2026-03-02|7|0\na|2026-03-09||\na|2026-03-16|7|0",
                  "default_days=7"),
            "S.A3 not_serviced, S.C4 days_mismatch");
}

TEST(Audit, ChecksTheSheetsOwnArithmetic) {
  EXPECT_EQ(
      audit("Trap|Date|Days|Wild|FTD\na|2026-03-09|7|1|0.14\nb|2026-03-09|14|2|0.29\nTotal|||4"),
      "S.E3 ftd_mismatch, S.D4 total_mismatch");
  EXPECT_EQ(audit("Date|T1|T2|Total\n2026-03-09|0|2|3"), "S.D2 total_mismatch");
}

TEST(Audit, PointsAtNamesThatMayBeSlips) {
  EXPECT_EQ(audit("Trap|Date|Species|Count\nN-10|2026-03-02|C. rosa|0\n"
                  "N-10|2026-03-09|C. rosa|1\nN-10|2026-03-16|C. rossa|1\n"
                  "N-1O|2026-03-23|C. rosa|1"),
            "S.C4 similar_species, S.A5 similar_trap");
}

TEST(Audit, WarnsOfBlanksThatMayBeZeros) {
  const char* sheet = "Trap|Date|Wild\na|2026-03-09|2\nb|2026-03-09|";
  EXPECT_EQ(audit(sheet), "S.C1 no_zeros, S.A3 not_serviced");
  EXPECT_EQ(sums(sheet, "blank=zero"), "2026-W11 2 14 2");
  EXPECT_EQ(audit("Trap|Date|Wild|Sterile\na|2026-03-09|0|0\nb|2026-03-09||5"),
            "S.C1 blank_as_zero");
}

TEST(Audit, WarnsOfATotalOfBlanks) {
  EXPECT_EQ(audit("Trap|Date|Males|Females|Total\na|2026-03-09|3|1|4\nb|2026-03-09|||0"),
            "S.C1 blank_as_zero");
}

TEST(Audit, AFaultyCountTakesTheRestOfItsVisit) {
  const char* sheet =
      "Trap|Date|Kind|Count\na|2026-03-09|wild|?\na|2026-03-09|sterile|90\nb|2026-03-09|wild|1\n"
      "b|2026-03-09|sterile|0";
  EXPECT_EQ(sums(sheet), "2026-W11 1 7 1 0");
  EXPECT_EQ(audit(sheet), "S.D2 unreadable_count, S.D3 unreadable_count");
}

TEST(Weekly, PoolsFliesAndWidensLimitsForClumping) {
  // Expected catches are 2 and 2, so χ² = 4 and φ = 4. The gamma quantile of shape 1 is −ln(0.975).
  const Grid table = weekly("Trap|Date|Wild|Sterile\na|2026-03-09|4|0\nb|2026-03-09|0|40");
  EXPECT_NEAR(*table.at(1, 8).number(), -std::log(0.975) * 4 / 14, 1e-12);
  EXPECT_EQ(rows_of(table, {"ratio", "coverage", "action"}), "10 0.5 suppress");
}

TEST(Weekly, AnFtdAtTheThresholdIsNotAboveIt) {
  EXPECT_EQ(column_of(weekly("Trap|Date|Days|Wild\na|2026-03-09|30|3"), "action"), "release");
}

TEST(Weekly, ShowsEmptyPeriodsAndUnplacedRows) {
  EXPECT_EQ(rows_of(weekly("Trap|Date|Wild\na|2026-01-05|1\nb|2026-03-09|2\nc|?|2", "period=month"),
                    {"period", "traps", "wild", "left_out"}),
            "2026-01 1 1 0, 2026-02 0 0, 2026-03 1 2 0, unplaced 0 1");
}

TEST(Weekly, EpidemiologicalWeeksStartOnSunday) {
  const char* sheet = "Trap|Date|Wild\na|2026-01-04|1";
  EXPECT_EQ(column_of(weekly(sheet), "period"), "2026-W01");
  EXPECT_EQ(column_of(weekly("Trap|Date|Wild\na|2026-01-03|1", "weeks=epi"), "period"), "2025-W53");
}

}  // namespace
}  // namespace sitcalc::testing
