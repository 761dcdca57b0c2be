#pragma once

#include <cstddef>

namespace sitcalc {

/// Whether a day is one of those that come every `interval` from `first`, and before `stop`.
inline bool is_due(std::size_t day, double first, double interval, double stop) {
  const auto today = static_cast<double>(day);
  return today >= first && today < stop &&
         (day - static_cast<std::size_t>(first)) % static_cast<std::size_t>(interval) == 0;
}

}  // namespace sitcalc
