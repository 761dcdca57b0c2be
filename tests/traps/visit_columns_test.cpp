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
