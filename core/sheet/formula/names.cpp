#include "sheet/formula/names.hpp"

#include <algorithm>
#include <utility>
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

std::size_t bracket_length(std::string_view text) {
  std::size_t at = 0;
  for (int open = 0; at < text.size() && (open > 0 || at == 0); ++at) {
    if (text[at] == '\'')
      ++at;  // It escapes the next character.
    else if (text[at] == '[')
      ++open;
    else if (text[at] == ']')
      --open;
  }
  return std::min(at, text.size());
}

std::string with_names_replaced(
    std::string_view formula,
    const std::function<std::string(std::string_view name, bool called)>& replace) {
  std::string result;
  while (!formula.empty()) {
    const char first = formula.front();
    std::size_t length = 1;
    if (first == '"' || first == '\'')
      length = std::min(formula.find(first, 1), formula.size() - 1) + 1;
    if (first == '[') length = bracket_length(formula);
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

bool has_name(std::string_view formula,
              const std::function<bool(std::string_view name, bool called)>& test) {
  bool found = false;
  with_names_replaced(formula, [&](std::string_view name, bool called) {
    found = found || test(name, called);
    return std::string();
  });
  return found;
}

const Function* function_meant_by(std::string_view name) {
  const std::string key = folded(name);
  const std::string_view bare = without_prefix(key);
  return bare.find('.') == std::string_view::npos ? find_function(bare) : nullptr;
}

bool calls_sitcalc(std::string_view formula) {
  static const std::string prefix = folded(service_name) + '.';
  return has_name(formula, [](std::string_view name, bool called) {
    return called && name.size() > prefix.size() && folded(name).starts_with(prefix);
  });
}

bool may_have_bare_call(std::string_view bytes, std::size_t seen) {
  constexpr std::size_t longest = 300;
  std::string_view last;
  for (std::size_t at = bytes.find('(', seen); at != std::string_view::npos;
       at = bytes.find('(', at + 1)) {
    const std::size_t from = at - std::min(at, longest);
    const std::string_view before = trimmed(bytes.substr(from, at - from));
    // A heading such as "Mean FTD (wild)" is no call.
    const std::string_view tag = before.substr(std::min(before.rfind('<'), before.size()));
    if (tag.starts_with("<text:") || tag.starts_with("<t>") || tag.starts_with("<t ") ||
        tag.starts_with("<tableColumn "))
      continue;
    const std::string_view name(
        std::find_if_not(before.rbegin(), before.rend(), is_name_part).base(), before.end());
    // A formula that is filled down is looked up once.
    if (name != std::exchange(last, name) && function_meant_by(name) != nullptr) return true;
  }
  return false;
}

}  // namespace sitcalc::formula
