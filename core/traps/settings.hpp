#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "cells/calendar.hpp"
#include "cells/dates.hpp"

namespace sitcalc::traps {

/// What a column is for.
enum class Role {
  trap,
  date,
  set,
  days,
  wild,
  sterile,
  total,
  area,
  species,
  sex,
  kind,
  status,
  ftd,
  week,
  year,
  // No option names these.
  month,
  day,
  notes,
  none,
};
constexpr std::size_t role_count = static_cast<std::size_t>(Role::none);

/// As in the options' names: trap_column and so on.
constexpr std::array<std::string_view, 15> role_names{
    "trap",    "date", "set",  "days",   "wild", "sterile", "total", "area",
    "species", "sex",  "kind", "status", "ftd",  "week",    "year"};

template <class Value>
struct ByRole {
  std::array<Value, role_count> values{};
  Value& operator[](Role role) { return values[static_cast<std::size_t>(role)]; }
  const Value& operator[](Role role) const { return values[static_cast<std::size_t>(role)]; }
};

/// A column that the user has named: a heading, a letter, several joined by +, or "none".
struct NamedColumn {
  std::string text;
  /// Named for another sheet, and so ignored if this one has no such heading.
  bool inherited = false;
};

enum class Sexes { males, females, both };
enum class PeriodKind { week, month, year, date, all };

/// How to read a trap sheet and sum it up.
struct Settings {
  ByRole<NamedColumn> columns;
  /// "other_" for the second sheet of a reconciliation, so that messages name the right option.
  std::string_view option_prefix;

  DateSettings dates{.first_year = 1950, .last_year = 2100};
  std::optional<int> year;
  WeekSystem weeks = WeekSystem::iso;

  std::optional<Sexes> sex;
  std::string species;
  bool absent_is_zero = false;
  bool blank_is_zero = false;
  std::string only_heading;
  std::string only_value;

  std::optional<double> default_days;
  double max_days = 0;

  PeriodKind period = PeriodKind::week;
  std::string by;
  double threshold = 0;
  double confidence = 0;
  double slack = 0;

  /// The option that names a role's column.
  [[nodiscard]] std::string option_for(Role role) const {
    return std::string(option_prefix).append(role_names.at(static_cast<std::size_t>(role))) +
           "_column";
  }
};

}  // namespace sitcalc::traps
