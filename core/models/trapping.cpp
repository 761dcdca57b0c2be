#include "sitcalc/trapping.hpp"

#include "models/checks.hpp"

namespace sitcalc {

double ftd(double flies, double traps, double days) {
  require_not_negative("flies", flies);
  require_positive("traps", traps);
  require_positive("days", days);
  return finite_result(flies / (traps * days));
}

}  // namespace sitcalc
