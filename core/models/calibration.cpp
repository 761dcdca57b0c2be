#include "sitcalc/calibration.hpp"

#include <vector>
#include "models/checks.hpp"
#include "models/distributions.hpp"
#include "models/regression.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {

Calibration calibrate(std::span<const double> index, std::span<const double> population, double at,
                      CalibrationTerms terms, double confidence) {
  require_same_size("index", index.size(), "population", population.size());
  require_open_share("confidence", confidence);
  for (const double insects : population) require_not_negative("population", insects);
  const bool squared = terms == CalibrationTerms::quadratic || terms == CalibrationTerms::both;
  const bool inverted = terms == CalibrationTerms::reciprocal || terms == CalibrationTerms::both;
  const auto terms_at = [&](std::string_view name, double x) {
    if (inverted && x == 0)
      throw DomainError(
          "{0} has the value 0, which has no reciprocal. Use the terms \"linear\" or "
          "\"quadratic\".",
          name);
    std::vector<double> values{x};
    if (squared) values.push_back(finite_result(x * x));
    if (inverted) values.push_back(finite_result(1 / x));
    return values;
  };
  const std::vector<double> point = terms_at("at", at);
  std::vector<std::vector<double>> columns(point.size());
  for (const double x : index) {
    const std::vector<double> row = terms_at("index", x);
    for (std::size_t j = 0; j < row.size(); ++j) columns[j].push_back(row[j]);
  }
  const auto fit = regress(population, columns, point);
  if (!fit)
    throw DomainError(
        "index needs at least {0} different values to fit these terms. Add data, or use fewer "
        "terms.",
        point.size() + 1);
  Calibration result;
  result.estimate = fit->prediction;
  result.a = fit->coefficients[0];
  result.b = fit->coefficients[1];
  if (squared) result.c = fit->coefficients[2];
  if (inverted) result.d = fit->coefficients.back();
  result.r_squared = fit->r_squared;
  if (fit->prediction_se) {
    const double reach = t_critical(confidence, fit->degrees_of_freedom) * *fit->prediction_se;
    result.limits = {result.estimate - reach, result.estimate + reach};
  }
  return result;
}

}  // namespace sitcalc
