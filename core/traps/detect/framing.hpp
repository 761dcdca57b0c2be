#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "traps/sheet.hpp"

namespace sitcalc::traps {

/// What the user has said about where the tables are. It takes the place of detect's own guesses.
struct Framing {
  /// The first and last rows of headings, as the workbook numbers them. Both 0 if there are none.
  std::optional<std::pair<Id, Id>> header_rows;
  /// No tables, or visits, stand side by side.
  bool whole_width = false;
  /// A record, which may hold nothing but text, and so shows no change where its headings end.
  bool always_headed = false;
  /// Values of options that may be places, such as "C" or "B2". A log on its side is turned only
  /// if they are all its headings.
  std::vector<std::string> places = {};

  bool operator==(const Framing&) const = default;
};

}  // namespace sitcalc::traps
