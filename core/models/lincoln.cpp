#include "sitcalc/lincoln.hpp"

#include "models/checks.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

void check(const RecaptureSample& sample) {
  require_positive("marked", sample.marked);
  require_positive("caught", sample.caught);
  require_not_negative("recaptured", sample.recaptured);
  require_at_most("recaptured", sample.recaptured, "caught", sample.caught);
  require_at_most("recaptured", sample.recaptured, "marked", sample.marked);
}

}  // namespace

double lincoln_population(const RecaptureSample& sample, LincolnMethod method) {
  check(sample);
  const auto [marked, caught, recaptured] = sample;
  if (method == LincolnMethod::bailey) {
    return finite_result(marked * (caught + 1) / (recaptured + 1));
  }
  if (method == LincolnMethod::chapman) {
    return finite_result((marked + 1) * (caught + 1) / (recaptured + 1) - 1);
  }
  if (recaptured == 0) {
    throw DomainError(
        "recaptured is 0, and Petersen's estimate divides by it. Use the method \"chapman\" or "
        "\"bailey\", or mark and catch more insects.");
  }
  return finite_result(marked * caught / recaptured);
}

}  // namespace sitcalc
