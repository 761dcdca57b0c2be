#include "sheet/call.hpp"
#include "sheet/functions/subjects.hpp"
#include "sitcalc/clumping.hpp"

namespace sitcalc::subjects {
namespace {

Parameter counts() {
  return arg::range(
      "counts", "Insects in each trap or fruit. With frequencies: the classes 0, 1, 2 and so on.");
}

Parameter frequencies() {
  return arg::optional_range("frequencies",
                             "How many traps or fruits fell in each class of counts.");
}

CountDistribution distribution(const Call& call) {
  if (!call.has("frequencies")) return CountDistribution(numbers_in(call.range("counts")));
  const auto columns = complete_rows({call.range("counts"), call.range("frequencies")});
  return {columns[0], columns[1]};
}

Function nb_k() {
  return {.name = "NB_K",
          .summary =
              "How clumped counts are, as the negative binomial's k. Near 0 is strongly clumped; a "
              "large k is nearly random.",
          .parameters = {counts(), frequencies(),
                         arg::choice("method", {"moments", "mle", "zeros"},
                                     "How k is estimated; mle is the most precise.")},
          .method =
              "- `moments`: mean² / (variance − mean).\n"
              "- `mle`: maximum likelihood.\n"
              "- `zeros`: the k that gives the observed share of empty units.",
          .advice =
              "A clumped pest needs more traps to measure, and more sterile males to control, than "
              "its mean suggests. `moments` is the guideline's method and is unsteady when a few "
              "units hold most of the insects; prefer `mle`. k depends on the size of the unit, so "
              "compare like with like. Counts whose variance is not above their mean have no k, "
              "and give `#NUM!`.",
          .source = "Guideline 3.4.2, eq. 21",
          .examples = {{"=NB_K({0;1;2;3;4;5;6};{26;7;2;13;25;6;1})", "4.192",
                        "The 80 traps of the guideline's Table 2."}},
          .compute = [](const Call& call) -> Result {
            const auto method = call.choice<ClumpingMethod>("method");
            return negative_binomial_k(distribution(call), method);
          }};
}

}  // namespace

Subject sampling() {
  return {
      "sampling", "Sampling", "What counts from traps and fruit say about a population.", {nb_k()}};
}

}  // namespace sitcalc::subjects
