#include "sitcalc/buffers.hpp"

#include <cmath>

#include "models/checks.hpp"
#include "models/numerics.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {

double buffer_width(const BufferedPest& pest, double fraction) {
  require_positive("diffusion", pest.diffusion);
  require_not_negative("death", pest.death);
  require_not_negative("birth", pest.birth);
  require_open_share("fraction", fraction);
  require_share("fertility", pest.fertility);
  const double births = pest.birth * pest.fertility;
  if (pest.death < births || nearly_equal(pest.death, births)) {
    throw DomainError(
        "death is {0}, but must be above birth × fertility, which is {1}: no buffer stops a pest "
        "that replaces itself there. Raise death with traps or sprays, or lower fertility with "
        "sterile males.",
        pest.death, births);
  }
  return finite_result(-std::log(fraction) * std::sqrt(pest.diffusion / (pest.death - births)));
}

}  // namespace sitcalc
