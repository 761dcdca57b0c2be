#pragma once

namespace sitcalc {

/// A pest that spreads at random through a treated buffer. The rates share one unit of time.
struct BufferedPest {
  double diffusion = 0;  ///< Distance squared per unit of time.
  double death = 0;      ///< Instantaneous, control included.
  double birth = 0;      ///< Instantaneous, with no sterile males.
  double fertility = 1;  ///< The fertility factor that releases hold in the buffer.
};

/// The width that thins the pest to `fraction` of its density outside (guideline 11.1).
double buffer_width(const BufferedPest& pest, double fraction);

/// The distance that an insect could cover while control clears the buffer (guideline eq. 81).
double approximate_buffer_width(double max_dispersal, double clearance_time, double max_lifetime);

/// A rectangular core inside a square-cornered buffer. All but `fixed_cost` are per unit of area.
struct AreaEconomics {
  double revenue = 0;
  double buffer_cost = 0;
  double core_cost = 0;
  double fixed_cost = 0;
  double aspect = 1;  ///< The core's length over its breadth.
};

/// The smallest core that pays for a buffer of that width.
double break_even_area(double width, const AreaEconomics& economics);

}  // namespace sitcalc
