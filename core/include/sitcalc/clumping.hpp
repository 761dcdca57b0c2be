#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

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

/// The variance over the mean: 1 for random counts, more for clumped ones.
double dispersion_index(const CountDistribution& counts);

enum class Pattern { random, clumped, regular };

struct DispersionTest {
  double index = 0;
  double chi_square = 0;
  /// The chance that random counts would vary more.
  double p_value = 0;
  Pattern pattern = Pattern::random;
};

DispersionTest dispersion_test(const CountDistribution& counts);

/// The chance of exactly that count in a unit, or of at most that (guideline eq. 20).
double negative_binomial_probability(double count, double mean, double k, bool cumulative = false);

/// The units that hold one count, as observed and as each distribution expects.
struct FittedCount {
  double observed = 0;
  double poisson = 0;
  /// Empty if the counts are not clumped.
  std::optional<double> negative_binomial;
};

/// For each count from 0 to the largest.
std::vector<FittedCount> fit_counts(const CountDistribution& counts);

}  // namespace sitcalc
