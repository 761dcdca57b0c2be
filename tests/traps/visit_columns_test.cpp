#include <algorithm>

#include "cells/text.hpp"
#include "traps/support.hpp"

// Sheets that have a column for each visit, as a laboratory's sorting sheet does.
namespace sitcalc::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

// Two traps, read three times a week apart. They catch 26 of one species and 18 of the other.
constexpr const char* species_rows =
    "\nCeratitis capitata|1|2|3|14|0|6\nAnastrepha ludens|0|5|1|2|9|1";
constexpr const char* trap_rows = "\nT1|1|2|3|14|0|6\nT2|0|5|1|2|9|1";
constexpr const char* dates_twice = "46083|46090|46097|46083|46090|46097";

std::string under(const std::string& above, const std::string& corner, const char* rows) {
  return above + '\n' + corner + '|' + dates_twice + rows;
}

TEST(VisitColumns, TheTrapMayStandAboveBelowOrBesideItsDate) {
  for (const std::string& sheet :
       {under("Trap|T1|T1|T1|T2|T2|T2", "Date", species_rows),
        under("|T1|||T2||", "Species", species_rows),
        under("Trampa|1|1|1|2|2|2", "Fecha", species_rows),
        std::string("Date|46083||46090||46097|\nSpecies|T1|T2|T1|T2|T1|T2") + species_rows,
        std::string("Date|46083|46083|46090|46090|46097|46097\nTrap|T1|T2|T1|T2|T1|T2") +
            species_rows,
        std::string("Species|T1 2026-03-02|T1 2026-03-09|T1 2026-03-16|T2 2026-03-02|"
                    "T2 2026-03-09|T2 2026-03-16") +
            species_rows,
        std::string("Species|T1_W10|T1_W11|T1_W12|T2_W10|T2_W11|T2_W12") + species_rows}) {
    EXPECT_EQ(whole(sheet, "year=2026; unanswered=strict"),
              "Anastrepha ludens 42 18, Ceratitis capitata 42 26")
        << sheet;
  }
}

TEST(VisitColumns, NamesWithNoNumberAreAskedAbout) {
  const std::string sheet = under("|North|||South||", "Species", species_rows);
  EXPECT_THAT(offers(sheet), StartsWith("!trap_column=headings"));
  EXPECT_EQ(whole(sheet, "trap_column=headings; species=ludens; by=trap"),
            "North 21 6, South 21 12");
}

TEST(VisitColumns, RowsThatAreNoTrapsAreSpecies) {
  const std::string sheet =
      under("Trap|T1|T1|T1|T2|T2|T2", "Date", "\nCerCap|1|2|3|14|0|6\nAnaLud|0|5|1|2|9|1");
  EXPECT_THAT(offers(sheet), StartsWith("!trap_column=headings"));
  EXPECT_EQ(whole(sheet, "trap_column=headings"), "AnaLud 42 18, CerCap 42 26");
}

TEST(VisitColumns, OtherRowsMayGiveTheAreaTheDaysAndTheSetting) {
  const std::string kinds = "\nWild|1|2|3|14|0|6\nSterile|20|50|10|20|90|10";
  EXPECT_EQ(
      whole(under("Area|N|||S||\nTrap|T1|T1|T1|T2|T2|T2", "Date", "\nDays|3|3|3|4|4|4") + kinds,
            "by=area"),
      "N 9 6, S 12 20");
  EXPECT_EQ(sums(under("Trap|T1|T1|T1|T2|T2|T2\nSet|46082|46089|46096|46082|46089|46096",
                       "Collected", kinds.c_str()),
                 "period=all"),
            "all 2 6 26 200");
}

// Wild: 17. Sterile: 120.
constexpr const char* sorted_dates = "Date|46083|46083|46090|46090\n";
constexpr const char* sorted_traps = "Trap|T1|T2|T1|T2\n";
constexpr const char* sorted_counts = "Wild|2|7|5|3\nSterile|20|33|27|40\n";

TEST(SortingSheet, ReadsAsTheSameLogDownThePage) {
  for (const char* more :
       {"Days|3|3|3|3\n", "Date set|46080|46080|46087|46087\n", "Hours|24|24|24|24\n",
        "Trap-days|35|35|35|35\n", "Status|ok|lost|ok|ok\n", "Sorted by|JM|AP|JM|AP\n",
        "Notes|dry|ants||\n", "Temperature|21|23|20|19\n", "Area|N|S|N|S\n"}) {
    std::array<std::string, 4> rows{more, sorted_dates, sorted_traps, sorted_counts};
    std::ranges::sort(rows);
    do {
      std::string sheet = joined(rows, "");
      sheet.pop_back();
      const Grid cells = grid_of(sheet);
      std::vector<std::string> upright(cells.columns());
      for (std::size_t x = 0; x < cells.columns(); ++x) {
        for (std::size_t y = 0; y < cells.rows(); ++y)
          upright[x] += (y > 0 ? "|" : "") + cells.at(y, x).spelled();
      }
      EXPECT_EQ(sums(sheet), sums(joined(upright, "\n"))) << sheet;
    } while (std::ranges::next_permutation(rows).found);
  }
}

TEST(SortingSheet, MayHaveOneDayOrWeekNumbersUnderATitle) {
  EXPECT_EQ(sums("Date|46104|46104|46104\nTrap|T1|T2|T3\nWild|2|7|5\nSterile|20|33|46"),
            "2026-W13 3 21 14 99");
  EXPECT_EQ(sums(std::string("Sorting 2025\nWeek|10||11|\n") + sorted_traps + sorted_counts),
            "2025-W10 2 14 9 53, 2025-W11 2 14 8 67");
}

TEST(SortingSheet, MayBeOneDaysFormOfSpecies) {
  for (const std::string traps : {"1|2|3", "T1|T2|T3", "Mill|Church|Old road"})
    EXPECT_EQ(whole("Date|46083\n\nTrap|" + traps + "\nMedfly|3|4|0\nMexfly|1|0|1"),
              "Medfly 21 7, Mexfly 21 2");
}

TEST(SortingSheet, IsNotATableWhoseTrapsAreNamedLikePests) {
  EXPECT_EQ(whole("Date|46083\n\nTrap|Area|Count\nMedfly|N|3\nMexfly|N|1"), "14 4");
}

TEST(SortingSheet, FindingsNameTheCellsWhereTheyStand) {
  const std::string sheet =
      "Laboratory\n\nDate|46083|46083|9/33/2026|46090|46090\nTrap|T1|T2|T1|T2|T2\nWild|2|7|5|3|3";
  EXPECT_THAT(audit(sheet), HasSubstr("S.D3 unreadable_date"));
  EXPECT_THAT(audit(sheet), HasSubstr("S.F4 duplicate"));
  EXPECT_THAT(whole(sheet), StartsWith("21 12"));
}

TEST(SortingSheet, AnOptionNamesARowByItsHeadingOrNumber) {
  const std::string sheet = std::string(sorted_dates) + sorted_traps + sorted_counts + "Cc|1|0|0|1";
  EXPECT_EQ(whole(sheet, "wild_column=Cc"), "28 2");
  EXPECT_EQ(whole(sheet, "wild_column=5"), "28 2");
}

TEST(VisitColumns, ARowOfTotalsIsNoArea) {
  EXPECT_EQ(whole("|46083|46083|46090|46090\nArea|T1|T2|T1|T2\nNorth|2|7|5|3\nSouth|1|4|6|2\n"
                  "Total|3|11|11|5"),
            "56 30");
}

TEST(TrapWrittenOnce, HoldsForTheDatesBelowIt) {
  EXPECT_EQ(whole("Trap|Date|Wild\nT1|46083|2\n|46090|5\n|46097|1\nT2|46083|7\n|46090|5\n|46097|1"),
            "42 21");
  EXPECT_THAT(audit("Trap|Date|Wild\nT1|46083|2\n|46083|5\nT1|46090|1\nT2|46090|7"),
              HasSubstr("S.A3"));
}

TEST(VisitColumns, OtherMeasuresBesideACatchAreNoTraps) {
  const std::string rows = "\n1|7|2|8|5\n2|6|0|9|1";
  for (const char* corner : {"Flower", "Trap"})
    EXPECT_EQ(whole(std::string("Date|46083||46090|\n") + corner +
                        "|Stings|Larvae in bag|Stings|Larvae in bag" + rows,
                    "unanswered=strict"),
              "28 8")
        << corner;
}

TEST(WordsOverDates, MayBeAKindASexASpeciesOrAnArea) {
  EXPECT_EQ(sums(under("|Wild|||Sterile||", "Trap", trap_rows), "period=all"), "all 2 42 12 32");
  EXPECT_EQ(whole(under("|Males|||Females||", "Trap", trap_rows)), "42 12");
  EXPECT_EQ(whole(under("|Medfly|||Mexfly||", "Trap", trap_rows)), "Medfly 42 12, Mexfly 42 32");
  const std::string areas = under("|North|||South||", "Trap", trap_rows);
  EXPECT_THAT(offers(areas), StartsWith("!area_column=headings"));
  EXPECT_EQ(whole(areas, "area_column=headings; by=area"), "North 42 12, South 42 32");
}

TEST(WordsOverDates, StillAddUpWhereTheUserHasSaidSo) {
  for (const char* above : {"|Males|||Females||", "|Card A|||Card B||"})
    EXPECT_EQ(whole(under(above, "Trap", trap_rows), "repeats=add; unanswered=strict"), "42 44")
        << above;
}

TEST(WordsOverDates, ThatDoNotRepeatAreOnlyATitle) {
  EXPECT_EQ(whole(std::string("|Baseline|||Treatment||\nTrap|46083|46090|46097|46104|46111|46118") +
                      trap_rows,
                  "unanswered=strict"),
            "84 44");
}

TEST(SexLetters, AtTheEndOfTwoHeadingsAreTheSexesOfOneTrapOrSpecies) {
  const std::string rows = "\n46083|1|2|3|4\n46090|0|5|1|2";
  EXPECT_EQ(sums("Date|T1_m|T1_f|T2_m|T2_f" + rows, "period=all; sex=both"), "all 2 28 18");
  const std::string codes = "Date|Bae_ver_m|Bae_ver_f|Bae_rho_m|Bae_rho_f" + rows;
  EXPECT_THAT(offers(codes), StartsWith("!across=species"));
  EXPECT_EQ(whole(codes, "species=Bae_ver; sex=both"), "14 8");
}

TEST(MonthTotals, ThatAreOutOfDateAreStillNoVisit) {
  const char* sheet = "Trap|46083|46090|March|46118|46125\nA|1|2|3|4|1\nB|0|5|5|2|2\nC|3|4|6|0|1";
  EXPECT_EQ(whole(sheet, "exposure=7"), "84 25");
  EXPECT_THAT(audit(sheet), HasSubstr("S.D4 total_mismatch"));
}

TEST(YearColumn, ThatContradictsTheDateIsListed) {
  EXPECT_EQ(audit("Year|Trap|Date|Wild\n2026|a|2026-03-02|1\n2025|a|2026-03-09|2\n"
                  "2024|a|2026-03-16|0"),
            "S.A4 week_mismatch");
}

}  // namespace
}  // namespace sitcalc::testing
