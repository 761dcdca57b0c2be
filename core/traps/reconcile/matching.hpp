#pragma once

#include <vector>

#include "traps/log.hpp"

namespace sitcalc::traps {

/// For each reading of either log, its counterpart in the other, or no_id.
struct Matches {
  std::vector<Id> in_second;
  std::vector<Id> in_first;
  /// For each of the second's traps, the first's, or no_id.
  std::vector<Id> traps = {};
};

/// By trap, species and date, else by the nearest date within the slack.
Matches match_readings(const Log& first, const Log& second);

/// Pairs the readings left over that have the same catch, and traps one character apart.
Matches match_similar_traps(const Log& first, const Log& second, const Matches& matched);

}  // namespace sitcalc::traps
