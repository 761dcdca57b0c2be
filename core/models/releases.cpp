#include "sitcalc/releases.hpp"

#include "models/checks.hpp"
#include "models/numerics.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {

double overflooding_ratio(double lambda, const SterileMales& males) {
  require_positive("lambda", lambda);
  require_positive("competitiveness", males.competitiveness);
  require_share("residual_fertility", males.residual_fertility);
  if (lambda <= 1) return 0;
  const double residual_growth = lambda * males.residual_fertility;
  if (residual_growth > 1 || nearly_equal(residual_growth, 1)) {
    throw DomainError(
        "residual_fertility is {0}, but must be below 1 / lambda, which is {1}: with males this "
        "fertile no release stops the growth. Sterilise more fully, or lower lambda by other "
        "control.",
        males.residual_fertility, 1 / lambda);
  }
  return finite_result((lambda - 1) / (males.competitiveness * (1 - residual_growth)));
}

double critical_release(double wild, double lambda, const SterileMales& males) {
  require_not_negative("wild", wild);
  return finite_result(wild * overflooding_ratio(lambda, males));
}

}  // namespace sitcalc
