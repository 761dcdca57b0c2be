#pragma once

#include <vector>

#include "traps/sheet.hpp"

namespace sitcalc::traps {

/// A week's number with no year, and the trap or other series that it was written for.
struct BareWeek {
  Id series = 0;
  int number = 0;
};

/// For weeks in the sheet's order, how many years after the season's first each falls. Week 1 after
/// week 52 is in the next year.
std::vector<int> years_run_on(const std::vector<BareWeek>& weeks);

}  // namespace sitcalc::traps
