#include <algorithm>
#include <array>

#include "cells/text.hpp"
#include "models/checks.hpp"
#include "sheet/functions/subjects.hpp"
#include "sheet/functions/trap_calls.hpp"
#include "sitcalc/error.hpp"
#include "traps/studies/trial_log.hpp"

namespace sitcalc::subjects {
namespace {

constexpr std::string_view small_trial =
    "Area|Trap|Date|Days|Wild\n"
    "A|A1|2026-03-09|7|40\nB|B1|2026-03-09|7|80\n"
    "A|A1|2026-03-16|7|10\nB|B1|2026-03-16|7|80";

std::vector<Option> trial_options() {
  return with_trap_options(
      {{.name = "treated",
        .help = "The treated sites, joined by +. A site is an area of the log, or a group of `by`.",
        .adds_up = true},
       {.name = "control", .help = "The untreated sites. Any others are ignored.", .adds_up = true},
       {"first_release", "Its date. Without it there is no baseline."},
       {"judge_from", "The first reading after it that is judged."},
       {"judge_to", "The last."},
       {"baseline",
        "Whether to allow for how the sites differed before the first release.",
        "yes",
        {"no", "yes"}},
       {"outcome",
        "With `hatch`, the reduction is the induced sterility. A column such as \"Eggs tested\" is "
        "then the eggs.",
        "catch",
        {"catch", "hatch"}},
       {"weeks_listed",
        "The order of the rows of TRIAL_WEEKS.",
        "oldest_first",
        {"oldest_first", "newest_first"}}});
}

/// Often only some of the eggs are tested, and those are what the hatch is a share of.
void count_tested_eggs(const traps::Proposal& proposal, traps::Settings& settings) {
  for (const traps::Table& table : proposal.tables) {
    for (const traps::Column& column : table.columns) {
      if (!settings.names(traps::Role::wild) && counts_tested_eggs(column))
        settings.columns[traps::Role::wild].text = column.text;
    }
  }
}

traps::Log log_by_site(const Call& call, bool of_hatch = false) {
  traps::Settings settings = settings_of(call);
  if (settings.by.empty()) settings.by = "area";
  traps::Proposal proposal = detected(call, settings);
  if (of_hatch) count_tested_eggs(proposal, settings);
  traps::Log log = read_log(std::move(proposal), settings, call.workbook());
  log.require_answers();
  return log;
}

std::optional<Day> trial_date(const Call& call, std::string_view name, int into_week) {
  const Options options = call.options();
  if (!options.has(name)) return std::nullopt;
  return day_or_week(name, options.cell(name), into_week, options, call.workbook());
}

traps::TrialPlan plan_of_trial(const Call& call) {
  const Options options = call.options();
  if (!options.has("treated") || !options.has("control"))
    throw InputError("Name the sites of both arms, as in treated=A+B; control=C+D.");
  return {options.cell("treated").spelled(),
          options.cell("control").spelled(),
          trial_date(call, "first_release", 0),
          trial_date(call, "judge_from", 0).value_or(Day::min()),
          trial_date(call, "judge_to", 6).value_or(Day::max()),
          options.yes("baseline"),
          options.yes("outcome")};
}

Message basis_of_trial(const traps::Log& log, const traps::TrialPlan& plan,
                       const traps::TrialLog& trial, const TrialEffect& effect) {
  std::array<std::size_t, 2> sites{};
  std::vector<std::string> left_out;
  for (std::size_t i = 0; i < trial.sites.size(); ++i) {
    if (effect.sites[i].reduction) {
      ++sites.at(static_cast<std::size_t>(trial.arms[i]));
    } else {
      left_out.push_back(trial.sites[i]);
    }
  }
  std::vector<Message> parts;
  // Formulas look for these words, so they are the same in every language.
  if (!effect.is_replicated)
    parts.emplace_back("{0}: {1}", "one pair",
                       Message("it cannot tell releases from chance differences between places"));
  if (!effect.has_baseline)
    parts.emplace_back("{0}: {1}", "no baseline",
                       Message("the arms are assumed to be alike by nature"));
  if (!left_out.empty())
    parts.emplace_back(
        "{0}: {1}", "left out",
        Message("{0}, with too few readings or no catch before", excerpt(joined(left_out))));
  if (trial.blank_hatches > 0)
    parts.emplace_back(
        "{0}: {1}", "left out",
        Message("{0:reading|readings} with eggs and a blank hatch. Write 0 where none hatched",
                trial.blank_hatches));
  if (trial.arms_seem_swapped)
    parts.emplace_back(
        "{0}: {1}", "check",
        Message("the control sites caught more sterile insects than the treated sites"));
  for (const Message& doubt : doubts_about(log, plan, trial))
    parts.emplace_back("{0}: {1}", "doubt", doubt);
  traps::append_to(parts, "sites: {0} treated and {1} control", sites[0], sites[1]);
  traps::append_to(parts, "periods: {0} before and {1} after", effect.weeks_before,
                   effect.weeks_after);
  if (trial.straddling > 0)
    traps::append_to(parts, "readings across the first release, not used: {0}", trial.straddling);
  return with_basis_of_log(log, parts);
}

Result effect_table(const Call& call) {
  const traps::TrialPlan plan = plan_of_trial(call);
  const traps::Log log = log_by_site(call, plan.of_hatch);
  const traps::TrialLog trial = trial_in(log, plan);
  const TrialEffect effect = trial_effect(trial.arms, trial.readings, log.settings.confidence);
  Grid table = call.table();
  const auto add = [&](const std::string& site, const Reduction& one, const Message& basis) {
    table.add_row({site, one.estimate, one.low, one.high, call.in_its_language(basis)});
  };
  add("all", effect.reduction, basis_of_trial(log, plan, trial, effect));
  for (std::size_t i = 0; i < trial.sites.size() && trial.arms[i] == Arm::treated; ++i) {
    if (const auto& one = effect.sites[i].reduction) {
      add(trial.sites[i], *one,
          effect.sites[i].was_empty ? Message("no catch after the first release")
                                    : Message("against the control sites"));
    } else {
      table.add_row({trial.sites[i], {}, {}, {}, "left out"});
    }
  }
  return table;
}

Function effect_entry() {
  return {
      .name = "TRIAL_EFFECT",
      .summary =
          "How much the releases lowered the catch in a trial, from its trap log. The site is the "
          "replicate.",
      .parameters = {log_argument(),
                     arg::options("Such as \"treated=A+B; control=C+D; first_release=2026-05-18\", "
                                  "or a range of names and values."),
                     records_argument()},
      .options = trial_options(),
      .columns = {{"site", "`all`, and then each treated site."},
                  {"reduction", "As a share. It is negative if the treated sites did worse."},
                  {"low", "Its lower limit."},
                  {"high", "Its upper limit."},
                  {"basis",
                   "What it rests on. `one pair`, `no baseline`, `left out`, `doubt` and `check` "
                   "are warnings."}},
      .method =
          "A reading is \"before\" if it ends by the first release, and \"after\" if it starts on "
          "that day or later. "
          "A Poisson regression fits an effect for each trap, each week, and each site after the "
          "first release. "
          "So missed weeks and added traps do no harm. Only weeks in which both arms were read are "
          "used. A reading counts in the week in which it ends, so read both arms on the same "
          "days.\n\n"
          "The reduction compares the mean logarithm of the sites' changes in the two arms. The "
          "limits are Student's, on those changes. "
          "A site that caught nothing afterwards is given half an insect, which understates its "
          "reduction. "
          "With one site in each arm, the limits come from the scatter among traps and among runs "
          "of weeks. "
          "With no baseline there are no trap effects, and the sites' levels are compared.\n\n"
          "In 400 simulated trials of each kind, the 95% limits held the truth in 96%: with four "
          "sites in each arm, with two, and with no baseline. "
          "With one site in each arm it was 97% if the sites did not drift apart. If they drifted "
          "by about 30%, it was only 68%, and one untreated trial in five showed a reduction.",
      .advice =
          "**One site in each arm cannot show that the releases are the cause**, however narrow "
          "the limits are. Places drift apart by chance. Use at least three sites in each arm, and "
          "choose the treated ones by lot. Fix `judge_from` before you see the results. Sprays or "
          "clean-ups in only one arm count as the releases' effect. Sterile males that reach the "
          "control sites hide it.",
      .source = "Guideline 8.7, 9.1.1",
      .search_words =
          "treated against control, pilot, before and after, suppression, reduction, significant",
      .examples =
          {{R"(=SIT_PICK(TRIAL_EFFECT(A1:E5;"treated=A; control=B; first_release=2026-03-09");"reduction";"all"))",
            "0.75", "The treated site fell to a quarter while the control stayed level.",
            small_trial}},
      .compute = effect_table};
}

Result trial_weeks_table(const Call& call) {
  const traps::TrialPlan plan = plan_of_trial(call);
  const traps::Log log = log_by_site(call, plan.of_hatch);
  std::vector<traps::TrialWeek> weeks = weeks_of_trial(log, plan);
  if (call.options().yes("weeks_listed")) std::ranges::reverse(weeks);
  traps::FigureMaker maker(log, false, true);
  Grid table = call.table();
  for (const traps::TrialWeek& week : weeks) {
    const traps::Figures a =
        maker.figures_of({week.start, {}, log.found.species_read[0], week.tallies[0]});
    const traps::Figures b =
        maker.figures_of({week.start, {}, log.found.species_read[0], week.tallies[1]});
    table.add_row({day_number(week.start, call.workbook()), a.traps, b.traps, a.wild_ftd,
                   b.wild_ftd, a.ratio, a.hatch, b.hatch, a.positive, b.positive, a.per_positive,
                   b.per_positive});
  }
  return table;
}

Function trial_weeks_entry() {
  return {.name = "TRIAL_WEEKS",
          .summary = "A trial's two arms side by side, week by week, for a chart.",
          .parameters = effect_entry().parameters,
          .options = trial_options(),
          .columns =
              {{"start", "The period's first day. A gap has one empty row."},
               {"treated_traps", "Those that were read in the treated sites."},
               {"control_traps", "The same, in the control sites."},
               {"treated_ftd", "The wild catch per trap per day."},
               {"control_ftd", "The same, in the control sites."},
               {"ratio",
                "Sterile per wild in the treated sites, of males if the log counts them apart."},
               {"hatch", "Hatched over eggs, in the treated sites."},
               {"control_hatch", "The same, in the control sites."},
               {"positive",
                "The share of treated readings with a catch: for ovitraps, the positivity index."},
               {"control_positive", "The same, in the control sites."},
               {"per_positive", "The catch per such reading: for ovitraps, the egg density index."},
               {"control_per_positive", "The same, in the control sites."}},
          .advice =
              "These are plain totals, so they jump when good traps are missed. Draw the "
              "conclusion from TRIAL_EFFECT.",
          .examples = {{R"(=SIT_PICK(TRIAL_WEEKS(A1:E5;"treated=A; control=B");"control_ftd"))",
                        "11.43", "80 insects in 7 trap-days.", small_trial}},
          .compute = trial_weeks_table};
}

struct VariationOption {
  Option option;
  double TrialVariation::*field;
};

std::vector<VariationOption> variation_options() {
  return {{{"catch", "The mean catch of one reading, with no releases.", "5"},
           &TrialVariation::mean_catch},
          {{"clumping", "The k of one trap's readings. Near 0 is strongly clumped.", "1"},
           &TrialVariation::clumping},
          {{"sd_change",
            "How much a site changes from the baseline by chance. 0.3 is about 30%. Each `sd` is a "
            "standard deviation of logarithms.",
            "0.3"},
           &TrialVariation::change},
          {{"sd_sites", "How much the sites' levels differ.", "0.5"}, &TrialVariation::sites},
          {{"sd_weeks", "How much one site's weeks differ from the common season.", "0.3"},
           &TrialVariation::weeks},
          {{"sd_traps", "How much one site's traps differ.", "0.6"}, &TrialVariation::traps},
          {{"sd_season", "How much that season rises and falls.", "0.5"}, &TrialVariation::season}};
}

Result power_table(const Call& call) {
  const Options options = call.options();
  TrialVariation variation;
  for (const auto& [option, field] : variation_options())
    variation.*field = options.number(option.name);
  std::vector<std::vector<double>> ranges;
  double rows = 1;
  for (const char* name : {"sites", "traps", "weeks", "reduction"}) {
    if (ranges.emplace_back(numbers_in(call.range(name))).empty())
      throw InputError("{0} holds text and no numbers. Check the range.", name);
    rows *= static_cast<double>(ranges.back().size());
  }
  require_at_most("the number of designs", rows, "the limit", caps::trial_sizes);
  if (ranges[0] == std::vector{1.0})
    throw DomainError(
        "sites is 1, and one site in each arm can never show that releases are the cause. Give 2 "
        "or more.");
  Grid table = call.table();
  for (std::size_t row = 0; static_cast<double>(row) < rows; ++row) {
    std::array<double, 4> one{};
    for (std::size_t i = one.size(), rest = row; i-- > 0; rest /= ranges[i].size())
      one.at(i) = ranges[i][rest % ranges[i].size()];
    const auto [sites, traps, weeks, reduction] = one;
    const TrialSize size{sites, traps, options.maybe_number("weeks_before").value_or(weeks), weeks};
    table.add_row({sites, traps, weeks, reduction,
                   sites == 1
                       ? Cell()
                       : trial_power(size, reduction, variation, options.number("confidence"))});
  }
  return table;
}

Function power_entry() {
  std::vector<Option> options{
      {"weeks_before", "Those of the baseline, or 0. Without it: as many as `weeks`."},
      {"confidence", "That of the trial's limits.", "0.95"}};
  for (const VariationOption& one : variation_options()) options.push_back(one.option);
  return {
      .name = "TRIAL_POWER",
      .summary =
          "The chance that a planned trial shows a reduction, for each number of sites, traps and "
          "weeks.",
      .parameters = {arg::range("sites",
                                "The sites in each arm: one number, or several to compare."),
                     arg::range("traps", "The traps in each site."),
                     arg::range("weeks", "The weekly readings that are judged."),
                     arg::range("reduction", "The true reduction, as a share."),
                     arg::optional_options("How catches vary, such as \"catch=12; sd_change=0.2\". "
                                           "TRIAL_VARIATION gives them from a baseline log.")},
      .options = options,
      .columns = {{"sites", "There is a row for each combination."},
                  {"traps", "In each site."},
                  {"weeks", "After the first release."},
                  {"reduction", "The true one."},
                  {"power", "The chance that the lower limit of TRIAL_EFFECT is above 0."}},
      .method =
          "The non-central t distribution, on the variance of one site's change. That adds up the "
          "site's chance change, its weeks, its clumping and the counts' own chance. It was within "
          "0.07 of 400 simulated trials, for each of five designs. It is a little too high for "
          "catches below one a reading.",
      .advice =
          "Aim for 80% or more. More sites help far more than more traps or weeks. The defaults "
          "are our round figures, and the result depends most on `sd_change`: try half and double. "
          "It assumes that every treated site gets the same reduction.",
      .source = "Guideline 3.3, 9.1.1",
      .search_words =
          "how many villages or sites, replicates, design an experiment, statistical power",
      .examples = {{R"(=SIT_PICK(TRIAL_POWER(4;10;12;0);"power"))", "0.025",
                    "With no true reduction, one trial in 40 shows one."}},
      .compute = power_table};
}

Function variation_entry() {
  return {
      .name = "TRIAL_VARIATION",
      .summary =
          "How catches vary between sites, weeks and traps, from a baseline log. Give its table to "
          "TRIAL_POWER as the options.",
      .parameters = {log_argument(), options_argument(), records_argument()},
      .options = with_trap_options(
          {{"first_release", "Only the readings that end by this date are used."}}),
      .columns = {{"option", "One of TRIAL_POWER's."}, {"value", "Its estimate."}},
      .method =
          "The method of moments, after a Poisson fit of traps and weeks. `sd_change` compares the "
          "two halves of the baseline. It needs 3 sites and 6 weeks. Over 100 simulated baselines "
          "of 8 sites and 24 weeks, the mean of each estimate was within 20% of the truth.",
      .advice =
          "With few sites `sd_change` is very rough, and often 0. Sites also drift more over years "
          "than within one baseline. So plan with at least 0.2, whatever this gives.",
      .source = "Guideline 3.4",
      .examples = {{R"(=SIT_PICK(TRIAL_VARIATION(A1:H7);"value";"catch"))", "6",
                    "Six invented traps in three sites, over six weeks.",
                    "Area|Trap|2026-03-02|2026-03-09|2026-03-16|2026-03-23|2026-03-30|2026-04-06\n"
                    "A|A1|2|5|3|9|4|1\nA|A2|6|3|8|7|2|4\nB|B1|9|12|4|6|10|7\nB|B2|3|8|11|5|9|6\nC|"
                    "C1|4|2|7|12|5|6\nC|C2|8|6|3|9|4|6"}},
      .compute = [](const Call& call) -> Result {
        const TrialVariation found =
            trial_variation(baseline_in(log_by_site(call), trial_date(call, "first_release", 0)));
        Grid table = call.table();
        for (const auto& [option, field] : variation_options())
          table.add_row({option.name, found.*field});
        return table;
      }};
}

}  // namespace

std::vector<Function> trials_from_logs() {
  return {effect_entry(), trial_weeks_entry(), power_entry(), variation_entry()};
}

}  // namespace sitcalc::subjects
