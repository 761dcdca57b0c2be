#include "sitcalc/logistic.hpp"

#include <cmath>
#include "models/logistic_rates.hpp"
#include "models/numerics.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

/// The heads at which births with no sterile mating just match deaths.
double capacity_of(const LogisticPest& pest) {
  require_above("birth", pest.birth, "death", pest.death);
  require_positive("crowding + birth_crowding", pest.crowding + pest.birth_crowding);
  require_positive("death + crowding", pest.death + pest.crowding);
  return finite_result((pest.birth - pest.death) / (pest.crowding + pest.birth_crowding / 2));
}

/// Where males are released: the one equilibrium that has so many heads, and the release that holds
/// it.
Breakpoint balance_at(const LogisticRates& rates, double heads) {
  if (heads == 0) return {};
  const double deaths = rates.deaths(heads);
  const double spare =
      std::max(0.0, rates.births(heads) - deaths);  // Sterile : wild = spare : deaths.
  const double unit = heads / (2 * deaths + rates.heads_per_sterile() * spare);
  return {unit * spare * deaths, {unit * deaths, unit * spare}};
}

/// As a share of the capacity.
double fullness_at_breakpoint(const LogisticRates& rates, double capacity) {
  return find_peak([&](double fullness) { return balance_at(rates, fullness * capacity).release; },
                   0, 1);
}

}  // namespace

Breakpoint logistic_breakpoint(const LogisticPest& pest) {
  const LogisticRates rates(pest);
  const double capacity = capacity_of(pest);
  // Sterile females take no matings: they only crowd the wild ones out.
  if (pest.sexes == ReleasedSexes::females)
    return {capacity * rates.deaths(capacity), {0, capacity}};
  return balance_at(rates, fullness_at_breakpoint(rates, capacity) * capacity);
}

std::vector<LogisticEquilibrium> logistic_equilibria(const LogisticPest& pest, double release) {
  const LogisticRates rates(pest);
  require_not_negative("release", release);
  if (pest.birth <= pest.death)
    throw NotFound("birth is no higher than death, so the pest dies out with no release at all.");
  const Breakpoint breakpoint = logistic_breakpoint(pest);
  const bool at_breakpoint = nearly_equal(release, breakpoint.release);
  if (at_breakpoint ? pest.sexes == ReleasedSexes::females : release > breakpoint.release) {
    throw NotFound(
        "release is {0}, which is past the breakpoint of {1}: the pest dies out from any size.",
        release, breakpoint.release);
  }
  if (at_breakpoint) return {{breakpoint.state, false}};
  const double capacity = capacity_of(pest);
  if (release == 0 || pest.sexes == ReleasedSexes::females) {
    const double sterile = release / rates.deaths(capacity);
    return {{{(capacity - sterile) / 2, sterile}, true}};
  }
  const auto between = [&](double low, double high) {
    const auto excess = [&](double fullness) {
      return (fullness < 1 ? balance_at(rates, fullness * capacity).release : 0) - release;
    };
    const double heads = find_root(excess, low, high) * capacity;
    return LogisticState{balance_at(rates, heads).state.wild, release / rates.deaths(heads)};
  };
  const double peak = fullness_at_breakpoint(rates, capacity);
  return {{between(0, peak), false}, {between(peak, 1), true}};
}

}  // namespace sitcalc
