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

}  // namespace sitcalc
