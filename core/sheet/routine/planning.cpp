#include "sheet/routine/planning.hpp"

#include <algorithm>
#include <cmath>

#include "sheet/campaign_ranges.hpp"
#include "sheet/known_fits.hpp"
#include "traps/audit/checks.hpp"
#include "traps/summary/figures.hpp"

namespace sitcalc {
namespace {

/// A tenth of the usual FTD, to one digit.
double target_for(const std::vector<TrappedWeek>& weeks) {
  double wild = 0;
  double trap_days = 0;
  for (const TrappedWeek& week : weeks) {
    wild += week.wild;
    trap_days += week.trap_days;
  }
  const double tenth = wild / trap_days / 10;
  const double unit = std::pow(10, std::floor(std::log10(tenth)));
  return std::round(tenth / unit) * unit;
}

}  // namespace

AreaToPlan area_to_plan(const Range& weekly, const std::string& group, const traps::Log* log) {
  PestGroup pest = PestGroup::fruit_fly;
  std::optional<double> threshold;
  if (log != nullptr) {
    const std::vector<traps::Summed> rows = sum_up(*log);
    if (const auto row = std::ranges::find(rows, group, &traps::Summed::group); row != rows.end()) {
      if (pest_of(*log, row->species) == traps::Pest::mosquito) pest = PestGroup::mosquito;
      if (pest_of(*log, row->species) == traps::Pest::tsetse) pest = PestGroup::tsetse;
      threshold = threshold_of(*log, group, row->species);
    }
  }
  const FitInputs inputs{weeks_in(weekly, group), releases_in(weekly, group),
                         assumptions_for(pest)};
  const double usual = fit_to(inputs).usual_release();
  return {group, inputs.assumptions, threshold > 0 ? *threshold : target_for(inputs.weeks), usual};
}

std::optional<Message> fault_in_releases(const traps::Log& log) {
  traps::Findings found{true, log.source().records().findings};
  const auto is_of_releases = [](const traps::Finding& one) {
    return one.record == traps::RecordKind::releases && one.problem != traps::Problem::sterile_drop;
  };
  if (log.surveyed) check_releases(log, found);
  const auto first = std::ranges::find_if(found.all, is_of_releases);
  if (first == found.all.end()) return std::nullopt;
  return Message(
      "⚠ The plan rests on the release log, which has findings in the audit: {0}. {1}: {2}",
      std::ranges::count_if(found.all, is_of_releases), first->place, first->detail);
}

}  // namespace sitcalc
