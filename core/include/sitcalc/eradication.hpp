#pragma once

namespace sitcalc {

/// Area-wide trapping for a population that may have survived.
struct Survey {
  double days = 0;
  double efficiency = 0;  ///< Daily chance that a trap catches an insect in its unit of area.
  double density = 0;     ///< Insects per unit of area that the survey must not miss.
};

/// Traps that cut the chance of catching nothing to `risk` (guideline 12.1.5).
double traps_required(const Survey& survey, double risk);

}  // namespace sitcalc
