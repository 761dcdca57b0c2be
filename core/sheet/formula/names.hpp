#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace sitcalc::formula {

/// Calls `replace` on each name in a formula, outside its texts and quoted sheet names, and puts
/// what it returns in the name's place. `called` says that a bracket follows.
std::string with_names_replaced(
    std::string_view formula,
    const std::function<std::string(std::string_view name, bool called)>& replace);

/// The formula with each bare call of a SITcalc function, such as `ftd(`, spelt as Calc knows it.
/// It is left as it is if any of them is a macro, which entering it again would turn into ours.
std::string mended(std::string_view formula,
                   const std::function<bool(std::string_view name)>& is_macro);

bool calls_sitcalc(std::string_view formula);

}  // namespace sitcalc::formula
