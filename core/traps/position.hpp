#pragma once

#include <optional>
#include <span>

#include "traps/detect/proposal.hpp"

namespace sitcalc::traps {

struct Position {
  double x = 0;
  double y = 0;
  /// The heading of `y` says that it is a latitude.
  bool named_degrees = false;
  /// It says that it is a northing.
  bool named_plane = false;

  bool operator==(const Position&) const = default;
};

/// Empty unless both cells are coordinates. `y_heading` is that of the latitude or northing.
std::optional<Position> position_in(const Cell& x, const Cell& y, const Heading& y_heading);

/// Whether most are longitudes and latitudes, and not places on a plane grid.
bool are_in_degrees(std::span<const Position> positions);

}  // namespace sitcalc::traps
