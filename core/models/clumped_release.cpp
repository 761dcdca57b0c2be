#include "sitcalc/releases.hpp"

#include <algorithm>
#include <boost/math/quadrature/exp_sinh.hpp>
#include <cmath>
#include "models/checks.hpp"
#include "models/numerics.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {

double clumped_release_factor(double lambda, double k) {
  require_positive("k", k);
  if (!(lambda > 1))
    throw DomainError(
        "lambda is {0}, but must be above 1: a pest that does not grow needs no release, clumped "
        "or not.",
        lambda);
  boost::math::quadrature::exp_sinh<double> integrator;
  // By the gamma's Laplace transform, E[x² / (x + S)] is 1 − ∫ exp(−u) (1 + u / (S k))^−(k + 1) du.
  // The smaller of the two parts is integrated, since it keeps its digits.
  const auto excess = [&](double log_factor) {
    const double release = std::exp(log_factor) * (lambda - 1);
    const auto integrand = [&](double u) {
      const double exponent = -(k + 1) * std::log1p(u / (release * k));
      return std::exp(-u) * (lambda < 2 ? std::exp(exponent) : -std::expm1(exponent));
    };
    return integrator.integrate(integrand, 1e-11) * lambda / std::min(1.0, lambda - 1) - 1;
  };
  const double most = finite_result(1 + 1 / k);
  return std::clamp(std::exp(find_root(excess, -0.01, std::log(most) + 0.01)), 1.0, most);
}

}  // namespace sitcalc
