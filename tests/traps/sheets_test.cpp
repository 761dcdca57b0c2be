#include <algorithm>
#include <fstream>
#include <sstream>

#include "sheet/formula/parser.hpp"
#include "sheet/routine/form.hpp"
#include "sitcalc/error.hpp"
#include "traps/support.hpp"

// The sheets in the folder beside this file, and how the user shows one reading.
namespace sitcalc::testing {
namespace {

using ::testing::HasSubstr;

constexpr Area all_cells{{0, 0, 0}, {0, 999, 25}};

Grid cells_of_file(const std::string& name) {
  std::ostringstream bytes;
  bytes << std::ifstream(SHEETS + name + ".csv").rdbuf();
  std::string text = bytes.str();
  std::ranges::replace(text, ',', '|');
  return grid_of(text.substr(0, text.rfind('\n')));
}

std::string figures_of(const Sheet& sheet, const std::string& options) {
  return rows_of(
      sheet.table(call_on("FTD_WEEKLY", "A:Z", "period=all; unanswered=strict; " + options)),
      {"traps", "trap_days", "wild"});
}

std::string right_figures(std::span<const Cell> row) {
  return row[1].spelled() + ' ' + row[2].spelled() + ' ' + row[3].spelled();
}

ShownReading clicks_on(const Sheet& sheet, std::string_view count, std::string_view trap,
                       std::string_view date) {
  const auto cell = [&](std::string_view name) {
    return formula::parse_reference(name, 0, sheet).value_or(Area()).first;
  };
  return {cell(count), cell(trap), cell(date)};
}

std::string options_shown(const Sheet& sheet, std::string_view count, std::string_view trap,
                          std::string_view date) {
  TrapForm form(sheet, all_cells);
  form.learn_from(clicks_on(sheet, count, trap, date));
  return form.options();
}

TEST(ShownReading, OfAWildCountKeepsTheSterileOneBesideIt) {
  constexpr const char* cells =
      "|T1||T2|\nDate|Sterile|Wild|Sterile|Wild\n46083|20|2|33|7\n46090|27|5|40|3";
  EXPECT_EQ(sums(cells, "period=all; " + options_shown(Sheet(cells), "C3", "B1", "A3")),
            "all 2 28 17 120");
}

TEST(ShownReading, OnASortingSheetKeepsItsOtherRows) {
  const Sheet sheet(
      "Days|3|3|3|3\nDate|46083|46083|46090|46090\nTrap|T1|T2|T1|T2\nWild|2|7|5|3\nCc|1|0|0|1");
  EXPECT_EQ(figures_of(sheet, options_shown(sheet, "C4", "C3", "C2")), "2 12 17");
}

TEST(Sheets, AreRightByTheFirstAnswers) {
  const Grid cases = cells_of_file("cases");
  ASSERT_GT(cases.rows(), 1);
  for (std::size_t y = 1; y < cases.rows(); ++y) {
    const std::string name = cases.at(y, 0).spelled();
    if (name.starts_with("finnish")) continue;
    const Sheet sheet(cells_of_file(name));
    EXPECT_EQ(figures_of(sheet, first_answers(sheet).value_or("")), right_figures(cases.row(y)))
        << name;
  }
}

TEST(Sheets, AreRightOnceOneReadingIsShown) {
  const Grid cases = cells_of_file("cases");
  for (std::size_t y = 1; y < cases.rows(); ++y) {
    const auto row = cases.row(y);
    const Sheet sheet(cells_of_file(row[0].spelled()));
    const std::string options =
        options_shown(sheet, row[4].spelled(), row[5].spelled(), row[6].spelled());
    EXPECT_EQ(figures_of(sheet, first_answers(sheet, options).value_or("")), right_figures(row))
        << row[0].spelled() << ": " << options;
  }
}

TEST(Shown, ColumnsAreNamedByTheirHeadings) {
  EXPECT_EQ(options_shown(Sheet(cells_of_file("barcode")), "D5", "A5", "B5"),
            "across=none; date_column=Collected; trap_column=Place; wild_column=Bz");
}

TEST(Shown, TheCountAgainMeansThatNothingNamesTheTrap) {
  const Sheet sheet("Päivä|Saalis|Lämpö\n2026-03-02|4|11\n2026-03-09|1|14");
  EXPECT_EQ(figures_of(sheet, options_shown(sheet, "B2", "B2", "A2")), "1 14 5");
}

TEST(Shown, EitherOfTwoDatesKeepsTheDaysBetweenThem) {
  const Sheet sheet(
      "Trap|eventDate|end date|Count\na|2026-03-02|2026-03-04|4\na|2026-03-16|2026-03-19|1");
  for (const char* date : {"B2", "C2"})
    EXPECT_EQ(figures_of(sheet, options_shown(sheet, "D2", "A2", date)), "1 5 5") << date;
}

TEST(Shown, ATableNeedsNoHeadings) {
  const Sheet sheet("a|2026-03-02|12|4\nb|2026-03-02|15|1\na|2026-03-09|11|0\nb|2026-03-09|19|2");
  EXPECT_EQ(figures_of(sheet, options_shown(sheet, "D2", "A2", "B2")), "2 28 7");
}

TEST(Shown, HeadingsMayTakeTurnsAndHaveShortDates) {
  const Sheet sheet("Ansa 2026\nAnsa|na525|ur525|na601|ur601\na|10|1|20|2\nb|30|3|40|4");
  EXPECT_EQ(
      rows_of(sheet.table(call_on("FTD_WEEKLY", "A:Z", options_shown(sheet, "E3", "A3", "E2"))),
              {"period", "trap_days", "wild"}),
      "2026-W22 14 4, 2026-W23 14 6");
}

TEST(Shown, TheTrapAndItsDateMayBothStandAboveTheCount) {
  const Sheet sheet(
      "Ansa|Lehto||Niitty||\nLaji|46083|46090|46084|46091|46098\nkaalikoi|4|7|0|12|3\n"
      "gammayökkönen|1|0|2|5|9");
  EXPECT_EQ(figures_of(sheet, options_shown(sheet, "E3", "D1", "E2") + "; species=kaalikoi"),
            "2 35 26");
}

TEST(Shown, TheLastWeekLeavesRoomForTheNext) {
  const Sheet sheet("Ansa|Uge 20|Uge 21|Uge 22\na|1|0|2\nb|3|5|4");
  EXPECT_THAT(options_shown(sheet, "D2", "A2", "D1"), ::testing::Not(HasSubstr("B+C")));
}

TEST(Shown, CellsThatAreNoReadingChangeNothing) {
  const Sheet sheet("Trap|Date|Wild\na|2026-03-02|4\nb|2026-03-02|");
  TrapForm form(sheet, all_cells);
  form.set_options("threshold=2");
  EXPECT_THROW(form.learn_from(clicks_on(sheet, "C3", "A3", "B3")), InputError);
  EXPECT_THROW(form.learn_from(clicks_on(sheet, "C2", "B2", "B2")), InputError);
  EXPECT_EQ(form.options(), "threshold=2");
  EXPECT_THAT(form.summary().text(), HasSubstr("Wild insects: 4."));
}

TEST(ReadBack, TheLargestCatchAndATypicalOneHaveTheirCells) {
  const Sheet sheet(
      "Trap|Date|Days|Wild "
      "males\nJ1|2026-03-10|7|4\nJ2|2026-03-10|7|0\nJ3|2026-03-10|6|31\nJ4|2026-03-10|7|1\nJ5|2026-"
      "03-10|7|9");
  const TrapForm form(sheet, all_cells);
  ASSERT_EQ(form.samples().size(), 2);
  EXPECT_EQ(
      form.samples()[0].text(),
      "Largest catch: Trap J3 was read on 2026-03-10 after 6 days, and had 31 wild males (D4).");
  EXPECT_EQ(
      form.samples()[1].text(),
      "A typical one: Trap J1 was read on 2026-03-10 after 7 days, and had 4 wild males (D2).");
}

/// Each hut has a row for each state of its mosquitoes.
Sheet huts_by_state() {
  std::string log = "Date|Hut|State|Days|Wild";
  for (int row = 0; row < 48; ++row) {
    log.append("\n").append(std::to_string(46090 + row / 12)).append("|H");
    log.append(std::to_string(row / 3 % 4))
        .append(std::array{"|dead", "|alive", "|hurt"}.at(static_cast<std::size_t>(row % 3)));
    log.append("|1|").append(std::to_string(1 + row % 7));
  }
  return Sheet(log);
}

TEST(Shown, OneClickDoesNotSettleTheNamesOtherColumns) {
  EXPECT_THAT(options_shown(huts_by_state(), "E2", "B2", "A2"), ::testing::Not(HasSubstr("State")));
}

TEST(ReadBack, ASumOfRowsSaysSo) {
  const Sheet sheet = huts_by_state();
  TrapForm form(sheet, all_cells);
  form.set_options("trap_column=Hut; repeats=add; unused_column=State");
  // The rows from 20 and from 41 have 5, 6 and 7.
  EXPECT_THAT(form.samples().at(0).text(),
              ::testing::ContainsRegex("18 wild insects .E(20|41) and other rows"));
}

TEST(Answers, SayWhatTheyWouldGive) {
  const Sheet sheet("Trap|Date|Days|Qa|Qb\na|2026-03-09|7|1|30\nb|2026-03-09|7|6|12");
  const std::string answers = rows_of(sheet.table("=TRAP_QUESTIONS(A:Z)"), {"options", "gives"});
  EXPECT_THAT(answers, HasSubstr("wild_column=Qa 2 traps, 7 insects, 0.5 per trap per day"));
  EXPECT_THAT(answers, HasSubstr("wild_column=Qb 2 traps, 42 insects, 3 per trap per day"));
}

TEST(Options, OverruleWhereTheTableIs) {
  const char* sheet = "Trap|Date|Wild\nx|2026-01-05|900\nAnsa|10|11|12\na|1|2|50\nb|3|4|60";
  EXPECT_EQ(sums(sheet, "header_rows=3; across=weeks; columns=B-C; year=2026"),
            "2026-W10 2 14 4, 2026-W11 2 14 6");
  EXPECT_THAT(refusal(sheet, "columns=C-B"), fails_with("#VALUE!", "columns"));
}

TEST(Unanswered, RefuseKeepsATableThatStrictWithholds) {
  const Sheet sheet("Title 2026\nTrap|1|2|3|4|5|6\na|1|0|2|0|5|1\nb|0|3|0|1|0|0");
  const auto basis = [&](const char* options) {
    return sheet.shown("=SIT_PICK(" + call_on("FTD_WEEKLY", "A:Z", options).substr(1) +
                       ";\"basis\")");
  };
  EXPECT_THAT(basis("unanswered=refuse"), ::testing::StartsWith("check"));
  EXPECT_THAT(basis("unanswered=strict"), fails_with("#VALUE!", "across=weeks"));
}

}  // namespace
}  // namespace sitcalc::testing
