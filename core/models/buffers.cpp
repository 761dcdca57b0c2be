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

double approximate_buffer_width(double max_dispersal, double clearance_time, double max_lifetime) {
  require_not_negative("max_dispersal", max_dispersal);
  require_not_negative("clearance_time", clearance_time);
  require_positive("max_lifetime", max_lifetime);
  return finite_result(max_dispersal * clearance_time / max_lifetime);
}

double break_even_area(double width, const AreaEconomics& economics) {
  const auto [revenue, buffer_cost, core_cost, fixed_cost, aspect] = economics;
  require_not_negative("width", width);
  require_not_negative("buffer_cost", buffer_cost);
  require_not_negative("core_cost", core_cost);
  require_not_negative("fixed_cost", fixed_cost);
  require_positive("aspect", aspect);
  require_above("revenue", revenue, "core_cost", core_cost);
  // For a breadth b: gain b² = 2 sides b + corners.
  const double gain = (revenue - core_cost) * aspect;
  const double sides = buffer_cost * width * (1 + aspect);
  const double corners = 4 * buffer_cost * width * width + fixed_cost;
  const double breadth = (sides + std::sqrt(sides * sides + gain * corners)) / gain;
  return finite_result(aspect * breadth * breadth);
}

}  // namespace sitcalc
