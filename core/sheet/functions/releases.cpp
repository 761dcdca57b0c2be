#include "sitcalc/releases.hpp"

#include "sheet/call.hpp"
#include "sheet/functions/subjects.hpp"

namespace sitcalc::subjects {
namespace {

Function critical_release_entry() {
  return {
      .name = "SIT_CRITICAL_RELEASE",
      .summary =
          "Sterile males per generation that hold a wild population still. Release more than this "
          "to reduce it.",
      .parameters =
          {arg::number("wild", "Wild males: one sex, not the whole population."),
           arg::number("lambda",
                       "How many times the population multiplies in a generation without control."),
           arg::number("competitiveness", 1,
                       "A sterile male's mating success, relative to a wild male's."),
           arg::number("residual_fertility", 0,
                       "The share of released males that are still fertile.")},
      .method =
          "wild × (λ − 1) / (c (1 − λ q)), with c the competitiveness and q the residual "
          "fertility. It is 0 if λ is 1 or less, and `#NUM!` if λ q reaches 1, since no release is "
          "then enough.",
      .advice =
          "This is a break-even point and a lower bound, not a release rate to adopt. It assumes "
          "separate generations, no immigration, and sterile males spread just as the wild ones "
          "are. Programmes have regularly needed far more.",
      .source = "Guideline 7.1.1, 7.1.5 and 7.1.6, eq. 67 to 69",
      .examples = {{"=SIT_CRITICAL_RELEASE(50;16)", "750", "The guideline's example."},
                   {"=SIT_CRITICAL_RELEASE(1000;5;0.5;2%)", "8888.9",
                    "Males half as competitive, 2% of them fertile: 4000 / (0.5 × 0.9)."}},
      .compute = [](const Call& call) -> Result {
        return critical_release(
            call.number("wild"), call.number("lambda"),
            {call.number("competitiveness"), call.number("residual_fertility")});
      }};
}

}  // namespace

Subject releases() {
  return {"releases",
          "Planning releases",
          "How many sterile males it takes.",
          {critical_release_entry()}};
}

}  // namespace sitcalc::subjects
