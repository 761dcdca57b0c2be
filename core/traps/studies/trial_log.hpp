#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "sitcalc/site_trials.hpp"
#include "traps/summary/tally.hpp"

// A trap log as a trial sees it. Its groups are the sites.
namespace sitcalc::traps {

/// Where a reading's days lie to the first release.
enum class Phase { before, after, both };

struct TrialPlan {
  /// Names joined by +.
  std::string treated;
  std::string control;
  std::optional<Day> first_release = std::nullopt;
  Day judge_from = Day::min();
  Day judge_to = Day::max();
  bool with_baseline = true;
  bool of_hatch = false;

  [[nodiscard]] bool uses(Phase phase, Day day) const {
    return phase == Phase::after ? day >= judge_from && day <= judge_to
                                 : phase == Phase::before && with_baseline;
  }
};

struct TrialLog {
  /// The treated ones first.
  std::vector<std::string> sites;
  std::vector<Arm> arms;
  /// For each of the log's groups, its place among the sites, or no_id.
  std::vector<Id> sites_of_groups;
  std::vector<TrialReading> readings;
  /// The readings that have days on both sides of the first release.
  std::size_t straddling = 0;
  /// Readings with eggs and no hatch, in a log that never writes a hatch of 0.
  std::size_t blank_hatches = 0;
  bool arms_seem_swapped = false;
};

/// Throws an InputError for a site that the log lacks, or for several species.
TrialLog trial_in(const Log& log, const TrialPlan& plan);

/// Each is a few words for the result's `basis`.
std::vector<Message> doubts_about(const Log& log, const TrialPlan& plan, const TrialLog& trial);

/// The days on which the reading began and ended.
std::pair<Day, Day> span_of(const Visit& visit, WeekSystem weeks);
Phase phase_of(const Log& log, const Visit& visit, std::optional<Day> first_release);

/// Every site's readings before the first release, or all of them if there is none.
std::vector<TrialReading> baseline_in(const Log& log, std::optional<Day> first_release);

struct TrialWeek {
  Day start;
  /// By arm.
  std::array<Tally, 2> tallies = {};
};

/// Those in which either arm was read, and the first of each gap.
std::vector<TrialWeek> weeks_of_trial(const Log& log, const TrialPlan& plan);

/// Throws an InputError if the log has several.
void require_one_species(const Log& log);

}  // namespace sitcalc::traps
