#include "sitcalc/trapping.hpp"

#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

TEST(Ftd, IsFliesOverTrapDays) {
  EXPECT_DOUBLE_EQ(ftd(21, 30, 7), 0.1);
  EXPECT_EQ(ftd(0, 30, 7), 0);
  EXPECT_THAT(shown("=FTD(-1;2;7)"), fails_with("#NUM!", "flies is -1"));
  EXPECT_THAT(shown("=FTD(1;2;0)"), fails_with("#NUM!", "days is 0"));
}

}  // namespace
}  // namespace sitcalc::testing
