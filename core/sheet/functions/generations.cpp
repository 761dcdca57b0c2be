#include "sitcalc/generations.hpp"
#include "models/numerics.hpp"
#include "sheet/call.hpp"
#include "sheet/functions/subjects.hpp"
#include "sitcalc/knipling.hpp"

namespace sitcalc::subjects {
namespace {

Parameter release_schedule() {
  return arg::range(
      "release",
      "Sterile males per generation: one number, or one for each generation, the last repeating.");
}

Parameter generations_ahead() {
  return arg::number("generations", "How many generations to follow.");
}

Parameter generation_settings() {
  return arg::optional_options(
      "Settings such as \"competitiveness=0.5; immigrants=20\", or a range of names and values.");
}

std::vector<Option> generation_options() {
  return {
      {"competitiveness", "A sterile male's mating success, relative to a wild male's.", "1"},
      {"residual_fertility", "The share of released males that are still fertile.", "0"},
      {"immigrants", "Unmated insects of each sex that move in, per generation.", "0"},
      {"mated_immigrants", "Females that move in already mated, per generation.", "0"},
      {"crowding", "How fast survival falls with each insect present, sterile ones included.", "0"},
      {"threshold", "The number below which SIT_GENERATIONS counts the pest as gone.", "1"}};
}

GenerationModel generation_model(const Call& call) {
  const Options options = call.options();
  return {call.number("lambda"),
          {options.number("competitiveness"), options.number("residual_fertility")},
          options.number("immigrants"),
          options.number("mated_immigrants"),
          options.number("crowding")};
}

Function sit_project() {
  return {.name = "SIT_PROJECT",
          .summary = "The wild population under releases, generation by generation.",
          .parameters = {wild_males(), growth_per_generation(), release_schedule(),
                         generations_ahead(), generation_settings()},
          .options = generation_options(),
          .columns = {{"generation", "From 0."},
                      {"wild", "Wild insects of one sex."},
                      {"sterile", "Sterile males released."},
                      {"ratio", "Sterile males per wild one."},
                      {"fertility", "The share of matings that are fertile."}},
          .method =
              "With P the wild insects and immigrants, and S the release, the next generation is λ "
              "× (P × fertility × exp(−crowding × (2 P + S)) + mated_immigrants).",
          .advice =
              "It suits a pest with separate generations; for one that breeds all the time use "
              "SIT_SIMULATE. In a schedule of releases, enter 0 for a generation with none, since "
              "a blank is skipped.",
          .source = "Guideline 7.1.1 to 7.1.7, eq. 1 and 68 to 71",
          .examples = {{R"(=SIT_PICK(SIT_PROJECT(1000000;5;9000000;3);"wild";-1))", "9480",
                        "The third generation of Knipling's example."}},
          .compute = [](const Call& call) -> Result {
            const GenerationModel model = generation_model(call);
            Grid table = call.table();
            for (const auto& [wild, sterile, fertility] :
                 project_generations(model, call.number("wild"), numbers_in(call.range("release")),
                                     call.number("generations"))) {
              const bool matings = wild + sterile + model.immigrants > 0;
              table.add_row({table.rows() - 1, wild, sterile, if_finite(sterile / wild),
                             matings ? Cell(fertility) : Cell()});
            }
            return table;
          }};
}

Function sit_generations() {
  return {.name = "SIT_GENERATIONS",
          .summary = "The generations that releases take to eliminate a pest.",
          .parameters = {wild_males(), growth_per_generation(), release_schedule(),
                         generation_settings()},
          .options = generation_options(),
          .method =
              "The first generation of SIT_PROJECT below `threshold`. If there is none it is "
              "`#N/A`, and SIT_WHY gives the reason.",
          .advice =
              "Go on releasing for some generations more: the last few insects are a matter of "
              "chance, and pockets lag behind.",
          .source = "Guideline 7.1.1",
          .examples = {{"=SIT_GENERATIONS(1000000;5;9000000)", "5", "Knipling's example."}},
          .compute = [](const Call& call) -> Result {
            return generations_to_elimination(generation_model(call), call.number("wild"),
                                              numbers_in(call.range("release")),
                                              call.options().number("threshold"));
          }};
}

Function sit_equilibria() {
  return {.name = "SIT_EQUILIBRIA",
          .summary = "The population sizes that stay as they are under a constant release.",
          .parameters = {growth_per_generation(),
                         arg::number("release", "Sterile males per generation."),
                         generation_settings()},
          .options = generation_options(),
          .columns = {{"wild", "Wild insects of one sex, in rising order."},
                      {"stability",
                       "`stable` if a population near it moves towards it, else `unstable`."}},
          .method = "The sizes that SIT_PROJECT's step leaves unchanged.",
          .advice =
              "An unstable one is the most that this release can overcome. With immigrants, the "
              "lowest stable one is as low as the pest will go.",
          .source = "Guideline 7.1",
          .examples = {{R"(=SIT_PICK(SIT_EQUILIBRIA(6;10000);"wild";2))", "2000",
                        "Below this the pest declines, and above it the pest escapes."}},
          .compute = [](const Call& call) -> Result {
            Grid table = call.table();
            for (const auto& [wild, stable] :
                 generation_equilibria(generation_model(call), call.number("release")))
              table.add_row({wild, stable ? "stable" : "unstable"});
            return table;
          }};
}

Function sit_compare_control() {
  return {.name = "SIT_COMPARE_CONTROL",
          .summary = "Knipling's comparison of killing, sterilising and releasing.",
          .parameters = {wild_males(), growth_per_generation(),
                         arg::number("share",
                                     "The share killed or sterilised, or the sterile share of "
                                     "males at the first release."),
                         generations_ahead()},
          .columns = {{"generation", "From 0."},
                      {"untreated", "With no control."},
                      {"killed", "If that share is killed in each generation."},
                      {"sterilised", "If that share of both sexes is sterilised in each."},
                      {"released", "Under a constant release."}},
          .advice =
              "It is a teaching model. It shows that a release grows stronger as the pest "
              "declines, while killing does not.",
          .source = "Knipling, Tables 1 and 2",
          .examples = {{R"(=SIT_PICK(SIT_COMPARE_CONTROL(1000000;5;90%;3);"sterilised";-1))", "125",
                        "Against 125,000 by killing."}},
          .compute = [](const Call& call) -> Result {
            Grid table = call.table();
            for (const auto& [untreated, killed, sterilised, released] :
                 compare_control(call.number("wild"), call.number("lambda"), call.number("share"),
                                 call.number("generations"))) {
              table.add_row({table.rows() - 1, untreated, killed, sterilised, released});
            }
            return table;
          }};
}

Function sit_trap_sterilise() {
  return {
      .name = "SIT_TRAP_STERILISE",
      .summary =
          "Knipling's comparison of removing trapped animals with returning the males sterile.",
      .parameters = {arg::number("population", "Both sexes together."),
                     arg::number("share", "The share of each sex that is trapped."),
                     generations_ahead(),
                     arg::optional_options(
                         "Settings such as \"trapping=once\", or a range of names and values.")},
      .options =
          {{"young", "Young per fertile pair that reach maturity.", "2"},
           {"survival", "The share of adults that live to breed again.", "0.5"},
           {"competitiveness", "A sterile male's mating success, relative to a wild male's.", "1"},
           {"trapping", "In each generation, or only in the first.", "every", {"every", "once"}}},
      .columns = {{"generation", "From 0. Each is counted before its trapping."},
                  {"untreated", "With no control."},
                  {"removed", "If all that are trapped are removed."},
                  {"sterilised", "If females are removed and males returned sterile."},
                  {"females", "The females among those."},
                  {"sterile_males", "The sterile males among them."}},
      .advice =
          "It is for long-lived animals that pair once a season, and assumes that nothing else "
          "limits them.",
      .source = "Knipling, Tables 3 and 4",
      .examples = {{R"(=SIT_PICK(SIT_TRAP_STERILISE(1000;90%;1;"trapping=once");"sterilised";-1))",
                    "285", "The second row of his Table 4."}},
      .compute = [](const Call& call) -> Result {
        const Options options = call.options();
        const TrapAndSterilise plan{call.number("share"), options.number("young"),
                                    options.number("survival"), options.number("competitiveness"),
                                    options.yes("trapping")};
        Grid table = call.table();
        for (const TrappedGeneration& row :
             trap_and_sterilise(call.number("population"), plan, call.number("generations"))) {
          table.add_row({table.rows() - 1, row.untreated, row.removed, row.sterilised, row.females,
                         row.sterile_males});
        }
        return table;
      }};
}

}  // namespace

Subject generations() {
  return {"generations", "Generation by generation",
          "Knipling's models, and Barclay and Mackauer's with density dependence.",
          together({{sit_project(), sit_generations(), sit_equilibria(), sit_compare_control(),
                     sit_trap_sterilise()},
                    logistic_model()})};
}

}  // namespace sitcalc::subjects
