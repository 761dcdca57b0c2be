#include "sitcalc/message.hpp"

#include <array>
#include <charconv>
#include <cstddef>

namespace sitcalc {

Message Message::number(double value) {
  constexpr int digits = 10;  // Enough to recognise an input, too few to show rounding noise.
  std::array<char, 32> buffer{};
  const auto written = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value + 0.0,
                                     std::chars_format::general, digits);
  return verbatim({buffer.data(), written.ptr});
}

Message Message::verbatim(std::string_view text) {
  Message message;
  message.verbatim_ = text;
  return message;
}

std::string Message::text() const {
  if (pattern_ == nullptr) return verbatim_;
  std::string text;
  for (std::string_view rest = pattern_; !rest.empty();) {
    const bool braced = rest.size() >= 3 && rest[0] == '{' && rest[2] == '}';
    const auto index = braced ? static_cast<std::size_t>(rest[1] - '0') : values_.size();
    if (index < values_.size()) {
      text += values_[index].text();
      rest.remove_prefix(3);
    } else {
      text += rest.front();
      rest.remove_prefix(1);
    }
  }
  return text;
}

}  // namespace sitcalc
