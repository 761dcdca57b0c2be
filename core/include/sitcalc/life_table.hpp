#pragma once

#include <optional>
#include <span>
#include <vector>

namespace sitcalc {

/// One age class (guideline 6.3.2). The estimates are empty once none is alive.
struct LifeTableRow {
  double age = 0;
  double lx = 0;
  std::optional<double> px;
  std::optional<double> qx;
  std::optional<double> ex;
};

/// `alive` are counts, or else shares if none is above 1.
std::vector<LifeTableRow> life_table(std::span<const double> ages, std::span<const double> alive);

/// A schedule of survival and births, with a value for each age class.
struct Cohort {
  std::vector<double> ages;
  std::vector<double> alive;
  std::vector<double> eggs;  ///< Daughters per female, over the whole class.
  std::vector<double> hatch;
  /// By default the first age with eggs.
  std::optional<double> adult_age = std::nullopt;
};

/// Times and rates are in the unit of the ages.
struct CohortRates {
  double r0 = 0;
  std::optional<double> generation_time;
  std::optional<double> r;
  std::optional<double> lambda;
  std::optional<double> doubling_time;
  std::optional<double> mean_fertility;
};

CohortRates cohort_rates(const Cohort& cohort);

}  // namespace sitcalc
