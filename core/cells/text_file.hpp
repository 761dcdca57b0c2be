#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace sitcalc {

enum class Encoding { utf8, utf16, utf16_big_endian, windows_1252 };

/// How a table was saved as text.
struct TextFormat {
  Encoding encoding = Encoding::utf8;
  char separator = ',';
  /// No row has more.
  std::size_t columns = 1;
  /// A table in HTML, as many databases export under the name of a workbook.
  bool web_page = false;
};

/// Empty if the bytes are a workbook's. Throws an InputError if they are neither, and a DomainError
/// if the table would not fit on a sheet.
std::optional<TextFormat> text_format_of(std::string_view bytes);

}  // namespace sitcalc
