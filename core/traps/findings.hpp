#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "cells/calendar.hpp"
#include "sitcalc/message.hpp"
#include "traps/sheet.hpp"

namespace sitcalc::traps {

/// Those up to `missing_count` keep a row out of the figures. The rest ask for a check.
enum class Problem {
  unreadable_count,
  impossible_count,
  unreadable_date,
  missing_trap,
  impossible_days,
  duplicate,
  conflict,
  rejected,
  missing_count,
  days_mismatch,
  not_serviced,
  lost,
  inactive_trap,
  long_exposure,
  similar_trap,
  similar_species,
  similar_area,
  ftd_mismatch,
  total_mismatch,
  blank_as_zero,
  no_zeros,
  stray_date,
  week_mismatch,
  outlier,
  other_sex,
  unused_column,
  unread_row,
  unread_sheet,
  unregistered_trap,
  unread_trap,
  register_mismatch,
  missed_release,
  sterile_drop,
  unreadable_record,
  stale_correction,
  open_question,
};
constexpr std::size_t problem_count = static_cast<std::size_t>(Problem::open_question) + 1;

constexpr std::string_view name_of(Problem problem) {
  constexpr std::array<std::string_view, problem_count> names{
      "unreadable_count",  "impossible_count",  "unreadable_date",   "missing_trap",
      "impossible_days",   "duplicate",         "conflict",          "rejected",
      "missing_count",     "days_mismatch",     "not_serviced",      "lost",
      "inactive_trap",     "long_exposure",     "similar_trap",      "similar_species",
      "similar_area",      "ftd_mismatch",      "total_mismatch",    "blank_as_zero",
      "no_zeros",          "stray_date",        "week_mismatch",     "outlier",
      "other_sex",         "unused_column",     "unread_row",        "unread_sheet",
      "unregistered_trap", "unread_trap",       "register_mismatch", "missed_release",
      "sterile_drop",      "unreadable_record", "stale_correction",  "open_question"};
  static_assert(!names.back().empty());
  return names[static_cast<std::size_t>(problem)];
}

enum class RecordKind : std::uint8_t { traps, releases, corrections, areas, fruit };

struct Finding {
  Problem problem = Problem::not_serviced;
  /// None for a week in which a trap has no row.
  std::optional<Spot> spot;
  /// The observation that it is about, which has its trap and date.
  Id observation = no_id;
  Message detail;
  /// Where the observation's date is not the one to show.
  std::optional<Day> date = std::nullopt;
  /// For a finding about a row of another record.
  Message place = {};
  std::string trap = {};
  std::optional<RecordKind> record = std::nullopt;

  [[nodiscard]] bool leaves_out() const { return problem <= Problem::missing_count; }
};

/// Findings cost time and memory, so they are kept only for the audit.
struct Findings {
  bool wanted = false;
  std::vector<Finding> all = {};

  template <class... Values>
  void find(Problem problem, Id observation, std::optional<Spot> spot, const char* pattern,
            const Values&... values) {
    if (wanted) all.push_back({problem, spot, observation, Message(pattern, values...)});
  }
};

}  // namespace sitcalc::traps
