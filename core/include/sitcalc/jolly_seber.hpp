#pragma once

#include <optional>
#include <vector>

namespace sitcalc {

/// A mark-recapture study of an open population, over three or more occasions.
struct RecaptureStudy {
  /// recaptures[h][i]: caught on occasion i, and last before that on occasion h. Square, and zero
  /// unless h < i.
  std::vector<std::vector<double>> recaptures;
  std::vector<double> caught;
  std::vector<double> released;  ///< Includes recaptured insects that were let go again.
};

/// The occasions on which some insects were caught. All were released again.
struct CaptureHistory {
  std::vector<bool> caught;
  double insects = 1;
};

RecaptureStudy study_of(const std::vector<CaptureHistory>& histories);

enum class JollySeberMethod { jolly, seber };

/// What is known of one occasion. Survival and births refer to the time until the next.
struct OccasionEstimate {
  double caught = 0;
  double recaptured = 0;
  double released = 0;
  std::optional<double> marked;
  std::optional<double> population;
  std::optional<double> population_se;
  std::optional<double> survival;
  std::optional<double> survival_se;
  std::optional<double> births;
  std::optional<double> births_se;
};

/// An estimate for each occasion (guideline 4.1.3).
std::vector<OccasionEstimate> jolly_seber(const RecaptureStudy& study,
                                          JollySeberMethod method = JollySeberMethod::jolly);

}  // namespace sitcalc
