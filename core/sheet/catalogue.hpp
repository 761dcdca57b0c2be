#pragma once

#include <string_view>
#include <vector>

#include "sheet/function.hpp"

namespace sitcalc {

/// Saved workbooks call each function by this name, a dot and its own. It can never change.
constexpr std::string_view service_name = "org.sitcalc.Functions";

/// Every function, by subject, in the reference's order.
const std::vector<Subject>& catalogue();
const std::vector<const Function*>& all_functions();

/// The function with that name, in any case, with or without the service's. Null if there is none.
const Function* find_function(std::string_view name);

}  // namespace sitcalc
