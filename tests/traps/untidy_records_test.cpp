#include <cmath>
#include <functional>

#include "sheet/routine/geojson.hpp"
#include "sheet/routine/unread_sheets.hpp"
#include "traps/programme.hpp"

// Records and studies that are sound cell by cell, and would still give a wrong figure.
namespace sitcalc::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

constexpr const char* hills = "Zone|Trap|Date|Days|Wild|Sterile\nHills|a|2026-03-02|7|1|100";

std::string released_under(const std::string& headings, const std::string& cells) {
  return Programme(hills, {"Date|" + headings + "\n2026-03-03|" + cells}).weekly("", {"released"});
}

std::string words_of_report(const Programme& book, std::string_view options = "by=area") {
  std::string all;
  const Grid report = book.report(options);
  for (const Cell& cell : report.cells()) all += cell.text() != nullptr ? *cell.text() + '\n' : "";
  return all;
}

TEST(UntidyReleases, AHeadingMayGiveItsUnitInManyWays) {
  for (const char* heading : {"Released (x1000)", "Released ('000)", "Released × 1,000"})
    EXPECT_EQ(released_under(heading, "2200"), "2200000") << heading;
  for (const char* heading : {"Released (M)", "Released (10^6)"})
    EXPECT_EQ(released_under(heading, "2.5"), "2500000") << heading;
  for (const char* heading : {"Released (M)", "Released 2026"})
    EXPECT_EQ(released_under(heading, "30000"), "30000") << heading;
}

TEST(UntidyReleases, BoxesAreNotTakenForInsects) {
  const Programme book(hills, {"Date|Boxes released|Flies\n2026-03-03|100|2200000"});
  EXPECT_THAT(book.shown(book.call("FTD_WEEKLY")), fails_with("#VALUE!", "released_column=Flies"));
}

TEST(UntidyReleases, OneThatWasCancelledIsLeftOutAndListed) {
  const Programme book(hills,
                       {"Date|Released|Status\n2026-03-03|500|done\n2026-03-05|700|cancelled"});
  EXPECT_EQ(book.weekly("", {"released"}), "500");
  EXPECT_EQ(book.findings(), "Releases, row 3 unreadable_record");
}

TEST(UntidyReleases, AChangeOfUnitIsListed) {
  const Programme book(hills, {"Date|Released\n2026-02-03|360000\n2026-02-10|360000\n"
                               "2026-02-17|360000\n2026-02-24|360"});
  EXPECT_EQ(book.findings(), "Releases, row 5 missed_release");
}

TEST(UntidyAreas, TheStatusMayComeFirst) {
  EXPECT_THAT(words_of_report(Programme(hills, {"Status|Area\nfree|Hills"})),
              HasSubstr("Detection in an area"));
}

TEST(UntidyAreas, AStatusThatNoLongerHoldsIsNotUsed) {
  for (const std::string status : {"no longer free", "free (suspended)", "ya no libre"})
    EXPECT_EQ(Programme(hills, {"Area|Status\nHills|" + status}).findings(),
              "Areas, row 2 unreadable_record")
        << status;
  EXPECT_EQ(Programme(hills, {"Area|Status\nHills|free area no. 2"}).findings(), "none");
}

TEST(UntidyFruit, AnotherSpeciesLarvaeAreNotThePests) {
  const Programme book(
      "Zone|Trap|Date|Days|Species|Wild\nHills|a|2026-03-02|7|Ceratitis capitata|0",
      {"Date|Area|Species|Fruits|Infested\n2026-03-03|Hills|Ceratitis capitata|100|2\n"
       "2026-03-03|Hills|Anastrepha ludens|100|30"});
  EXPECT_THAT(words_of_report(book), HasSubstr("\n2%\n"));
}

TEST(UntidyReport, NamesItsFilter) {
  const std::string words = words_of_report(Programme(hills, {}), "only=Zone:Hills");
  EXPECT_THAT(words, HasSubstr("Only Zone: Hills"));
  EXPECT_THAT(words, Not(HasSubstr("Every row of the log")));
}

TEST(UntidyReport, KeepsTheNumberOfATrapWithALongName) {
  const Programme book(
      "Zone|Trap|Date|Days|Wild\nSan Pedro Sacatepéquez|GT-SM-2026-JACKSON-017|"
      "2026-03-02|7|4",
      {});
  EXPECT_THAT(words_of_report(book), HasSubstr("GT-SM-2026-JACKSON-017 (San Pe…)"));
}

TEST(UntidyReport, DoesNotHoldHalfAMonthAgainstAWholeMonthsPlan) {
  const std::vector<std::string> records{"Date|Area|Released\n2026-03-03|Hills|1000",
                                         "Area|Hectares|Density\nHills|10|100"};
  EXPECT_THAT(words_of_report(Programme(hills, records)), HasSubstr("Planned"));
  EXPECT_THAT(words_of_report(Programme(hills, records), "by=area; period=month"),
              Not(HasSubstr("Planned")));
}

TEST(UntidyRegister, ATrapThatHasMovedIsExportedWhereItStoodThen) {
  Sheet book("Trap|Date|Days|Wild\na|2026-03-02|7|9\na|2026-03-09|7|0");
  book.add("R", grid_of("Trap|Latitude|Longitude|From|To\na|14.125|-91.5||2026-03-04\n"
                        "a|14.625|-91.5|2026-03-05|"));
  TrapRecord record{{{0, 0, 0}, {0, 9, 9}}, ""};
  record.others[traps::RecordKind::traps] = Area{{1, 0, 0}, {1, 9, 9}};
  const traps::Log log = read_record(record, book);
  EXPECT_THAT(traps_for_gis(log, std::chrono::year(2026) / 3 / 2).geojson, HasSubstr("14.125"));
  EXPECT_THAT(traps_for_gis(log, std::nullopt).geojson, HasSubstr("14.625"));
}

TEST(UnreadSheets, ThatGoOnWithTheLogOrItsRecordsAreNamed) {
  Sheet book(hills);
  book.add("Flights", grid_of("Date|Released\n2026-03-03|500"));
  book.add("Older", grid_of("Date|Released\n2025-03-03|500"));
  book.add("Newer", grid_of("Date|Released\n2026-03-10|500"));
  book.add("Rules", grid_of("Area|Status\nHills|free"));
  book.add("Next", grid_of("Zone|Trap|Date|Days|Wild|Sterile\nHills|a|2026-03-09|7|1|100"));
  TrapRecord record{{{0, 0, 0}, {0, 9, 9}}, ""};
  record.others[traps::RecordKind::releases] = Area{{1, 0, 0}, {1, 9, 9}};
  const auto warning = [&](std::size_t sheet) {
    return unread_sheet(record, {1, 2, sheet}, book).value_or(Message()).text();
  };
  EXPECT_EQ(warning(2), "");
  EXPECT_THAT(warning(3), HasSubstr("Newer has later releases"));
  EXPECT_THAT(warning(4), HasSubstr("Rules is not in the report"));
  EXPECT_THAT(warning(5), HasSubstr("Next is not in the report"));
  record.declined[traps::RecordKind::areas] = true;
  EXPECT_EQ(warning(4), "");
}

TEST(UntidyWeather, MeansAreNeitherMinimaNorMaxima) {
  const Sheet sheet("Date|Min|Mean|Max\n46083|10|15|20\n46084|12|16|20");
  const auto heat = [&](const std::string& ranges) {
    return sheet.shown("=SIT_PICK(DEGREE_DAY_TABLE(A1:A3;" + ranges + ";10);\"degree_days\")");
  };
  EXPECT_THAT(heat("B1:B3;C1:C3"), fails_with("#VALUE!", "tmax", "Mean"));
  EXPECT_THAT(heat("C1:C3;D1:D3"), fails_with("#VALUE!", "tmin", "Mean"));
  EXPECT_EQ(heat("B1:B3;D1:D3"), "5");
  EXPECT_EQ(heat("C1:C3;C1:C3"), "5");
}

TEST(UntidyMaps, ACodeForMissingIsNoCatch) {
  EXPECT_EQ(Sheet("").shown(R"(=CATCH_AT({0;300;100};{0;0;1};{10;0;-99};100;0;"plane"))"), "8");
}

TEST(UntidyMaps, AStageThatIsDeniedIsRefused) {
  EXPECT_THAT(Sheet("").shown(R"(=OUTBREAK_TRIGGER(46090;5;5;1;3;1000;14;"plane";"no larvae"))"),
              fails_with("#VALUE!", "stage"));
}

/// A and C are treated from week 6 of 12. `row` gives each site's row in each week.
std::string trial_basis(const std::string& headings,
                        const std::function<std::string(char site, int round)>& row,
                        const std::string& options = "") {
  std::string sheet = "Area|Trap|Date|Days|" + headings;
  for (int round = 0; round < 12; ++round) {
    for (const char site : {'A', 'B', 'C', 'D'}) sheet += '\n' + row(site, round);
  }
  return Sheet(sheet).shown(
      "=SIT_PICK(TRIAL_EFFECT(A:H;\"treated=A+C; control=B+D; first_release=2026-04-06; " +
      options + R"(");"basis"))");
}

std::string trial_row(char site, int round, int later = 0) {
  return std::string{site, '|', site} + "1|" + std::to_string(46083 + 7 * round + later) + "|7|";
}

bool is_treated(char site) { return site == 'A' || site == 'C'; }

TEST(UntidyTrial, ArmsThatAreReadOnOtherDaysAreDoubtedIfTheSeasonTurns) {
  const auto basis = [](int later, double slope) {
    return trial_basis("Wild", [=](char site, int round) {
      const int lag = is_treated(site) ? later : 0;
      return trial_row(site, round, lag) +
             std::to_string(
                 std::lround(900 * std::exp(-slope * std::abs(round + lag / 7.0 - 5.5))));
    });
  };
  // Four days of 0.35 a round, before and after: 1 − exp(−0.4).
  EXPECT_THAT(basis(4, 0.35), HasSubstr("doubt: the arms' readings cover different days"));
  EXPECT_THAT(basis(4, 0.35), HasSubstr("33%"));
  EXPECT_THAT(basis(0, 0.35), Not(HasSubstr("doubt")));
  EXPECT_THAT(basis(4, 0), Not(HasSubstr("doubt")));
}

TEST(UntidyTrial, SterileInsectsWhereNoneWereReleasedAreDoubted) {
  const auto basis = [](const std::string& sites, int from) {
    return trial_basis("Wild|Sterile", [&](char site, int round) {
      return trial_row(site, round) +
             (sites.find(site) != std::string::npos && round >= from ? "10|400" : "40|0");
    });
  };
  EXPECT_THAT(basis("AC", 2), HasSubstr("doubt: sterile insects were caught before"));
  EXPECT_THAT(basis("AD", 6), HasSubstr("doubt: the control site D"));
  EXPECT_THAT(basis("AC", 6), Not(HasSubstr("doubt")));
}

TEST(UntidyTrial, ASiteThatChangesItsNameIsDoubted) {
  EXPECT_THAT(trial_basis("Wild",
                          [](char site, int round) {
                            return (site == 'A' && round > 8 ? "Village " : "") +
                                   trial_row(site, round) + "20";
                          }),
              HasSubstr("doubt: traps of A go on under Village A"));
}

TEST(UntidyTrial, AColumnThatMayBeTheTestedEggsIsDoubted) {
  const auto row = [](char site, int round) {
    return trial_row(site, round) + (is_treated(site) && round > 5 ? "150|100|45" : "400|100|90");
  };
  for (const std::string heading : {"Floated", "Subsample"}) {
    const std::string headings = "Eggs|" + heading + "|Hatched";
    EXPECT_THAT(trial_basis(headings, row, "outcome=hatch"), HasSubstr("doubt: if \"" + heading));
    EXPECT_THAT(trial_basis(headings, row, "outcome=hatch; wild_column=" + heading),
                ::testing::StartsWith("sites: 2 treated"));
  }
}

}  // namespace
}  // namespace sitcalc::testing
