#pragma once

#include <map>
#include <span>

namespace sitcalc {

/// How many sampling units (traps, fruits, leaves) held each count. Two units or more.
class CountDistribution {
 public:
  /// From a count per unit.
  explicit CountDistribution(std::span<const double> counts);
  /// From classes of counts, and the number of units in each.
  CountDistribution(std::span<const double> counts, std::span<const double> frequencies);

  /// Units by count. Counts that no unit held are absent.
  [[nodiscard]] const std::map<double, double>& frequencies() const { return frequencies_; }
  [[nodiscard]] double units() const { return units_; }
  [[nodiscard]] double mean() const { return mean_; }
  /// The sample variance, on units − 1 degrees of freedom.
  [[nodiscard]] double variance() const { return variance_; }

 private:
  std::map<double, double> frequencies_;
  double units_ = 0;
  double mean_ = 0;
  double variance_ = 0;
};

enum class ClumpingMethod { moments, mle, zeros };

/// The negative binomial's k: the smaller, the more clumped (guideline 3.4.2).
double negative_binomial_k(const CountDistribution& counts,
                           ClumpingMethod method = ClumpingMethod::moments);

}  // namespace sitcalc
