#include "cells/language.hpp"

#include <algorithm>
#include <unordered_map>

namespace sitcalc {
namespace {

using Translations =
    std::unordered_map<std::string_view, std::array<std::string_view, languages.size()>>;

const Translations& translations() {
  static const Translations all{
#include "translations.inc"
  };
  return all;
}

}  // namespace

std::string_view translation(std::string_view english, std::string_view language) {
  const auto* known = std::ranges::find(languages, language.substr(0, language.find('-')));
  if (known == languages.end()) return english;
  const auto found = translations().find(english);
  if (found == translations().end()) return english;
  const std::string_view text =
      found->second.at(static_cast<std::size_t>(known - languages.begin()));
  return text.empty() ? english : text;
}

std::string in_language(const Message& message, std::string_view language) {
  return message.text([&](std::string_view english) { return translation(english, language); });
}

}  // namespace sitcalc
