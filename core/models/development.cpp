#include "sitcalc/development.hpp"

#include <cmath>
#include <vector>
#include "models/checks.hpp"
#include "models/regression.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

double in_celsius(double temperature) {
  constexpr double hotter_than_any_field = 60;
  if (temperature > hotter_than_any_field) {
    throw DomainError("temperature is {0}, but the tsetse curves are in °C. Convert it from °F.",
                      temperature);
  }
  return temperature;
}

}  // namespace

ThermalRequirement development_threshold(std::span<const double> temperatures,
                                         std::span<const double> days) {
  require_same_size("temperatures", temperatures.size(), "days", days.size());
  std::vector<double> rates;
  for (std::size_t i = 0; i < days.size(); ++i) {
    require_temperature("temperatures", temperatures[i]);
    require_positive("days", days[i]);
    rates.push_back(1 / days[i]);
  }
  const auto line = regress(rates, {{temperatures.begin(), temperatures.end()}});
  if (!line)
    throw DomainError("temperatures needs at least 2 different values to give a threshold.");
  const double slope = line->coefficients[1];
  if (!line->r_squared || !(slope > 0)) {
    throw DomainError(
        "Development is no faster at the higher temperatures, so there is no threshold. Leave out "
        "those above the optimum.");
  }
  return {finite_result(-line->coefficients[0] / slope), finite_result(1 / slope), line->r_squared};
}

double development_days(double temperature, const DevelopmentCurve& curve) {
  require_temperature("temperature", temperature);
  require_positive("rate", curve.rate);
  return finite_result((1 + std::exp(curve.a - curve.b * temperature)) / curve.rate);
}

double tsetse_pupal_days(double temperature) {
  return development_days(in_celsius(temperature), {4.8829, 0.2159, 0.05884});
}

double tsetse_first_larva_days(double temperature) {
  return development_days(in_celsius(temperature), {1.63, 0.063, 0.130});
}

}  // namespace sitcalc
