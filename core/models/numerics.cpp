#include "models/numerics.hpp"

#include <algorithm>
#include <boost/math/special_functions/digamma.hpp>
#include <boost/math/special_functions/log1p.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstdint>

#include "sitcalc/error.hpp"

namespace sitcalc {

bool nearly_equal(double a, double b) {
  return std::abs(a - b) <= 1e-11 * std::min(std::abs(a), std::abs(b));
}

double round_up(double value) {
  const double nearest = std::round(value);
  return nearly_equal(value, nearest) ? nearest : std::ceil(value);
}

std::optional<double> if_finite(double value) {
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

double find_root(const std::function<double(double)>& f, double low, double high) {
  const double at_low = f(low);
  const double at_high = f(high);
  if (at_low == 0) return low;
  if (at_high == 0) return high;
  const bool bracketed = low < high && ((at_low < 0 && at_high > 0) || (at_low > 0 && at_high < 0));
  if (!bracketed) {
    throw DomainError(
        "These inputs have no solution. Look for one that is far too large or too small.");
  }
  std::uintmax_t steps = 500;
  const auto [below, above] = boost::math::tools::toms748_solve(
      f, low, high, at_low, at_high, boost::math::tools::eps_tolerance<double>(), steps);
  return below + (above - below) / 2;
}

double digamma(double x) { return boost::math::digamma(x); }

double log1p_minus_x(double x) { return boost::math::log1pmx(x); }

}  // namespace sitcalc
