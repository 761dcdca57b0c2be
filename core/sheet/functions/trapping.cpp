#include "sitcalc/trapping.hpp"

#include "sheet/call.hpp"
#include "sheet/functions/subjects.hpp"

namespace sitcalc::subjects {
namespace {

Function ftd_entry() {
  return {
      .name = "FTD",
      .summary = "Flies per trap per day, the standard index of a trapped population.",
      .parameters =
          {arg::number("flies",
                       "Flies caught in all the traps: one species and one sex, wild or sterile."),
           arg::number("traps", "Traps that were read. Leave out those lost or not serviced."),
           arg::number("days", "Days for which each trap was exposed.")},
      .method = "flies / (traps × days)",
      .advice =
          "Many fruit fly programmes spray above a wild FTD of 0.1 and release below it. An FTD "
          "that rests on a handful of flies can double by chance. Calc passes a blank cell as 0, "
          "so a trap that was never read looks like one that caught nothing.",
      .source = "Guideline 4.2.3",
      .examples = {{"=FTD(21;30;7)", "0.1", "21 flies in 30 traps over a week."}},
      .compute = [](const Call& call) -> Result {
        return ftd(call.number("flies"), call.number("traps"), call.number("days"));
      }};
}

}  // namespace

Subject trapping() { return {"trapping", "Trapping", "Indices from trap catches.", {ftd_entry()}}; }

}  // namespace sitcalc::subjects
