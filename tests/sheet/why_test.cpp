#include "sheet/formula/why.hpp"

#include "sheet/formula/parser.hpp"
#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

using ::testing::HasSubstr;

std::string saved(const std::string& call) { return "=ORG.SITCALC.FUNCTIONS." + call; }

std::string why(const Sheet& sheet, std::string_view cell) {
  return explain(*formula::parse_reference(cell, 0, sheet), sheet);
}

TEST(Formula, OperatorsBindAsInCalc) {
  EXPECT_EQ(number("=1+2*3^2-(4-1)/2"), 17.5);
  EXPECT_EQ(number("=-2^2+50%+1E-1"), 4.6);
  EXPECT_EQ(number("=2^3^2"), 64);
  EXPECT_EQ(shown(R"(="a""b"&1+1)"), "a\"b2");
  EXPECT_EQ(number(R"(=(1<=1)+(1<>1)+("B">"a")+(9<"a"))"), 3);
  EXPECT_EQ(Sheet().table("={1;-2}*{10|100}"), grid_of("10|-20\n100|-200"));
}

TEST(Formula, ReferencesTakeEveryForm) {
  Sheet sheet;
  sheet.add("it's 1.5", grid_of("1|2\n3|4"));
  sheet.add("b", Grid());
  EXPECT_EQ(sheet.number("=$'it''s 1.5'.$B$2+'it''s 1.5'.A1"), 5);
  const Area run = *formula::parse_reference("$'it''s 1.5'.B:$b.D", 0, sheet);
  EXPECT_EQ(run.first, (Address{1, 0, 1}));
  EXPECT_EQ(run.last, (Address{2, sheet_rows - 1, 3}));
  EXPECT_EQ(sheet.number("=COLUMNS(2:3)"), 16384);
  EXPECT_EQ(sheet.number("=INDEX('it''s 1.5'.A1:B2;2;1)+OFFSET('it''s 1.5'.A1;0;1)"), 5);
  EXPECT_FALSE(formula::parse_reference("traps", 0, sheet));
}

TEST(Formula, WhatIsBrokenOrTooDeepIsUndecidable) {
  for (const std::string& text :
       {std::string("=1+"), std::string("=\"a"), std::string("={1;2|3}"), std::string("=FTD(1;2"),
        std::string(100'000, '('), std::string(100'000, '-') + '1',
        '1' + std::string(100'000, '%')}) {
    EXPECT_THROW(formula::parse(text), formula::Undecidable) << text.substr(0, 20);
  }
}

TEST(Why, EachCellGetsItsOwnMessage) {
  Sheet sheet("105|99");
  sheet.enter("D1", saved("LINCOLN_N(A1;B1;170)"), ErrorCode::num);
  sheet.enter("D2", saved("LINCOLN_N(A1;B1;B1*2+1)"), ErrorCode::num);
  sheet.enter("D3", saved("LINCOLN_N(A1;B1;17)"), ErrorCode::none);
  sheet.enter("D4", "=1/0", ErrorCode::div_zero);
  EXPECT_THAT(why(sheet, "D1"), HasSubstr("recaptured is 170"));
  EXPECT_THAT(why(sheet, "D2"), HasSubstr("recaptured is 199"));
  EXPECT_EQ(why(sheet, "D3") + why(sheet, "D4") + why(sheet, "A1"), "");
}

TEST(Why, FollowsAnErrorBackButNotInCircles) {
  Sheet sheet;
  sheet.enter("A1", saved("FTD(1;B9;7)"), ErrorCode::num);
  sheet.enter("A2", "=A1*2", ErrorCode::num);
  sheet.enter("A3", "=A3+1", ErrorCode::value);
  EXPECT_EQ(why(sheet, "A2"),
            "The error comes from A1: traps is 0, but must be above 0. traps comes from the blank "
            "cell B9, which Calc passes as 0.");
  EXPECT_EQ(why(sheet, "A3"), "");
}

TEST(Why, NeverExplainsAnotherErrorThanTheOneShown) {
  Sheet sheet;
  sheet.enter("A1", saved("FTD(1;0;7)"), ErrorCode::value);
  sheet.enter("A2", saved("FTD(1;RAND()-2;7)"), ErrorCode::num);
  sheet.enter("A3", "=FTD(1;2;7)", ErrorCode::name);
  EXPECT_THAT(why(sheet, "A1"), HasSubstr("cannot work through"));
  EXPECT_THAT(why(sheet, "A2"), HasSubstr("cannot work through"));
  EXPECT_THAT(why(sheet, "A3"), HasSubstr("has not recognised FTD"));
}

TEST(Why, AUsersBracesStayText) {
  EXPECT_THAT(shown(R"(=LINCOLN_N(9;9;3;"{2}"))"), HasSubstr("method is \"{2}\""));
}

}  // namespace
}  // namespace sitcalc::testing
