#include "models/iso_date.hpp"

#include <array>
#include <cstdio>

namespace sitcalc {

std::string iso_text(std::chrono::sys_days day) {
  const std::chrono::year_month_day date(day);
  std::array<char, 24> text{};
  std::snprintf(text.data(), text.size(), "%04d-%02u-%02u", static_cast<int>(date.year()),
                static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  return text.data();
}

}  // namespace sitcalc
