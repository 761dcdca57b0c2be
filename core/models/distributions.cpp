#include "models/distributions.hpp"

#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>

#include "models/checks.hpp"

namespace sitcalc {
namespace {

namespace policies = boost::math::policies;
/// Long doubles would make results differ from one processor to the next.
using InDoubles = policies::policy<policies::promote_double<false>>;

/// Boost's series converge too slowly for more.
constexpr double most_counted = 1e10;

double tail_of(double confidence) {
  require_open_share("confidence", confidence);
  return (1 - confidence) / 2;
}

}  // namespace

Limits poisson_limits(double count, double confidence) {
  const double tail = tail_of(confidence);
  require_at_most("the count", count, "the limit", most_counted);
  return {count > 0 ? boost::math::gamma_p_inv(count, tail, InDoubles()) : 0,
          boost::math::gamma_q_inv(count + 1, tail, InDoubles())};
}

Limits binomial_limits(double successes, double trials, double confidence) {
  const double tail = tail_of(confidence);
  require_at_most("the count", trials, "the limit", most_counted);
  const double failures = trials - successes;
  return {successes > 0 ? boost::math::ibeta_inv(successes, failures + 1, tail, InDoubles()) : 0,
          failures > 0 ? boost::math::ibetac_inv(successes + 1, failures, tail, InDoubles()) : 1};
}

}  // namespace sitcalc
