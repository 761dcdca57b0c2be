#include <algorithm>
#include <array>

#include "models/checks.hpp"
#include "models/numerics.hpp"
#include "sheet/call.hpp"
#include "sheet/campaign_ranges.hpp"
#include "sheet/functions/subjects.hpp"
#include "sheet/known_fits.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc::subjects {
namespace {

constexpr std::string_view steady_weeks =
    "start|trap_days|wild|sterile\n2026-01-05|700|70|0\n2026-01-12|700|64|0\n2026-01-19|700|75|"
    "0\n2026-01-26|700|69|0\n"
    "2026-02-02|700|70|0\n2026-02-09|700|64|0\n2026-02-16|700|75|0\n2026-02-23|700|69|0\n"
    "2026-03-02|700|70|0\n2026-03-09|700|64|0\n2026-03-16|700|75|0\n2026-03-23|700|69|0\n"
    "2026-03-30|700|70|0\n2026-04-06|700|64|0\n2026-04-13|700|75|0\n2026-04-20|700|69|0";

std::vector<Parameter> programme_records() {
  return {
      arg::range("weekly",
                 "A row for each week of one area, under the headings start, trap_days, wild and "
                 "sterile. FTD_WEEKLY gives it."),
      arg::range(
          "releases",
          "Dates and the insects released, with headings. Give an empty cell if there are none."),
      arg::optional_options(
          "Such as \"pest=mosquito; target=0.5\", or a range of names and values.")};
}

std::vector<Option> fit_options() {
  return {
      {"pest",
       "It sets the six assumptions below.",
       "fruit_fly",
       {"fruit_fly", "mosquito", "tsetse"}},
      {"group", "The area to take, if the tables have a column of groups or areas."},
      {"from", "The first date of `weekly` to use."},
      {"plan",
       "Insects a week from now on, in place of the planned rows of `releases`. 0 stops them. For "
       "SIT_OUTLOOK."},
      {"ahead", "Weeks to look ahead.", "26"},
      {"past", "Past weeks that SIT_OUTLOOK lists first, for a chart.", "0"},
      {"target", "The wild FTD to get under.", "0.1"},
      {"by",
       "The date by which to be under it. Without it: the last week of `ahead`. For SIT_ADVISE."},
      {"chance", "How sure a plan must be. For SIT_ADVISE.", "0.8"},
      {"seed", "A whole number that fixes the luck of the fit.", "1"},
      {"growth", "Assumed: how many times a rare pest multiplies in a generation."},
      {"survival", "Assumed: wild adults' daily survival."},
      {"development_days", "Assumed: days from an egg to the adult's first eggs."},
      {"sterile_survival", "Assumed: sterile males' daily survival."},
      {"competitiveness", "Assumed: a sterile male's mating success, relative to a wild male's."},
      {"recapture",
       "Assumed, until some are caught: the share of released males that the traps catch."}};
}

FitInputs inputs_of(const Call& call, const Options& options) {
  const std::string group = options.cell("group").spelled();
  FitInputs inputs{weeks_in(call.range("weekly"), group),
                   releases_in(call.range("releases"), group),
                   assumptions_for(options.choice<PestGroup>("pest")),
                   require_whole("seed", options.number("seed"), 0, 1e15)};
  if (options.has("from")) {
    const Day from = date_option(options, "from", call.workbook());
    std::erase_if(inputs.weeks, [&](const TrappedWeek& one) { return one.start < from; });
  }
  using Field = std::pair<std::string_view, double PestAssumptions::*>;
  for (const auto& [name, field] :
       {Field("growth", &PestAssumptions::growth), Field("survival", &PestAssumptions::survival),
        Field("development_days", &PestAssumptions::development_days),
        Field("sterile_survival", &PestAssumptions::sterile_survival),
        Field("competitiveness", &PestAssumptions::competitiveness),
        Field("recapture", &PestAssumptions::recapture)}) {
    if (options.has(name)) inputs.assumptions.*field = options.number(name);
  }
  return inputs;
}

Result fit_table(const Call& call) {
  constexpr std::array bases{"data", "assumptions", "assumptions: under a year of catches",
                             "assumptions: no time without releases", "assumptions: no releases"};
  const FitInputs inputs = inputs_of(call, call.options());
  const CampaignFigures figures = fit_to(inputs).figures();
  Grid table = call.table();
  const auto add = [&](const char* name, const FittedFigure& one) {
    table.add_row(
        {name, one.estimate, one.low, one.high, bases.at(static_cast<std::size_t>(one.basis))});
  };
  add("suppression", figures.suppression);
  add("sterile_survival", figures.sterile_survival);
  add("competitiveness", figures.competitiveness);
  add("growth", figures.growth);
  add("wild_males", figures.wild_males);
  add("ratio_needed", figures.ratio_needed);
  add("peak_week", figures.peak_week);
  const auto error = replay_error_of(inputs);
  add("replay_error", {error, {}, {}, error ? FitBasis::data : FitBasis::under_a_year});
  return table;
}

Function fit_entry() {
  return {
      .name = "SIT_FIT",
      .summary = "What the releases have done so far, from one area's own catches and releases.",
      .parameters = programme_records(),
      .options = fit_options(),
      .columns =
          {{"quantity", "What the row estimates. The method below lists them."},
           {"estimate", "The middle of the values that the catches allow."},
           {"low", "Its lower 95% limit."},
           {"high", "Its upper limit. It is empty if there is none."},
           {"basis",
            "`data` if the catches decided the figure. Otherwise `assumptions`, with the reason."}},
      .method =
          "| Quantity | Is |\n|---|---|\n"
          "| `suppression` | How much lower the eight weeks up to the last reading were than they "
          "would have been "
          "with no releases |\n"
          "| `sterile_survival` | In a day |\n"
          "| `competitiveness` | A sterile male's mating success, if the traps catch sterile and "
          "wild insects alike |\n"
          "| `growth` | Times in a generation, while the pest is rare |\n"
          "| `wild_males` | In the whole area now, on the same condition |\n"
          "| `ratio_needed` | The ratio in the traps above which even a rare pest declines. Empty "
          "above 5000 |\n"
          "| `peak_week` | The week of the year with the highest catch, with no releases |\n"
          "| `replay_error` | The error of its forecasts of half a year and a year ago, over that "
          "of \"as in the last four weeks\". Below 1 it did better |\n\n"
          "[Planning releases](../planning.md) has the model, its assumptions, and how well it has "
          "done.",
      .advice =
          "It has been tested only on invented programmes. It credits the releases with any other "
          "control that began with them, such as sprays. With under a year of catches, or no time "
          "without releases, season and effect cannot be told apart, and `basis` says so.",
      .source = "An extension of guideline 7 and 8",
      .search_words = "are the releases working, are we winning, effect, impact of the programme",
      .examples = {{R"(=SIT_PICK(SIT_FIT(A1:D17;F1);"estimate"))", "0",
                    "With no releases, nothing is suppressed. The catches are invented.",
                    steady_weeks}},
      .compute = fit_table};
}

Result outlook_table(const Call& call) {
  const Options options = call.options();
  const FitInputs inputs = inputs_of(call, options);
  const std::size_t shown = require_whole("past", options.number("past"), 0, caps::fitted_weeks);
  const FittedCampaign fit = fit_to(inputs);
  const double ahead = options.number("ahead");
  Grid table = call.table();
  const std::vector<PastWeek> past = shown > 0 ? fit.past() : std::vector<PastWeek>();
  for (const PastWeek& week : std::span(past).last(std::min(shown, past.size()))) {
    table.add_row({day_number(week.date, call.workbook()),
                   week.wild_ftd,
                   {},
                   {},
                   week.released,
                   week.sterile_ftd,
                   if_finite(week.sterile_ftd / week.wild_ftd),
                   week.without,
                   {},
                   week.caught_ftd});
  }
  for (const OutlookWeek& week : fit.outlook(
           options.has("plan") ? fit.weekly_plan(options.number("plan"), ahead) : inputs.releases,
           ahead, options.number("target"))) {
    table.add_row({day_number(week.date, call.workbook()),
                   week.wild_ftd,
                   week.low,
                   week.high,
                   week.released,
                   week.sterile_ftd,
                   if_finite(week.sterile_ftd / week.wild_ftd),
                   week.without,
                   week.below_target,
                   {}});
  }
  return table;
}

Function outlook_entry() {
  return {.name = "SIT_OUTLOOK",
          .summary =
              "The wild FTD to expect in each coming week under a plan of releases, from one "
              "area's own records.",
          .parameters = programme_records(),
          .options = fit_options(),
          .columns =
              {{"date", "The week's first day. The first comes seven days after the last `start`."},
               {"wild_ftd", "The middle of the outcomes."},
               {"low", "The limits hold 80% of what the traps will catch."},
               {"high", "The upper limit."},
               {"released", "The insects that the plan releases in that week."},
               {"sterile_ftd", "The sterile FTD to expect."},
               {"ratio", "Sterile per wild."},
               {"without",
                "The wild FTD if releases stop now. In a past week: if there had never been any."},
               {"below_target", "The chance that the week's catch is under `target`."},
               {"caught_ftd", "What the traps caught, in a past week."}},
          .method =
              "SIT_FIT's model is run forward about 1,500 times, with the latest weeks' trap-days. "
              "The plan is the rows of `releases` from the first `date` on, or the option `plan`. "
              "With neither, releases stop.",
          .advice =
              "A chance of being under a target is no chance of elimination: use FREEDOM_PROB for "
              "that. Read `basis` in SIT_FIT first. With no releases so far, this is a seasonal "
              "forecast, and a plan's effect rests on the assumptions.",
          .source = "An extension of guideline 7 and 8",
          .search_words = "what if we stop or double the releases, scenario, predict",
          .examples = {{R"(=SIT_PICK(SIT_OUTLOOK(A1:D17;F1;"plan=0");"wild_ftd"))", "0.1",
                        "A steady catch is expected to go on. The catches are invented.",
                        steady_weeks}},
          .compute = outlook_table};
}

Result advice_table(const Call& call) {
  const Options options = call.options();
  const FittedCampaign fit = fit_to(inputs_of(call, options));
  const auto ahead =
      static_cast<int>(require_whole("ahead", options.number("ahead"), 1, caps::outlook_weeks));
  const Day by = options.has("by") ? date_option(options, "by", call.workbook())
                                   : fit.origin() + std::chrono::weeks(ahead - 1);
  const double chance = options.number("chance");
  std::vector<AdvisedPlan> plans = fit.advise(options.number("target"), by, chance);
  const bool any_reaches = std::ranges::any_of(plans, &AdvisedPlan::cheapest);
  Grid table = call.table();
  for (const AdvisedPlan& plan : plans) {
    table.add_row({plan.weekly, day_number(plan.start, call.workbook()), plan.chance,
                   plan.likely ? Cell(day_number(*plan.likely, call.workbook())) : Cell(),
                   plan.insects,
                   plan.cheapest           ? "cheapest"
                   : !any_reaches          ? "no plan reaches it"
                   : plan.chance >= chance ? "reaches it"
                                           : "falls short"});
  }
  return table;
}

Function advice_entry() {
  return {
      .name = "SIT_ADVISE",
      .summary =
          "The cheapest steady plan of releases that gets one area under a target by a date.",
      .parameters = programme_records(),
      .options = fit_options(),
      .columns =
          {{"weekly", "Insects a week."},
           {"start", "The week in which the plan begins."},
           {"chance", "That of a catch under `target` in the week of `by`."},
           {"likely_from", "The week from which the chance is high enough, up to `by`."},
           {"insects", "All that the plan uses until then. The fewest come first."},
           {"verdict",
            "`cheapest`, `reaches it` or `falls short`. Or `no plan reaches it`, in every row."}},
      .method =
          "It tries no releases, and from a tenth to eight times the latest weekly release. If "
          "none of those is enough, it goes on to 60 times. With no releases so far, it starts "
          "from what would give ten sterile insects for each wild one. If none was made in the "
          "last eight weeks, it also tries to start in each of the next eleven months.",
      .advice =
          "It looks only at the week of `by`. In the low season that target may be met with no "
          "releases, and the pest then comes back: choose a date in the high season. The advice of "
          "SIT_FIT and SIT_OUTLOOK holds here too.",
      .source = "An extension of guideline 7 and 8",
      .examples = {{R"(=SIT_PICK(SIT_ADVISE(A1:D17;F1;"target=5");"verdict"))", "cheapest",
                    "The invented catches are far under that target, so no releases are needed.",
                    steady_weeks}},
      .compute = advice_table};
}

}  // namespace

std::vector<Function> fitted_campaigns() { return {fit_entry(), outlook_entry(), advice_entry()}; }

}  // namespace sitcalc::subjects
