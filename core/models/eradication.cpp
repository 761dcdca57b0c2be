#include "sitcalc/eradication.hpp"

#include <algorithm>
#include <cmath>

#include "models/checks.hpp"
#include "models/numerics.hpp"

namespace sitcalc {
namespace {

double expected_catch_per_trap(const Survey& survey) {
  require_positive("days", survey.days);
  require_positive_share("efficiency", survey.efficiency);
  require_positive("density", survey.density);
  return survey.days * survey.efficiency * survey.density;
}

}  // namespace

double traps_required(const Survey& survey, double risk) {
  const double per_trap = expected_catch_per_trap(survey);
  require_open_share("risk", risk);
  return std::max(1.0, round_up(finite_result(-std::log(risk) / per_trap)));
}

}  // namespace sitcalc
