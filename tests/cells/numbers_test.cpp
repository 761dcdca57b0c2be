#include "cells/numbers.hpp"

#include <random>

#include "cells/address.hpp"
#include "cells/text.hpp"
#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

std::optional<double> read_among(const char* text, const char* neighbour, char mark) {
  Sheet document;
  document.mark = mark;
  NumberReader reader(document);
  reader.learn_from(neighbour);
  return reader.read(text);
}

TEST(Numbers, ReadsClearSpellingsInAnyLanguage) {
  const std::vector<std::pair<const char*, double>> spellings{
      {" 12 ", 12},         {"12,5", 12.5},
      {"12.5", 12.5},       {"1 200", 1200},
      {"1\u00A0200", 1200}, {"1\u202F200,5", 1200.5},
      {"1'200", 1200},      {"1.200,5", 1200.5},
      {"1,200.5", 1200.5},  {"1,200,000", 1.2e6},
      {"1.200.000", 1.2e6}, {"0,125", 0.125},
      {".5", 0.5},          {"5.", 5},
      {"\u22123", -3},      {"+3", 3},
      {"90 %", 0.9},        {"1E-6", 1e-6},
      {"1,5e3", 1500},      {"1234,567", 1234.567}};
  for (const auto& [text, value] : spellings) {
    EXPECT_EQ(read_among(text, "", '.'), value) << text;
    EXPECT_EQ(read_among(text, "", ','), value) << text;
  }
}

TEST(Numbers, RefusesWhatIsNoNumber) {
  for (const char* text : {"1O", "12 5", "1,2,3", "1.2.3", "3-4", "--3", "e5", "1e", "inf", "nan",
                           "0x10", "1e999", "%", ",", "12 flies", "1,20.5", "1 200.000.5"}) {
    EXPECT_FALSE(parse_number(text)) << text;
  }
}

TEST(Numbers, ADoubtIsSettledByTheRangeAndThenByTheLanguage) {
  EXPECT_EQ(read_among("1,200", "12,5", '.'), 1.2);
  EXPECT_EQ(read_among("1,200", "12.5", ','), 1200);
  EXPECT_EQ(read_among("1.200", "2.000.000", '.'), 1200);
  EXPECT_EQ(read_among("1,200", "3,400", '.'), 1200);
  EXPECT_EQ(read_among("1,200", "7", ','), 1.2);
  EXPECT_EQ(read_among("-1.200", "7", ','), -1200);
}

TEST(Numbers, WhatCalcSpellsReadsBack) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> power(-30, 30);
  for (int i = 0; i < 500; ++i) {
    const double value = std::pow(10, power(random)) * (i % 2 == 0 ? 1 : -1);
    EXPECT_NEAR(parse_number(Cell(value).spelled())->value / value, 1, 1e-14);
  }
}

TEST(Text, FoldsCaseAccentsAndSpaces) {
  EXPECT_EQ(folded("\u00A0 PIÈGE Situação "), "piege situacao");
  EXPECT_EQ(name_key(" Residual  Fertility"), "residual_fertility");
  EXPECT_TRUE(is_missing_mark(" N/D "));
  EXPECT_TRUE(is_missing_mark("\u2014"));
  EXPECT_FALSE(is_missing_mark("0"));
  EXPECT_EQ(edit_distance("N-01", "N-10"), 1);
  EXPECT_EQ(edit_distance("kitten", "sitting"), 3);
}

TEST(Text, AnExcerptEndsBetweenCharacters) {
  EXPECT_EQ(excerpt(std::string(59, 'a') + "éé"), std::string(59, 'a') + "…");
}

TEST(Address, ColumnLettersGoBothWays) {
  EXPECT_EQ(cell_name({0, 17, 26}), "AA18");
  for (std::size_t x = 0; x < sheet_columns; ++x)
    ASSERT_EQ(column_from_letters(column_letters(x)), x);
  EXPECT_FALSE(column_from_letters("XFE"));
}

}  // namespace
}  // namespace sitcalc::testing
