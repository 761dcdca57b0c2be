#include "sitcalc/clumping.hpp"

#include <cmath>
#include <cstddef>
#include <functional>
#include <vector>

#include "models/checks.hpp"
#include "models/numerics.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

bool exceeds(double variance, double mean) {
  return variance > mean && !nearly_equal(variance, mean);
}

/// k may lie anywhere over many orders of magnitude, so the search is on its logarithm.
double solve_for_k(const std::function<double(double)>& f) {
  constexpr double widest = 60;
  return std::exp(find_root([&](double log_k) { return f(std::exp(log_k)); }, -widest, widest));
}

/// ψ(k + x) − ψ(k) − ln(1 + x/k). For a large k the terms cancel, and Stirling's series gives
/// what is left.
double digamma_excess(double k, double x) {
  const double sum = k + x;
  if (k < 200) return digamma(sum) - digamma(k) - std::log1p(x / k);
  const double first = x / (k * sum);
  const double second = first * (1 / k + 1 / sum);
  return first / 2 + second / 12 - second * (1 / (k * k) + 1 / (sum * sum)) / 120;
}

double k_by_likelihood(const CountDistribution& counts) {
  const double mean = counts.mean();
  const double spread = counts.variance() * (counts.units() - 1) / counts.units();
  if (!exceeds(spread, mean)) {
    throw DomainError(
        "The counts are too little clumped for \"mle\": their variance about the mean, {0}, is not "
        "above the mean, {1}. Treat them as random (Poisson).",
        spread, mean);
  }
  // The likelihood's slope, arranged so that barely clumped counts keep their precision.
  return solve_for_k([&](double k) {
    double slope = 0;
    for (const auto& [count, units] : counts.frequencies()) {
      const double step = (count - mean) / (k + mean);
      const double curve =
          step > -0.5 ? log1p_minus_x(step) : std::log((k + count) / (k + mean)) - step;
      slope += units * (digamma_excess(k, count) + curve);
    }
    return slope;
  });
}

double k_by_zeros(const CountDistribution& counts) {
  const auto [smallest, units] = *counts.frequencies().begin();
  const double empty = smallest == 0 ? units / counts.units() : 0;
  const double mean = counts.mean();
  if (empty == 0 || !exceeds(mean, -std::log(empty))) {
    throw DomainError(
        "The share of zeros in counts is {0}, but \"zeros\" needs more than the {1} that random "
        "counts would have. Use \"mle\" or \"moments\".",
        empty, std::exp(-mean));
  }
  return solve_for_k([&](double k) { return k * std::log1p(mean / k) + std::log(empty); });
}

}  // namespace

CountDistribution::CountDistribution(std::span<const double> counts)
    : CountDistribution(counts, std::vector<double>(counts.size(), 1)) {}

CountDistribution::CountDistribution(std::span<const double> counts,
                                     std::span<const double> frequencies) {
  require_same_size("frequencies", frequencies.size(), "counts", counts.size());
  double total = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    require_count("counts", counts[i]);
    require_count("frequencies", frequencies[i]);
    if (frequencies[i] > 0) frequencies_[counts[i]] += frequencies[i];
    units_ += frequencies[i];
    total += frequencies[i] * counts[i];
  }
  if (units_ < 2) {
    throw DomainError("counts has {0} values, but a variance needs at least 2.", units_);
  }
  mean_ = total / units_;
  double squares = 0;
  for (const auto& [count, units] : frequencies_) squares += units * std::pow(count - mean_, 2);
  variance_ = finite_result(squares / (units_ - 1));
}

double negative_binomial_k(const CountDistribution& counts, ClumpingMethod method) {
  const double mean = counts.mean();
  if (!exceeds(counts.variance(), mean)) {
    throw DomainError(
        "The counts are not clumped, so they have no k: their variance, {0}, is not above their "
        "mean, {1}. Treat them as random (Poisson).",
        counts.variance(), mean);
  }
  if (method == ClumpingMethod::mle) return k_by_likelihood(counts);
  if (method == ClumpingMethod::zeros) return k_by_zeros(counts);
  return finite_result(mean * mean / (counts.variance() - mean));
}

}  // namespace sitcalc
