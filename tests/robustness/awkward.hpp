#pragma once

#include <random>
#include <string>

#include "sheet/function.hpp"
#include "support/sheet.hpp"

namespace sitcalc::testing {

/// A call of the function that is right but for one or two awkward arguments or options, or else
/// awkward throughout. Its references are to the first sheet of `awkward_sheet`.
std::string awkward_call(const Function& function, std::mt19937& random);

/// The cells of the function's first example, with a few spoilt.
Grid awkward_sheet(const Function& function, std::mt19937& random);

}  // namespace sitcalc::testing
