#pragma once

namespace sitcalc {

/// One release of marked insects and one later sample.
struct RecaptureSample {
  double marked = 0;      ///< Marked and released.
  double caught = 0;      ///< In the sample, marked or not.
  double recaptured = 0;  ///< Those in the sample that were marked.
};

enum class LincolnMethod { petersen, bailey, chapman };

/// The size of a closed population (guideline 4.1.2).
double lincoln_population(const RecaptureSample& sample,
                          LincolnMethod method = LincolnMethod::petersen);

}  // namespace sitcalc
