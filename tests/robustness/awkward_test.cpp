#include "robustness/awkward.hpp"
#include <cstdlib>
#include <fstream>
#include "sheet/catalogue.hpp"
#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

// `run` itself refuses a result that is not finite, so what is left to show is that each call ends,
// and that each refusal is one of ours, with a whole sentence.
TEST(AwkwardArguments, GiveAResultOrAMessage) {
  // SITCALC_CALLS names a file to list the calls in, for a real Calc to try.
  const char* listing = std::getenv("SITCALC_CALLS");
  std::ofstream calls(listing != nullptr ? listing : "");
  for (const Function* function : all_functions()) {
    if (function->name == "SIT_WHY")
      continue;  // It takes only a reference; why_test.cpp has those.
    std::mt19937 random(
        static_cast<unsigned>(function->name.size() * 131 + function->parameters.size()));
    for (int i = 0; i < 150; ++i) {
      const std::string call = awkward_call(*function, random);
      calls << call << std::endl;
      const std::string result = Sheet(awkward_sheet(*function, random)).shown(call);
      if (!result.starts_with('#')) continue;
      EXPECT_THAT(result,
                  ::testing::AllOf(Not(HasSubstr("could not work")), Not(HasSubstr("{0}")),
                                   Not(HasSubstr(" nan")), ::testing::ContainsRegex("[.?]$")))
          << call;
    }
  }
}

}  // namespace
}  // namespace sitcalc::testing
