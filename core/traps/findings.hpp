#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "cells/calendar.hpp"
#include "sitcalc/message.hpp"
#include "traps/names.hpp"

namespace sitcalc::traps {

/// A cell of a log: which of its sheets, and where in that sheet's `cells`.
struct Spot {
  Id sheet = 0;
  Id row = 0;
  Id column = 0;
  auto operator<=>(const Spot&) const = default;
};

/// Those up to `conflict` keep a row out of the figures. The rest ask for a check.
enum class Problem {
  unreadable_count,
  impossible_count,
  unreadable_date,
  missing_trap,
  impossible_days,
  duplicate,
  conflict,
  days_mismatch,
  not_serviced,
  lost,
  long_exposure,
  similar_trap,
  similar_species,
  ftd_mismatch,
  total_mismatch,
  blank_as_zero,
  no_zeros,
};

constexpr std::array<std::string_view, 17> problem_names{
    "unreadable_count", "impossible_count", "unreadable_date", "missing_trap", "impossible_days",
    "duplicate",        "conflict",         "days_mismatch",   "not_serviced", "lost",
    "long_exposure",    "similar_trap",     "similar_species", "ftd_mismatch", "total_mismatch",
    "blank_as_zero",    "no_zeros"};

struct Finding {
  Problem problem = Problem::not_serviced;
  /// None for a week in which a trap has no row.
  std::optional<Spot> spot;
  Id trap = no_id;
  std::optional<Day> date;
  Message detail;

  [[nodiscard]] bool leaves_out() const { return problem <= Problem::conflict; }
};

}  // namespace sitcalc::traps
