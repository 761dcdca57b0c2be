#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "sitcalc/limits.hpp"
#include "traps/log.hpp"
#include "traps/summary/periods.hpp"

// The third step: from readings to their sums by period and group.
namespace sitcalc::traps {

struct Tally {
  std::size_t traps = 0;
  std::size_t readings = 0;
  double days = 0;
  double wild = 0;
  double sum_of_squares = 0;  ///< Σ wild² / days.
  double wild_rates = 0;      ///< Σ wild / days.

  /// These cover only the readings that have a sterile count.
  struct Sterile {
    std::size_t readings = 0;
    std::size_t positive = 0;
    double flies = 0;
    double days = 0;
    double wild = 0;
    double rates = 0;
  } sterile;

  std::size_t left_out = 0;
  /// The last trap added. Readings come by trap, so a new one is a distinct one.
  Id last_trap = no_id;

  void add(const Reading& reading, const Visit& visit);

  /// These need at least one reading.
  [[nodiscard]] double wild_ftd() const { return wild / days; }
  [[nodiscard]] Limits wild_limits(double confidence) const;
};

struct Summed {
  /// Its first day. Empty for the rows that have no readable date.
  std::optional<Day> period;
  std::string group;
  Tally tally;
};

/// The name of the group that an entry's reading of a species falls in.
std::string group_name(const Log& log, Id group, Id species);

/// By period, then group. Periods that have no readings have their rows.
std::vector<Summed> sum_up(const Log& log);

}  // namespace sitcalc::traps
