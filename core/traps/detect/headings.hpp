#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "cells/vocabulary.hpp"
#include "traps/roles.hpp"

// What the words of one heading suggest.
namespace sitcalc::traps {

/// How well a heading fits its role. An exact one has no word that is foreign to it.
enum class Fit : std::uint8_t { named, exact, loose, weak };

struct Heading {
  /// Every count has the role `wild`, whatever its kind.
  Role role = Role::none;
  Fit fit = Fit::exact;
  Kind kind = Kind::plain;
  Sex sex = Sex::either;
  Stage stage = Stage::adult;
  bool total = false;
  /// It names a pest, or has the form of a species' name.
  bool species = false;
  /// It has a number in it, as the name of a trap would.
  bool numbered = false;
  /// Those of all its words.
  Meanings meanings = {};

  [[nodiscard]] bool is_count() const { return role == Role::wild; }
  [[nodiscard]] bool is(Role wanted) const { return role == wanted && fit <= Fit::exact; }
  [[nodiscard]] bool says(Meaning meaning) const { return meanings.has(meaning); }
  bool operator==(const Heading&) const = default;
};

/// Whether it can stand under a shared heading.
inline bool is_part(const Heading& heading) {
  return heading.is_count() || heading.role == Role::ftd || heading.role == Role::days ||
         heading.role == Role::status || heading.role == Role::hatched;
}

Heading read_heading(std::string_view text);

/// What a count's heading has besides its words for counts, kinds and sexes: a species or a trap.
std::string subject_of(std::string_view heading);

/// A heading less its numbers: "Count 2" and "count.1" are alike.
std::string stem_of(std::string_view heading);

/// "H. zea" and "B_zonata" are abbreviated. "Plutella xylostella" is full, but so is many a place.
enum class Binomial : std::uint8_t { none, full, abbreviated };
Binomial binomial_in(std::string_view text);

Pest pest_in(const Meanings& meanings);

}  // namespace sitcalc::traps
