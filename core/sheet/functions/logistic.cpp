#include "sitcalc/logistic.hpp"
#include "sheet/call.hpp"
#include "sheet/functions/subjects.hpp"

namespace sitcalc::subjects {
namespace {

std::vector<Parameter> around_rates(std::initializer_list<Parameter> others) {
  std::vector<Parameter> all{
      arg::number("birth", "The instantaneous birth rate while the pest is scarce."),
      arg::number("death", "Its death rate then, in the same unit of time."),
      arg::number("crowding", "What each insect present adds to the death rate.")};
  all.insert(all.end(), others);
  all.push_back(arg::choice("sexes", {"both", "males", "females"}, "Which are released."));
  all.push_back(
      arg::number("birth_crowding", 0, "What each pair present takes off the birth rate."));
  return all;
}

Parameter release_rate() {
  return arg::number("release", "Sterile insects of each released sex, per unit of time.");
}

LogisticPest logistic_pest(const Call& call) {
  return {call.number("birth"), call.number("death"), call.number("crowding"),
          call.choice<ReleasedSexes>("sexes"), call.number("birth_crowding")};
}

constexpr Column wild_females{"wild", "Wild females."};
constexpr Column sterile_insects{"sterile", "Sterile insects of each released sex."};

Function logistic_release() {
  return {
      .name = "SIT_LOGISTIC_RELEASE",
      .summary = "The release rate at which a population that is limited by crowding collapses.",
      .parameters = around_rates({}),
      .columns = {{"release", "The breakpoint, per unit of time and released sex."},
                  sterile_insects,
                  wild_females},
      .method =
          "With f wild females, n sterile insects of a released sex, and T insects in all (2 f + 2 "
          "n for `both`, else 2 f + n):\n\n"
          "    df/dt = f × (max(0, birth − birth_crowding × T / 2) × p − death − crowding × T)\n"
          "    dn/dt = release − (death + crowding × T) × n\n\n"
          "p is f / (f + n), or 1 if only females are released. The breakpoint is the highest "
          "release that has an equilibrium.",
      .advice =
          "Just below the breakpoint the pest settles at nearly half its usual size, and just "
          "above it the pest dies out. So a modest fall in catches does not mean that a campaign "
          "is far from success.",
      .source = "Barclay and Mackauer, eq. 6, 7, 14 and 19, and Table 1",
      .examples = {{R"(=SIT_PICK(SIT_LOGISTIC_RELEASE(10;1;0.001);"release"))", "6311",
                    "Their Table 1 has 6300."}},
      .compute = [](const Call& call) -> Result {
        const auto [release, state] = logistic_breakpoint(logistic_pest(call));
        return call.table({release, state.sterile, state.wild});
      }};
}

Function logistic_equilibria_entry() {
  return {.name = "SIT_LOGISTIC_EQUILIBRIA",
          .summary = "Where a population that is limited by crowding settles under a release.",
          .parameters = around_rates({release_rate()}),
          .columns = {wild_females, sterile_insects, {"stability", "`stable` or `unstable`."}},
          .method =
              "The equilibria of SIT_LOGISTIC_RELEASE's model that have wild insects, in rising "
              "order. Past the breakpoint there are none, and it is `#N/A`.",
          .advice =
              "A release below the breakpoint still eliminates a pest that sprays have first "
              "pushed well below the unstable one.",
          .source = "Barclay and Mackauer",
          .examples = {{R"(=SIT_PICK(SIT_LOGISTIC_EQUILIBRIA(10;1;0.001;0);"wild"))", "4500",
                        "With no release: (10 − 1) / (2 × 0.001)."}},
          .compute = [](const Call& call) -> Result {
            Grid table = call.table();
            for (const auto& [state, stable] :
                 logistic_equilibria(logistic_pest(call), call.number("release")))
              table.add_row({state.wild, state.sterile, stable ? "stable" : "unstable"});
            return table;
          }};
}

Function logistic_project() {
  return {
      .name = "SIT_LOGISTIC_PROJECT",
      .summary = "The course of a population that is limited by crowding, once releases begin.",
      .parameters = around_rates({release_rate(), arg::number("wild", "Wild females at the start."),
                                  arg::number("time", "The time to follow, in the rates' unit."),
                                  arg::number("steps", "How many rows to give after the first.")}),
      .columns = {{"time", "From 0."}, wild_females, sterile_insects},
      .method =
          "SIT_LOGISTIC_RELEASE's equations, from no sterile insects. They are integrated with an "
          "adaptive step, so `steps` does not affect the accuracy.",
      .advice = "Near the breakpoint the pest lingers for a long time before it falls.",
      .source = "Barclay and Mackauer",
      .examples = {{R"(=SIT_PICK(SIT_LOGISTIC_PROJECT(10;1;0.001;5000;4500;50;10);"wild";-1))",
                    "3096", "It settles at the stable equilibrium."}},
      .compute = [](const Call& call) -> Result {
        const double time = call.number("time");
        const double steps = call.number("steps");
        Grid table = call.table();
        for (const auto& [wild, sterile] : logistic_trajectory(
                 logistic_pest(call), call.number("release"), call.number("wild"), time, steps)) {
          table.add_row({time * static_cast<double>(table.rows() - 1) / steps, wild, sterile});
        }
        return table;
      }};
}

}  // namespace

std::vector<Function> logistic_model() {
  return {logistic_release(), logistic_equilibria_entry(), logistic_project()};
}

}  // namespace sitcalc::subjects
