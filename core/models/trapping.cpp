#include "sitcalc/trapping.hpp"

#include <algorithm>
#include <cmath>

#include "models/checks.hpp"
#include "models/distributions.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

void require_catches(std::span<const double> catches) {
  if (catches.empty())
    throw DomainError("catches has no numbers. Enter 0 for a trap that was read and empty.");
  for (const double flies : catches) require_not_negative("catches", flies);
}

}  // namespace

double ftd(double flies, double traps, double days) {
  require_not_negative("flies", flies);
  require_positive("traps", traps);
  require_positive("days", days);
  return finite_result(flies / (traps * days));
}

double pooled_ftd(std::span<const double> catches, std::span<const double> days) {
  require_catches(catches);
  require_same_size("days", days.size(), "catches", catches.size());
  double flies = 0;
  double trap_days = 0;
  for (std::size_t i = 0; i < catches.size(); ++i) {
    // No days and no catch is the day on which a trap was set.
    if (days[i] != 0 || catches[i] != 0) require_positive("days", days[i]);
    flies += catches[i];
    trap_days += days[i];
  }
  require_positive("days", trap_days);
  return finite_result(flies / trap_days);
}

Limits ftd_limits(double flies, double trap_days, double confidence, double dispersion) {
  require_not_negative("flies", flies);
  require_positive("trap_days", trap_days);
  require_at_least("dispersion", dispersion, 1);
  const Limits limits = poisson_limits(flies / dispersion, confidence);
  return {limits.low * dispersion / trap_days, finite_result(limits.high * dispersion / trap_days)};
}

SterileWildRatio sterile_wild_ratio(double sterile, double wild, double confidence) {
  require_not_negative("sterile", sterile);
  require_not_negative("wild", wild);
  if (sterile + wild == 0)
    throw DomainError("sterile and wild are both 0. A ratio needs at least one fly.");
  const OpenLimits limits = odds_limits(sterile, wild, confidence);
  if (!limits.high) return {std::nullopt, limits.low, std::nullopt};
  return {finite_result(sterile / wild), limits.low, finite_result(*limits.high)};
}

OpenLimits clumped_ratio_limits(const ClumpedCatch& sterile, const ClumpedCatch& wild,
                                double confidence) {
  require_not_negative("sterile", sterile.flies);
  require_not_negative("wild", wild.flies);
  require_positive("dispersion", std::min(sterile.dispersion, wild.dispersion));
  OpenLimits limits =
      odds_limits(sterile.flies / sterile.dispersion, wild.flies / wild.dispersion, confidence);
  const double scale = sterile.dispersion / wild.dispersion;
  limits.low *= scale;
  if (limits.high) *limits.high *= scale;
  if (limits.high && !std::isfinite(*limits.high)) limits.high.reset();
  return limits;
}

double trap_coverage(std::span<const double> catches) {
  require_catches(catches);
  const auto positive = std::ranges::count_if(catches, [](double flies) { return flies > 0; });
  return static_cast<double>(positive) / static_cast<double>(catches.size());
}

double overflooding_from_sexes(double males, double females, double wild_males_per_female) {
  require_not_negative("males", males);
  require_positive("females", females);
  require_positive("wild_males_per_female", wild_males_per_female);
  return std::max(0.0, finite_result(males / (females * wild_males_per_female)) - 1);
}

double release_density(double current, double observed_ratio, double target_ratio,
                       std::optional<double> minimum, std::optional<double> maximum) {
  require_not_negative("current", current);
  require_positive("observed_ratio", observed_ratio);
  require_not_negative("target_ratio", target_ratio);
  if (minimum) require_not_negative("minimum", *minimum);
  // A blank cell arrives as 0, which must not stop the releases.
  if (maximum) require_positive("maximum", *maximum);
  if (minimum && maximum) require_at_most("minimum", *minimum, "maximum", *maximum);
  const double density = std::max(current * target_ratio / observed_ratio, minimum.value_or(0));
  return finite_result(std::min(density, maximum.value_or(density)));
}

}  // namespace sitcalc
