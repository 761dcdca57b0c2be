#pragma once

#include <span>
#include <vector>
#include "sitcalc/releases.hpp"

namespace sitcalc {

/// Knipling's model with the guideline's additions (7.1). Numbers are of one sex, per generation.
struct GenerationModel {
  double lambda = 0;
  SterileMales males = {};
  double immigrants = 0;  ///< Unmated, of each sex.
  double mated_immigrants = 0;
  double crowding = 0;
};

struct Generation {
  double wild = 0;
  double sterile = 0;
  double fertility = 0;  ///< The fertility factor. 0 if there is no male at all.
};

/// From generation 0. The last of `releases` repeats.
std::vector<Generation> project_generations(const GenerationModel& model, double wild,
                                            std::span<const double> releases, double generations);

/// The first generation below the threshold. Throws NotFound, with the reason, if there is none.
double generations_to_elimination(const GenerationModel& model, double wild,
                                  std::span<const double> releases, double threshold = 1);

struct Equilibrium {
  double wild = 0;
  bool stable = false;
};

/// Under a constant release, in rising order.
std::vector<Equilibrium> generation_equilibria(const GenerationModel& model, double release);

}  // namespace sitcalc
