#include "sitcalc/jolly_seber.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>

#include "models/checks.hpp"
#include "models/numerics.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

// What cannot be estimated is NaN, which spreads to just the estimates that rest on it.
constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

/// One occasion, in the guideline's symbols.
struct Occasion {
  double n = 0;  ///< Caught.
  double m = 0;  ///< Of those, marked.
  double R = 0;  ///< Released.
  double r = 0;  ///< Of those, seen again.
  double z = 0;  ///< Seen before and after, but not now.
  double M = unknown;
  double N = unknown;

  /// Marked insects at large just after the release.
  [[nodiscard]] double at_large() const { return M - m + R; }
  [[nodiscard]] double g() const { return 1 / r - 1 / R; }
  /// The squared relative error of M.
  [[nodiscard]] double marked_error() const { return (M - m) * at_large() * g() / (M * M); }
};

void check_shape(const RecaptureStudy& study) {
  const std::size_t count = study.caught.size();
  require_size_within("caught", count, caps::classes);
  require_same_size("released", study.released.size(), "caught", count);
  require_same_size("recaptures", study.recaptures.size(), "caught", count);
  for (const auto& row : study.recaptures) {
    require_same_size("recaptures", row.size(), "caught", count);
  }
  if (count < 3) {
    throw DomainError(
        "The study has {0:occasion|occasions}, but the Jolly-Seber method needs at least 3.",
        count);
  }
}

void check(const Occasion& now, std::size_t number) {
  require_count("caught", now.n);
  require_count("released", now.R);
  if (now.m > now.n) {
    throw DomainError(
        "recaptures has {0:marked insect|marked insects} on occasion {1}, but caught is only {2}. "
        "caught must count marked and unmarked insects together.",
        now.m, number, now.n);
  }
  if (now.R > now.n) {
    throw DomainError("released is {0} on occasion {1}, but cannot be more than the {2} caught.",
                      now.R, number, now.n);
  }
  if (now.r > now.R) {
    throw DomainError(
        "recaptures has {0:insect|insects} last caught on occasion {1}, but only {2} were released "
        "then. Enter each recapture once, under its latest earlier capture.",
        now.r, number, now.R);
  }
}

std::vector<Occasion> tally(const RecaptureStudy& study) {
  std::vector<Occasion> occasions(study.caught.size());
  for (std::size_t last = 0; last < occasions.size(); ++last) {
    for (std::size_t next = 0; next < occasions.size(); ++next) {
      const double insects = study.recaptures[last][next];
      require_count("recaptures", insects);
      if (insects > 0 && next <= last) {
        throw InputError(
            "recaptures has {0:insect|insects} caught again before they were released.", insects);
      }
      occasions[last].r += insects;
      occasions[next].m += insects;
    }
  }
  double awaited = 0;  // Released so far, and still to be seen again.
  for (std::size_t i = 0; i < occasions.size(); ++i) {
    Occasion& now = occasions[i];
    now.n = study.caught[i];
    now.R = study.released[i];
    now.z = awaited - now.m;
    awaited = now.z + now.r;
    check(now, i + 1);
  }
  return occasions;
}

void estimate_sizes(Occasion& now, JollySeberMethod method) {
  const double correction = method == JollySeberMethod::seber ? 1 : 0;
  if (now.R == 0 || now.r + correction == 0) return;
  now.M = now.m + now.z * (now.R + correction) / (now.r + correction);
  if (now.n == 0 || now.m + correction == 0) return;
  now.N = std::max(now.n, now.M * (now.n + correction) / (now.m + correction));
}

std::optional<double> population_se(const Occasion& now) {
  if (now.N <= now.n) return std::nullopt;
  const double spread = now.at_large() * now.g() / now.M + (now.N - now.M) / (now.N * now.m);
  return if_finite(std::sqrt(now.N * (now.N - now.n) * spread));
}

void estimate_turnover(const Occasion& now, const Occasion& next, OccasionEstimate& estimate) {
  const double D = now.at_large();
  const double phi = next.M / D;
  const double missed = (now.M - now.m) * now.g() / D;
  estimate.survival = if_finite(phi);
  estimate.survival_se =
      if_finite(std::sqrt(phi * phi * (next.marked_error() + missed) + phi * (1 - phi) / D));

  const double B = next.N - phi * (now.N - now.n + now.R);
  const double uncaught = now.N - now.n;
  const double unmarked = now.N - now.M;
  estimate.births = if_finite(B);
  estimate.births_se = if_finite(std::sqrt(
      B * B * next.marked_error() + missed * std::pow(phi * now.R * unmarked / now.M, 2) +
      uncaught * (next.N - B) * unmarked * (1 - phi) / (now.N * D) +
      (next.N - next.n) * (next.N - next.M) / next.m + phi * phi * uncaught * unmarked / now.m));
}

}  // namespace

RecaptureStudy study_of(const std::vector<CaptureHistory>& histories) {
  const std::size_t occasions = histories.empty() ? 0 : histories[0].caught.size();
  require_size_within("a history", occasions, caps::classes);
  RecaptureStudy study{
      {occasions, std::vector<double>(occasions)}, std::vector<double>(occasions), {}};
  for (const CaptureHistory& history : histories) {
    require_same_size("a history", history.caught.size(), "the first", occasions);
    require_count("frequencies", history.insects);
    std::optional<std::size_t> last;
    for (std::size_t i = 0; i < occasions; ++i) {
      if (!history.caught[i]) continue;
      study.caught[i] += history.insects;
      if (last) study.recaptures[*last][i] += history.insects;
      last = i;
    }
  }
  study.released = study.caught;
  return study;
}

std::vector<OccasionEstimate> jolly_seber(const RecaptureStudy& study, JollySeberMethod method) {
  check_shape(study);
  std::vector<Occasion> occasions = tally(study);
  occasions.front().M = 0;
  for (std::size_t i = 1; i + 1 < occasions.size(); ++i) estimate_sizes(occasions[i], method);

  std::vector<OccasionEstimate> estimates(occasions.size());
  for (std::size_t i = 0; i < occasions.size(); ++i) {
    const Occasion& now = occasions[i];
    OccasionEstimate& estimate = estimates[i];
    estimate.caught = now.n;
    estimate.recaptured = now.m;
    estimate.released = now.R;
    estimate.marked = if_finite(now.M);
    estimate.population = if_finite(now.N);
    estimate.population_se = population_se(now);
    if (i + 1 < occasions.size()) estimate_turnover(now, occasions[i + 1], estimate);
  }
  return estimates;
}

}  // namespace sitcalc
