#include "sheet/whole_workbook.hpp"
#include "traps/support.hpp"

// Sheets as research studies keep them, with more columns than a trap has.
namespace sitcalc::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

/// A line for each of so many traps in each of four weeks.
template <class Line>
std::string four_weeks(std::string sheet, int traps, const Line& line) {
  for (int visit = 0; visit < 4; ++visit) {
    const std::string date = "2026-03-" + std::to_string(10 + 7 * visit);
    for (int trap = 0; trap < traps; ++trap) sheet += '\n' + date + '|' + line(trap, visit);
  }
  return sheet;
}

std::string traps_in(const std::string& sheet, const std::string& options = "") {
  return rows_of(weekly(sheet, "period=all; " + options), {"traps"});
}

TEST(Study, ATrapsCountOnEachOfItsPlantsRowsIsAskedAbout) {
  const std::string sheet = four_weeks("Date|Tree|Trap|Shoot|Larvae", 8, [](int row, int visit) {
    return std::to_string(row / 4 + 1) + (row / 2 % 2 == 0 ? "|A|" : "|B|") +
           std::to_string(row % 2 + 1) + '|' + std::to_string(row / 2 + visit);
  });
  EXPECT_THAT(offers(sheet), StartsWith("!repeats=check, !repeats=add"));
  EXPECT_EQ(whole(sheet), "112 48");
  // Four traps, with 0 to 3 in the first week and one more in each that follows.
  EXPECT_EQ(whole(sheet, "trap_column=Tree+Trap"), "112 48");
}

TEST(Study, ANumberForEveryPoolDoesNotHideTheTraps) {
  const std::string sheet = four_weeks("Date|Pool|Site|Shelter|Count", 6, [](int trap, int visit) {
    return std::to_string(100 + 6 * visit + trap) + (trap < 3 ? "|North|" : "|South|") + "box" +
           std::to_string(trap) + "|2";
  });
  EXPECT_EQ(traps_in(sheet), "6");
}

TEST(Study, ASampleNameThatComesAgainIsTheTrap) {
  const std::string sheet = four_weeks("Date|Sample ID|Count", 3, [](int trap, int visit) {
    return "P" + std::to_string(trap) + '|' + std::to_string(visit);
  });
  EXPECT_EQ(traps_in(sheet), "3");
}

TEST(Study, ASitesSamplesMayBeItsTrapsOrPartsOfItsCatch) {
  const std::string sheet = four_weeks("Date|Site|Sample|Count", 6, [](int trap, int visit) {
    return std::string(trap < 3 ? "North|" : "South|") + "ABC"[trap % 3] + '|' +
           std::to_string(visit * trap % 5);
  });
  EXPECT_THAT(offers(sheet), HasSubstr("!trap_column=Sample"));
  EXPECT_EQ(traps_in(sheet, "trap_column=Sample"), "6");
  EXPECT_EQ(traps_in(sheet, "repeats=add; unanswered=strict"), "2");
}

TEST(Study, TheTrapIsFoundAmongManyColumnsOfWords) {
  const std::string sheet =
      four_weeks("Date|Qa|Qb|Qc|Qd|Qe|Qf|Qg|Qh|Dwelling|Side|Count", 8, [](int trap, int visit) {
        std::string line;
        for (int i = 0; i < 8; ++i) line += visit < 2 ? "early|" : "late|";
        return line + "q" + std::to_string(trap / 2) + (trap % 2 == 0 ? "|front|1" : "|back|3");
      });
  EXPECT_EQ(traps_in(sheet), "8");
}

TEST(Study, LuresThatRotateByCycleMakeNoNewTraps) {
  EXPECT_EQ(traps_in("Cycle|Days|Station|Lure|Beetles\n1|14|1|a|0\n1|14|2|b|3\n2|14|1|b|1\n"
                     "2|14|2|a|0\n3|14|1|a|2\n3|14|2|b|0"),
            "2");
}

TEST(Study, ColumnsUnderHouseCodesCanEachBeASpecies) {
  const char* sheet =
      "Trap|Date|GPA|BLH\nA|2026-03-09|3|1\nB|2026-03-09|0|2\nA|2026-03-16|5|0\nB|2026-03-16|1|4";
  const std::string answer = "wild_column=GPA+BLH; species_column=headings";
  EXPECT_THAT(offers(sheet), HasSubstr('!' + answer));
  EXPECT_EQ(whole(sheet, answer), "BLH 28 7, GPA 28 9");
}

constexpr const char* reared =
    "Trap|Date|Stage|Sex|Number\nA|2026-03-09|larva|NA|80\nA|2026-03-09|adult|male|2\n"
    "A|2026-03-09|adult|female|3\nB|2026-03-09|larva|NA|15";

TEST(Study, YoungerStagesDoNotVanish) {
  EXPECT_EQ(whole(reared), "14 2");
  EXPECT_THAT(offers(reared), StartsWith("!stages=all, !stages=eldest"));
  EXPECT_THAT(audit(reared), HasSubstr("S.E2 unread_row"));
  EXPECT_EQ(whole(reared, "stages=all"), "14 100");
}

TEST(Study, UnsexedInsectsDoNotVanish) {
  const char* sheet =
      "Trap|Date|Sex|Number\nA|2026-03-09|male|2\nA|2026-03-09|female|0\nA|2026-03-09|unknown|9";
  EXPECT_EQ(audit(sheet), "S.D4 other_sex");
  EXPECT_EQ(whole(sheet, "sex=both"), "7 11");
}

TEST(Study, FeedingStatesBesideMalesAreASex) {
  EXPECT_EQ(whole("Trap|Date|Condition|Mosquitoes\nA|2026-03-09|Male|5\nA|2026-03-09|Unfed|2\n"
                  "A|2026-03-09|Gravid|1",
                  "exposure=1"),
            "1 3");
}

TEST(Study, YesAndNoAreNoCounts) {
  const std::string sheet = four_weeks("Date|Trap|Gravid|Bloodfed", 6, [](int row, int /*visit*/) {
    return std::string(row < 2 ? "A|yes|no" : "B|no|no");
  });
  EXPECT_THAT(offers(sheet), StartsWith("!counts=rows"));
  EXPECT_EQ(whole(sheet, "counts=rows; exposure=1"), "8 24");
}

TEST(Study, AFootnoteMarkIsNoDigit) {
  EXPECT_EQ(audit("Trap|Date|Flies\nA|2026-03-09|5²\nB|2026-03-09|1"), "S.C2 unreadable_count");
}

TEST(Study, OtherFiguresUnderADateDoNotShowThatATrapWasRead) {
  EXPECT_EQ(
      traps_in("|2026-03-09||2026-03-16|\nTrap|Stings|Larvae|Stings|Larvae\nA|5|9|4|3\nB|7||2|"),
      "1");
}

TEST(Study, ARowInAWideTableMayBeATrapWhateverItsName) {
  const char* sheet = "Plot|2026-03-09|2026-03-16\nx1|1|2\nx2|3|4\nx3|0|0\nx4|0|1\nx4|5|6";
  EXPECT_THAT(offers(sheet), HasSubstr("trap_column=none"));
  EXPECT_EQ(whole(sheet, "trap_column=none"), "70 22");
}

TEST(Study, AFewRepeatedVisitsThatHoldMostOfTheCatchAreChecked) {
  std::string sheet = four_weeks("Date|Trap|Flies", 20, [](int trap, int /*visit*/) {
    return 'T' + std::to_string(trap) + "|1";
  });
  for (int trap = 0; trap < 5; ++trap) sheet += "\n2026-03-10|T" + std::to_string(trap) + "|50";
  EXPECT_THAT(offers(sheet), StartsWith("!repeats=add, !repeats=check"));
  EXPECT_EQ(whole(sheet, "repeats=add"), "560 330");
}

TEST(Study, AFilesSheetsThatCountDifferentThingsAreChecked) {
  Sheet book("Trap|Date|Medfly\nA|2026-03-09|3");
  book.add("Wasps", grid_of("Trap|Date|Spathius galinae|Sorted\nY1|2026-03-09|40|yes"));
  const std::vector<std::size_t> sheets{0, 1};
  const Grid questions = summarise(book, sheets, "").questions;
  EXPECT_THAT(rows_of(questions, {"needed", "options"}),
              StartsWith("yes sheets=S, yes sheets=Wasps, yes sheets=S+Wasps"));
}

TEST(Study, ASpanOfDatesMayNameItsMonthAndYearOnce) {
  EXPECT_EQ(
      sums("When|Trap|Flies\n24-26 June 2024|A|3\n26 June-1 July 2024|A|5\nJuly 1-11, 2024|A|2"),
      "2024-W26 1 2 3, 2024-W27 1 5 5, 2024-W28 1 10 2");
  EXPECT_EQ(sums("When|Trap|Flies\n30 Dec - 3 Jan 2025|A|1"), "2025-W01 1 4 1");
}

TEST(Study, AFormMayHaveAColumnOfTrapsForEachSite) {
  const std::string sheet =
      four_weeks("Date|Lamp at Uusi|Lamp at Vanha|Flies", 5, [](int trap, int visit) {
        const std::string name(1, static_cast<char>('k' + trap));
        return (trap < 3 ? name + "a|" : '|' + name + 'a') + '|' + std::to_string(trap * visit);
      });
  // (0 + 1 + 2 + 3 + 4) × (0 + 1 + 2 + 3), whichever of the two is taken for the trap.
  for (const char* options : {"", "trap_column=B", "trap_column=C"})
    EXPECT_EQ(whole(sheet, options), "140 60") << options;
}

TEST(Study, AShortListBesideTheLogIsNoPartOfItsRows) {
  const std::string sheet =
      four_weeks("Date|Trap|Flies||Block|Sprayed from|Sprayed to", 3, [](int trap, int visit) {
        const std::string row = 'T' + std::to_string(trap) + "|2";
        return visit > 0 ? row : row + "||B" + std::to_string(trap) + "|2026-02-01|2026-04-01";
      });
  EXPECT_EQ(roles(sheet), "date,trap,wild,unused,unused,unused");
  EXPECT_EQ(whole(sheet), "84 24");
}

TEST(Study, ASumOfUnknownSexesIsNoZero) {
  EXPECT_EQ(sums("Trap|Date|Males|Females|Count\nA|2026-03-09|1|2|3\nB|2026-03-09|NA|NA|0\n"
                 "C|2026-03-09|0|0|0"),
            "2026-W11 2 14 3");
}

TEST(Study, ANoBesideManyCatchesDoesNotDropTheZeros) {
  const auto sheet = [](int catches) {
    return four_weeks("Date|Trap|Days|Collected|Flies", 4, [&](int trap, int visit) {
      return 'T' + std::to_string(trap) + "|7|" + (visit % 2 == 0 ? "yes|" : "no|") +
             std::to_string(trap < 2         ? 0
                            : visit % 2 == 0 ? 5
                                             : catches);
    });
  };
  EXPECT_EQ(whole(sheet(5)), "112 40");
  EXPECT_EQ(whole(sheet(0)), "56 20");
}

TEST(Study, AnInsectWithNoTrapIsListed) {
  EXPECT_THAT(audit("Date|Trap|Species\n2026-03-09|A|Aedes vexans\n2026-03-09|A|Aedes "
                    "vexans\n2026-03-10||Aedes vexans",
                    "counts=rows; exposure=1"),
              HasSubstr("B4 missing_trap"));
}

TEST(Study, ASpeciesWhoseZerosAreWrittenWasNotCountedWhereItHasNoRow) {
  const std::string sheet = four_weeks("Date|Trap|Species|Count", 6, [](int row, int visit) {
    return 'T' + std::to_string(row < 4 ? row / 2 : row) +
           (row < 4 && row % 2 == 0 ? "|Medfly|" + std::to_string(visit / 3 * 7) : "|Olive fly|3");
  });
  EXPECT_THAT(offers(sheet, "species=Medfly"), StartsWith("!absent=uncounted, !absent=zero"));
  EXPECT_EQ(whole(sheet, "species=Medfly; absent=uncounted"), "56 14");
  EXPECT_EQ(whole(sheet, "species=Medfly; absent=zero"), "112 14");
}

TEST(Study, ASpeciesThatOnlySomeTrapsListIsAskedAbout) {
  // Two traps have the lure for one species, and six that for the other.
  const std::string sheet = four_weeks("Date|Trap|Species|Count", 8, [](int row, int visit) {
    return 'T' + std::to_string(row) + (row < 2 ? "|Olive fly|" : "|Medfly|") +
           std::to_string((row + visit) % 2 * 7);
  });
  EXPECT_THAT(offers(sheet), StartsWith("!absent=uncounted, !absent=zero"));
  EXPECT_EQ(whole(sheet, "species=Olive fly; absent=uncounted"), "56 28");
}

TEST(Study, ABlankUnderASpeciesCanMeanThatItWasNotCounted) {
  const char* sheet = "Trap|Date|Days|Medfly|Olive fly\na|2026-03-09|7|2|\nb|2026-03-09|7||5";
  EXPECT_EQ(whole(sheet, "species=Medfly"), "14 2");
  EXPECT_EQ(whole(sheet, "species=Medfly; absent=uncounted"), "7 2");
}

TEST(Study, AColumnOfWholeNamesIsBetterThanCodesAndAGenus) {
  EXPECT_EQ(
      whole(
          "Trap|Date|Days|Count|Taxon ID|Genus|Scientific name\n"
          "a|2026-03-09|1|5|AEDVEX|Aedes|Aedes vexans\na|2026-03-09|1|2|CULPIP|Culex|Culex pipiens",
          "species=Aedes vexans"),
      "1 5");
}

TEST(Study, ASheetWithNoSpeciesBesideOneWithSeveralIsAskedAbout) {
  Sheet book("Trap|Date|Days|Count\na|2026-03-02|7|1\nb|2026-03-02|7|2\nc|2026-03-02|7|4");
  book.add(
      "T",
      grid_of(
          "Trap|Date|Days|Species|Count\na|2026-03-09|7|Medfly|8\na|2026-03-09|7|Olive fly|16"));
  EXPECT_THAT(book.shown(call_on("FTD_WEEKLY", "$S.A1:$T.F9", "")),
              fails_with("#VALUE!", "names no species", "species=Medfly"));
  EXPECT_EQ(rows_of(book.table(call_on("FTD_WEEKLY", "$S.A1:$T.F9", "species=Medfly")), {"wild"}),
            "7, 8");
}

TEST(Study, ATrapThatIsOnceInAnotherAreaIsFound) {
  const auto sheet = [](int wrong_visit) {
    return four_weeks("Date|Trap|Area|Count", 6, [=](int row, int visit) {
      return 'T' + std::to_string(row) +
             (row < 3 && (row > 0 || visit != wrong_visit) ? "|Hill|" : "|Coast|") +
             std::to_string((row + visit) % 3);
    });
  };
  EXPECT_THAT(audit(sheet(3)), HasSubstr("C20 similar_trap"));
  EXPECT_EQ(audit(sheet(-1)), "none");
}

TEST(Study, RowsThatAreAddedUpAreNoOtherSite) {
  const std::string once = four_weeks("Date|Trap|Count", 3, [](int row, int visit) {
    return 'T' + std::to_string(row) + '|' + std::to_string(row + visit % 2);
  });
  EXPECT_EQ(whole(once + once.substr(once.find('\n')), "repeats=add; unanswered=strict"), "84 36");
}

TEST(Study, ABlankInTheChosenCountIsZeroBesideAnother) {
  EXPECT_EQ(whole("Trap|Date|Days|Moths|Flies\nA|2026-03-09|7|4|2\nB|2026-03-09|7|1|",
                  "wild_column=Flies"),
            "14 2");
}

TEST(Study, ARowsIdAndAClockNameNoTrap) {
  const std::string sheet = four_weeks("Date|Row ID|Hut|On|Fate|Flies", 6, [](int row, int visit) {
    const std::string id = std::to_string(10 + 6 * visit + row);
    return 'r' + id + "|H" + std::to_string(row / 2) + "|22:" + id + ":00.000Z|" +
           (row % 2 == 0 ? "dead|" : "alive|") + std::to_string(row * visit);
  });
  const std::string answers = first_answers(Sheet(sheet)).value_or("");
  EXPECT_THAT(answers, ::testing::Not(HasSubstr("Row ID")));
  EXPECT_THAT(roles(sheet), StartsWith("date,unused,trap,unused,"));
}

TEST(Study, DaysThatTheDatesContradictAreAskedAbout) {
  const auto sheet = [](int step) {
    return four_weeks("Collected|Set|Trap|Interval|Flies", 3, [&](int trap, int visit) {
      return "2026-03-" + std::to_string(3 + 7 * visit) + "|T" + std::to_string(trap) + '|' +
             std::to_string(1 + step * visit) + "|2";
    });
  };
  // One night of the seven may be true. 1, 2, 3, 4 are the visits' numbers.
  EXPECT_THAT(offers(sheet(0)), StartsWith("!days_column=Interval, !days_column=none"));
  EXPECT_EQ(whole(sheet(0)), "12 24");
  EXPECT_THAT(offers(sheet(1)), StartsWith("!days_column=none"));
  EXPECT_EQ(whole(sheet(1)), "84 24");
}

TEST(Study, ALongRunOfDaysMayHaveATypingErrorAndARowNumber) {
  std::string sheet = "0|Trap";
  std::string counts;
  for (int day = 100; day < 150; ++day) {
    sheet += '|' + std::to_string(day == 120 ? 220 : day);
    counts += '|' + std::to_string(day % 5);
  }
  sheet += "\n7|A" + counts + "\n9|B" + counts;
  const Grid table =
      Sheet(sheet).table(call_on("FTD_WEEKLY", "A:BZ", "period=all; year=2026; exposure=1"));
  EXPECT_EQ(rows_of(table, {"trap_days", "wild"}), "100 200");
}

TEST(Study, AYearOfTwoDigitsMayBeInTheLastCentury) {
  EXPECT_EQ(sums("Year|Week|Trap|Flies\n98|11|A|3"), "1998-W11 1 7 3");
}

}  // namespace
}  // namespace sitcalc::testing
