#pragma once

#include <chrono>
#include <string>

namespace sitcalc {

/// As 2026-03-09.
std::string iso_text(std::chrono::sys_days day);

}  // namespace sitcalc
