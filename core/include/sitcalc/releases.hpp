#pragma once

namespace sitcalc {

/// The quality of the released males.
struct SterileMales {
  double competitiveness = 1;     ///< Mating success, relative to a wild male's.
  double residual_fertility = 0;  ///< The share that sterilisation left fertile.
};

/// Sterile males per wild male that hold still a population growing `lambda`-fold a generation.
double overflooding_ratio(double lambda, const SterileMales& males = {});

/// Sterile males per generation that hold `wild` males still (guideline 7.1).
double critical_release(double wild, double lambda, const SterileMales& males = {});

}  // namespace sitcalc
