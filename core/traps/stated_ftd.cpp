#include "traps/stated_ftd.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "cells/numbers.hpp"
#include "cells/text.hpp"

namespace sitcalc::traps {

bool StatedFtd::agrees_with(double ftd) const {
  return std::abs(value - ftd) <= 0.5 * std::pow(10.0, -decimals) + 1e-11 * std::abs(ftd);
}

std::optional<StatedFtd> ftd_in(const Cell& cell) {
  constexpr int most_decimals = 10;
  StatedFtd figure;
  if (cell.number() != nullptr) {
    figure.value = *cell.number();
  } else if (const auto number = parse_number(cell.spelled())) {
    figure.value = number->value;
    const std::string text(trimmed(*cell.text()));
    const std::size_t mark = text.find_last_of(".,");
    if (mark != std::string::npos)
      figure.decimals = std::clamp(static_cast<int>(text.size() - mark - 1), 2, most_decimals);
  } else {
    return std::nullopt;
  }
  for (; figure.decimals < most_decimals; ++figure.decimals) {
    const double scaled = figure.value * std::pow(10.0, figure.decimals);
    if (std::abs(scaled - std::round(scaled)) <= 1e-14 * std::abs(scaled)) break;
  }
  return figure;
}

}  // namespace sitcalc::traps
