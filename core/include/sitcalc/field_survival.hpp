#pragma once

#include <optional>
#include <span>

namespace sitcalc {

enum class SurvivalMethod { log, poisson };

struct FieldSurvival {
  double daily = 0;
  /// In days. Empty unless the recaptures fall.
  std::optional<double> life_expectancy;
};

/// From the fall in recaptures over the days after one release.
FieldSurvival field_survival(std::span<const double> days, std::span<const double> recaptures,
                             SurvivalMethod method = SurvivalMethod::log);

}  // namespace sitcalc
