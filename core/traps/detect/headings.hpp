#pragma once

#include <cstdint>
#include <string_view>

#include "traps/settings.hpp"

// What one heading, or one label in a row, says.
namespace sitcalc::traps {

/// A plain count does not say whether its flies are wild or sterile.
enum class Kind : std::uint8_t { plain, wild, sterile };
enum class Sex : std::uint8_t { either, male, female };

/// How well a heading fits its role. The best column takes the role, and a tie is an error.
enum class Fit { named, exact, loose, weak };

struct Heading {
  /// Every count has the role `wild`, whatever its kind.
  Role role = Role::none;
  Fit fit = Fit::exact;
  Kind kind = Kind::plain;
  Sex sex = Sex::either;
  bool total = false;
  /// It has a number in it, as the name of a trap would.
  bool numbered = false;
  /// It is known to be about something else.
  bool unrelated = false;

  [[nodiscard]] bool is_count() const { return role == Role::wild; }
  bool operator==(const Heading&) const = default;
};

Heading read_heading(std::string_view text);

enum class Status { ordinary, lost, unserviced, set };

Status read_status(std::string_view text);

/// Whether a label in a row marks it as a sum of other rows, or as their mean or FTD.
enum class Summary { none, total, other };

Summary read_summary(std::string_view text);

}  // namespace sitcalc::traps
