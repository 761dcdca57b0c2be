#pragma once

#include <array>
#include <string>
#include <string_view>
#include "sitcalc/message.hpp"

namespace sitcalc {

/// Those that have a file in addin/po.
constexpr std::array<std::string_view, 3> languages{"es", "fr", "pt"};

/// `language` is a tag such as "pt-BR". English is given back if there is no translation.
std::string_view translation(std::string_view english, std::string_view language);

std::string in_language(const Message& message, std::string_view language);

}  // namespace sitcalc
