#include "sheet/formula/names.hpp"

#include <algorithm>
#include "cells/text.hpp"
#include "sheet/catalogue.hpp"

namespace sitcalc::formula {
namespace {

bool is_name_part(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '.' ||
         static_cast<unsigned char>(c) >= 0x80;
}

/// Excel marks a function that it does not know in these ways.
std::string_view without_prefix(std::string_view name) {
  for (const std::string_view prefix : {"_xludf.", "_xll.", "_xlfn."}) {
    if (name.starts_with(prefix)) return name.substr(prefix.size());
  }
  return name;
}

}  // namespace

std::string with_names_replaced(
    std::string_view formula,
    const std::function<std::string(std::string_view name, bool called)>& replace) {
  std::string result;
  while (!formula.empty()) {
    const char first = formula.front();
    std::size_t length = 1;
    if (first == '"' || first == '\'')
      length = std::min(formula.find(first, 1), formula.size() - 1) + 1;
    if (is_name_part(first)) {
      length = static_cast<std::size_t>(std::ranges::find_if_not(formula, is_name_part) -
                                        formula.begin());
      result +=
          replace(formula.substr(0, length), trimmed(formula.substr(length)).starts_with('('));
    } else {
      result += formula.substr(0, length);
    }
    formula.remove_prefix(length);
  }
  return result;
}

std::string mended(std::string_view formula,
                   const std::function<bool(std::string_view name)>& is_macro) {
  bool uses_macro = false;
  std::string result = with_names_replaced(formula, [&](std::string_view name, bool called) {
    const Function* function =
        called && !calls_sitcalc(name) ? find_function(without_prefix(name)) : nullptr;
    if (function == nullptr) return std::string(name);
    uses_macro = uses_macro || is_macro(function->name);
    return std::string(service_name).append(".").append(function->name);
  });
  return uses_macro ? std::string(formula) : result;
}

bool calls_sitcalc(std::string_view formula) {
  return folded(formula).find(folded(service_name) + '.') != std::string::npos;
}

}  // namespace sitcalc::formula
