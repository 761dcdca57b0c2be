#include "traps/support.hpp"

namespace sitcalc::testing {
namespace {

std::string differences(std::string_view log, std::string_view other,
                        std::string_view options = "") {
  Sheet book(log);
  book.add("Other", grid_of(other));
  return rows_of(book.table(call_on("FTD_RECONCILE", "A:Z;$Other.A:Z", options)),
                 {"period", "key", "status", "field", "cause"});
}

TEST(Records, EachDifferenceHasItsCause) {
  EXPECT_EQ(
      differences("Trap|Date|Days|Wild|Sterile\nT1|2026-03-09|7|1|50\nT2|2026-03-09|7|0|123\n"
                  "T3|2026-03-09|7|2|0\nT10|2026-03-09|7|6|6\nT20|2026-03-09|7|0|0",
                  "Trampa|Fecha|Días|Fértiles|Estériles\nt01|2026-03-09|7|50|1\n"
                  "t02|2026-03-09|7|0|132\nt03|2026-03-11|9|2|0\nt1o|2026-03-09|7|6|6\n"
                  "t20|2026-03-13|7|0|0"),
      "2026-W11 T1 differs wild columns_swapped, 2026-W11 T1 differs sterile columns_swapped, "
      "2026-W11 t1o only_second wild similar_trap, 2026-W11 T2 differs sterile digits_swapped, "
      "2026-W11 T3 differs date, 2026-W11 T3 differs days, 2026-W11 T10 only_first wild "
      "similar_trap, 2026-W11 T20 only_first wild, 2026-W11 t20 only_second wild");
}

TEST(Records, AnExactDateBeatsANearOne) {
  EXPECT_EQ(differences("Trap|Date|Wild\na|2026-03-09|1\na|2026-03-11|2",
                        "Trap|Date|Wild\na|2026-03-11|2"),
            "2026-W11 a only_first wild");
}

TEST(Records, WeeksMatchTheirDates) {
  EXPECT_EQ(differences("Trap|Date|Wild\na|2026-03-14|1", "Trap|2026-W11\na|1"), "agrees");
}

TEST(Records, TheSecondSheetsColumnsCanBeNamed) {
  EXPECT_EQ(differences("Trap|Date|Wild\na|2026-03-14|1", "Jar|Date|Wild\na|2026-03-14|1",
                        "other_trap_column=Jar"),
            "agrees");
}

constexpr const char* season =
    "Area|Trap|Date|Days|Wild\nN|a|2026-03-02|7|0\nS|b|2026-03-02|7|7\nN|a|2026-03-09|7|14\n"
    "S|b|2026-03-09|7|21";

TEST(Records, ASharedSpanLeavesOutThePeriodsThatOneLacks) {
  const char* lab = "Trap|Date|Wild\na|2026-03-09|41\nc|2026-03-09|0\na|2026-03-16|1";
  EXPECT_EQ(differences(season, lab, "span=shared"),
            "2026-W11 a differs wild digits_swapped, 2026-W11 b only_first wild, 2026-W11 c "
            "only_second wild");
  EXPECT_THAT(differences(season, lab), ::testing::StartsWith("2026-W10 a only_first"));
  EXPECT_EQ(differences(season, "Week|FTD\n2026-W11|2.5", "span=shared"), "agrees");
}

TEST(Records, TheSecondNeedsNoAreas) {
  const char* lab =
      "Trap|Date|Wild\na|2026-03-02|0\nb|2026-03-02|7\na|2026-03-09|14\nb|2026-03-09|21";
  for (const char* options : {"by=area", "only=Area:N", "by=area; last=1"})
    EXPECT_EQ(differences(season, lab, options), "agrees") << options;
}

TEST(Records, BothSexesAreCompared) {
  const char* field =
      "Trap|Date|Wild males|Wild females|Sterile males|Sterile females\na|2026-03-09|1|2|30|4";
  EXPECT_EQ(
      differences(
          field,
          "Trap|Date|Wild males|Wild females|Sterile males|Sterile females\na|2026-03-09|1|3|30|5"),
      "2026-W11 a differs wild_females, 2026-W11 a differs sterile_females");
  EXPECT_EQ(
      differences(field, "Trap|Date|Sex|Count\na|2026-03-09|M|2\na|2026-03-09|F|1"),
      "2026-W11 a differs wild columns_swapped, 2026-W11 a differs wild_females columns_swapped");
  EXPECT_EQ(differences(field, "Trap|Date|Males|Females\na|2026-03-09|9|2", "sex=females"),
            "2026-W11 a differs wild_males");
}

TEST(Reports, MayHaveWeeksOrAreasAcross) {
  EXPECT_EQ(differences(season, "Zone|W10|W11\nN|0|2\nS|1|3.5\nTotal|0.5|2.5"),
            "2026-W11 S differs wild_ftd");
  EXPECT_EQ(differences(season, "Week|N|S|All\n10|0|1|0.5\n11|2|4|2.5"),
            "2026-W11 S differs wild_ftd");
  EXPECT_EQ(differences(season, "Week|N FTD|S FTD\n10|0|1\n11|2|3"), "agrees");
  EXPECT_EQ(differences(season, "Week|10|11\nFlies|7|35\nFTD|0.5|2.5"), "agrees");
  EXPECT_EQ(differences(season, "Trap|2026-W10|2026-W11\na|0|14\nb|7|21"), "agrees");
  Sheet book(season);
  book.add("Report", book.table(call_on("FTD_GRID", "A:Z", "by=area")));
  EXPECT_EQ(column_of(book.table("=FTD_RECONCILE(A:Z;$Report.A:Z)"), "status"), "agrees");
}

// 9 wild and 60 sterile flies in 25 trap-days, from 3 readings. One trap is unread, one repeated.
constexpr const char* week =
    "Area|Trap|Date|Days|Wild|Sterile\nN|a|2026-03-09|5|5|10\nN|b|2026-03-09|10|1|20\n"
    "S|c|2026-03-09|10|3|30\nS|d|2026-03-09\nN|a|2026-03-09|5|5|10";

TEST(Reports, EachUsualSlipIsRecognised) {
  const auto cause = [](const std::string& figure) {
    return differences(week, "Week|FTD\n11|" + figure);
  };
  EXPECT_EQ(cause("0.36"), "agrees");
  const std::string differs = "2026-W11 all differs wild_ftd";
  EXPECT_EQ(cause("0.281"), differs + " unserviced_as_zero");  // 9 / 32
  EXPECT_EQ(cause("0.43"), differs + " seven_days_assumed");   // 9 / 21
  EXPECT_EQ(cause("0.467"), differs + " mean_of_rates");       // 1.4 / 3
  EXPECT_EQ(cause("2.76"), differs + " sterile_included");     // 69 / 25
  EXPECT_EQ(cause("0.56"), differs + " duplicates_counted");   // 14 / 25
  EXPECT_EQ(cause("0.4"), differs);
}

TEST(Reports, MayBeByAreaOrMonth) {
  EXPECT_EQ(differences(week,
                        "Semana|Zona|MTD fértil|MTD estéril\n2026-W11|n|0,40|2\n|Total|0,36|2,5\n"
                        "2026-W12|N|0,1|"),
            "2026-W11 all differs sterile_ftd, 2026-W11 S only_first wild_ftd, 2026-W12 N "
            "only_second wild_ftd");
  EXPECT_EQ(differences(week, "Month|FTD\nMarch 2026|0.36"), "agrees");
}

TEST(Reports, TheWeeklyTableAgreesWithItsLog) {
  for (const char* options : {"", "by=area", "period=month", "period=all", "by=trap"}) {
    Sheet book(week);
    book.add("Report", weekly(week, options));
    EXPECT_EQ(column_of(book.table(call_on("FTD_RECONCILE", "A:Z;$Report.A:Z", options)), "status"),
              "agrees")
        << options;
  }
}

TEST(Records, LikeSexIsComparedWithLike) {
  const char* log = "Trap|Date|Males|Females\na|2026-03-02|2|5\nb|2026-03-02|1|3";
  const auto against = [&](const std::string& headings, const char* a, const char* b) {
    return differences(log,
                       "Trap|Date|" + headings + "\na|2026-03-02|" + a + "\nb|2026-03-02|" + b);
  };
  EXPECT_EQ(against("Females", "5", "3"), "agrees");
  EXPECT_EQ(against("Females", "5", "4"), "2026-W10 b differs wild_females");
  EXPECT_EQ(against("Males|Females|Total", "2|5|7", "1|3|4"), "agrees");
  EXPECT_EQ(against("Males|Females|Total", "2|5|7", "2|3|5"), "2026-W10 b differs wild_males");
  EXPECT_EQ(against("Flies", "2", "1"), "agrees");
  EXPECT_EQ(against("Flies", "7", "4"), "agrees");
  EXPECT_EQ(against("Flies", "7", "9"), "2026-W10 b differs wild");

  Sheet book("Trap|Date|Males\na|2026-03-02|2");
  book.add("Other", grid_of("Trap|Date|Females\na|2026-03-02|2"));
  EXPECT_THAT(book.shown("=FTD_RECONCILE(A:Z;$Other.A:Z)"),
              ::testing::HasSubstr("only males and the other only females"));
}

TEST(Reports, EachSexHasItsOwnFtd) {
  const char* log = "Trap|Date|Males|Females\na|2026-03-02|7|14\na|2026-03-09|0|7";
  EXPECT_EQ(differences(log, "Week|Female FTD\n10|2\n11|1"), "agrees");
  EXPECT_EQ(differences(log, "Week|FTD males|FTD females\n10|1|2\n11|0|1"), "agrees");
  EXPECT_EQ(differences(log, "Week|FTD males|FTD females\n10|1|9\n11|0|1"),
            "2026-W10 all differs wild_females_ftd");
}

TEST(Reports, OfAPartOfTheLog) {
  const char* log =
      "Area|Trap|Date|Wild\nNorth|N1|2026-03-02|2\nSouth|S1|2026-03-02|1\nSouth|S2|2026-03-02|6\n"
      "North|N1|2026-03-09|3\nSouth|S1|2026-03-09|7\nSouth|S2|2026-03-09|0";
  EXPECT_EQ(differences(log, "Week|North|South|Total\n10|0.29|0.5|0.43\n11|0.43|0.5|0.48",
                        "only=Area:North"),
            "agrees");
  EXPECT_EQ(differences(log, "Area: North\nWeek|FTD\n10|0.29\n11|0.43"),
            "2026-W10 South only_first wild_ftd, 2026-W11 South only_first wild_ftd");
  // Beside a column of weeks, S1 is no semana.
  EXPECT_EQ(differences(log, "Week|N1|S1|S2\n10|0.29|0.14|0.86\n11|0.43|1|0"), "agrees");
}

TEST(Reports, ATitleSaysWhichOfTheLogsYears) {
  EXPECT_EQ(differences("Trap|Date|Days|Wild\na|2025-03-03|7|7\na|2026-03-09|7|14",
                        "FTD 2025\nWeek|FTD\n10|1"),
            "2026-W11 all only_first wild_ftd");
}

TEST(Reports, NeitherASubtotalNorTheFirstOfAMonthChangesTheirPeriod) {
  const std::string log =
      "Trap|Date|Days|Wild\na|2026-05-26|7|7\na|2026-06-02|7|14\na|2026-06-09|7|28";
  for (const char* report : {"Period|FTD\n2026-05-25|1\n2026-06-01|2\n2026-06-08|4",
                             "Week|FTD\nAll|2.33\n2026-05-25|1\n2026-06-01|2\n2026-06-08|4",
                             "Week|FTD\n2026-W22|1\n2026-W23|2\n2026-W24|4\nJune|3"})
    EXPECT_EQ(differences(log, report), "agrees") << report;
}

}  // namespace
}  // namespace sitcalc::testing
