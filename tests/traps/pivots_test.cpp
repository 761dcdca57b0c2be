#include <algorithm>

#include "cells/text.hpp"
#include "traps/support.hpp"

// One set of invented catches, with its facts across the top in every order and down the side.
namespace sitcalc::testing {
namespace {

struct Dimension {
  std::string heading;
  std::vector<std::string> values;
};
using Combination = std::vector<std::string>;

std::vector<Combination> combinations_of(std::span<const Dimension> dimensions) {
  std::vector<Combination> all(1);
  for (const Dimension& dimension : dimensions) {
    for (const Combination& start : std::exchange(all, {})) {
      for (const std::string& value : dimension.values) all.emplace_back(start).push_back(value);
    }
  }
  return all;
}

/// It does not depend on the order of the facts.
int catch_of(const Combination& facts) {
  int sum = 0;
  for (const std::string& fact : facts)
    sum += fact.back() * fact.back() + (fact == "Sterile" ? 1 : 3) * fact.front();
  return sum % 17;
}

enum class PivotStyle { merged, repeated, one_cell };

std::string heading_rows(std::span<const Dimension> top, std::span<const Dimension> side,
                         PivotStyle style) {
  const std::vector<Combination> columns = combinations_of(top);
  const std::size_t levels = style == PivotStyle::one_cell ? 1 : top.size();
  std::vector<std::string> lines;
  for (std::size_t level = 0; level < levels; ++level) {
    std::vector<std::string> cells;
    for (const Dimension& one : side) cells.push_back(level + 1 == levels ? one.heading : "");
    for (std::size_t x = 0; x < columns.size(); ++x) {
      const bool is_merged = style == PivotStyle::merged && x > 0 &&
                             std::ranges::equal(std::span(columns[x]).first(level + 1),
                                                std::span(columns[x - 1]).first(level + 1));
      cells.push_back(style == PivotStyle::one_cell ? joined(columns[x], " ")
                      : is_merged                   ? ""
                                                    : columns[x][level]);
    }
    lines.push_back(joined(cells, "|"));
  }
  return joined(lines, "\n");
}

std::string pivot_of(std::span<const Dimension> top, std::span<const Dimension> side,
                     PivotStyle style) {
  std::string sheet = heading_rows(top, side, style);
  for (const Combination& row : combinations_of(side)) {
    sheet += '\n' + joined(row, "|");
    for (Combination facts : combinations_of(top)) {
      facts.insert(facts.end(), row.begin(), row.end());
      sheet += '|' + std::to_string(catch_of(facts));
    }
  }
  return sheet;
}

void expect_every_pivot(const std::vector<Dimension>& others, const std::string& options) {
  std::vector<Dimension> all{{"Trap", {"T1", "T2", "T3"}},
                             {"Date", {"2026-03-02", "2026-03-09", "2026-03-16"}}};
  all.insert(all.end(), others.begin(), others.end());
  int wild = 0;
  for (const Combination& facts : combinations_of(all)) {
    // The first of each other fact is the one that is counted.
    if (std::ranges::equal(std::span(facts).subspan(2), others, {}, {},
                           [](const Dimension& one) { return one.values[0]; }))
      wild += catch_of(facts);
  }
  std::ranges::sort(all, {}, &Dimension::heading);
  do {
    const std::span<const Dimension> order = all;
    for (const PivotStyle style :
         {PivotStyle::merged, PivotStyle::repeated, PivotStyle::one_cell}) {
      const std::string sheet = pivot_of(order.first(order.size() - 1), order.last(1), style);
      EXPECT_EQ(rows_of(Sheet(sheet).table(call_on("FTD_WEEKLY", "A:AZ",
                                                   "period=all; unanswered=strict; " + options)),
                        {"traps", "trap_days", "wild"}),
                "3 63 " + std::to_string(wild))
          << sheet;
    }
  } while (std::ranges::next_permutation(all, {}, &Dimension::heading).found);
}

TEST(Pivots, EveryOrderOfTheFactsGivesTheSameFigures) {
  const Dimension kind{"Kind", {"Wild", "Sterile"}};
  const Dimension sex{"Sex", {"Males", "Females"}};
  const Dimension species{"Species", {"Ceratitis capitata", "Anastrepha ludens"}};
  expect_every_pivot({kind}, "");
  expect_every_pivot({sex}, "");
  expect_every_pivot({kind, sex}, "");
  expect_every_pivot({species}, "species=Ceratitis capitata");
  expect_every_pivot({species, sex}, "species=Ceratitis capitata");
}

// As the spreadsheets write them. T1 has 7 wild and 47 sterile, and T2 has 10 and 73.
TEST(Pivots, FieldNamesAndSubtotalsAreNoReadings) {
  for (const char* sheet : {
           "Sum - Flies|Trap|Kind\n|T1||T1 Sum - Flies|T2||T2 Sum - Flies|Total Result\n"
           "Date|Sterile|Wild||Sterile|Wild\n46083|20|2|22|33|7|40|62\n46090|27|5|32|40|3|43|75\n"
           "Total Result|47|7|54|73|10|83|137",
           "Suma de Moscas|Etiquetas de columna\n|46083||Total 02/03/2026|46090||Total 09/03/2026|"
           "Total general\nEtiquetas de fila|1|2||1|2\nEstéril|20|33|53|27|40|67|120\n"
           "Silvestre|2|7|9|5|3|8|17\nTotal general|22|40|62|32|43|75|137",
           "|Data|Trap\n|Sum - Wild||Sum - Sterile||Total Sum - Wild|Total Sum - Sterile\n"
           "Date|T1|T2|T1|T2\n46083|2|7|20|33|9|53\n46090|5|3|27|40|8|67\n"
           "Total Result|7|10|47|73|17|120",
           "||Date\nTrap|Data|46083|46090|Total Result\nT1|Sum - Wild|2|5|7\n"
           "|Sum - Sterile|20|27|47\nT2|Sum - Wild|7|3|10\n|Sum - Sterile|33|40|73\n"
           "Total Sum - Wild||9|8|17\nTotal Sum - Sterile||53|67|120",
           "Sum - Flies||Date\nKind|Trap|46083|46090|Total Result\nSterile|T1|20|27|47\n"
           "|T2|33|40|73\nSterile Sum - Flies||53|67|120\nWild|T1|2|5|7\n|T2|7|3|10\n"
           "Wild Sum - Flies||9|8|17\nTotal Result||62|75|137",
       }) {
    EXPECT_EQ(sums(sheet, "period=all; unanswered=strict"), "all 2 28 17 120") << sheet;
    EXPECT_EQ(sums(std::string("Report\n\n") + sheet, "period=all"), "all 2 28 17 120") << sheet;
  }
}

TEST(Pivots, ALastRowThatOnlySoundsLikeATotalIsRead) {
  EXPECT_EQ(whole("Sum - Flies||Date\nArea|Trap|46083|46090\nNorth|T1|2|5\nSuma Norte|T2|7|3"),
            "28 17");
  EXPECT_EQ(sums("Sum - Flies|Date|Kind\n|46083||46090\nTrap|Sterile|Wild|Sterile|Wild\n"
                 "NOR-01|20|2|27|5\nSUM-01|33|7|40|3",
                 "period=all"),
            "all 2 28 17 120");
}

}  // namespace
}  // namespace sitcalc::testing
