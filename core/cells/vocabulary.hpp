#pragma once

#include <bitset>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sitcalc {

/// What a word in vocabulary.ini can mean. One word may have several meanings.
enum class Meaning {
  filler,     ///< Adds nothing to a heading: "No. de".
  negation,   ///< Turns the next word round: "non marqués", "not serviced".
  unrelated,  ///< Shows that a column is none of ours: "trap type", "sterile released".
  trap,
  traps,  ///< More likely a number of traps than a trap's name.
  date,
  service,  ///< The visit at which a trap is read.
  set,
  days,
  exposure,
  day,  ///< More likely a date than a number of days.
  week,
  week_letter,  ///< A week only before a number: "W3".
  month,
  year,
  wild,
  sterile,
  count,
  pest,
  quantity,  ///< A count only for want of a better column.
  total,
  mean,
  male,
  female,
  area,
  place,  ///< An area only for want of a better column.
  species,
  sex,
  status,
  notes,
  ftd,
  lost,
  unserviced,
  none,  ///< Written for the species when nothing was caught.
  yes,
  no,
  weekday,
  january,  ///< The other months follow, and end the list.
};
constexpr std::size_t meaning_count = static_cast<std::size_t>(Meaning::january) + 12;
using Meanings = std::bitset<meaning_count>;

struct Word {
  std::string text;  ///< Folded.
  Meanings meanings;
  std::optional<int> number = std::nullopt;

  [[nodiscard]] bool means(Meaning meaning) const {
    return meanings[static_cast<std::size_t>(meaning)];
  }
  /// 1 to 12.
  [[nodiscard]] std::optional<int> month() const;
};

/// The words and numbers of a short text, whatever its case, accents and punctuation.
std::vector<Word> words_of(std::string_view text);

bool has_word(const std::vector<Word>& words, Meaning meaning);

}  // namespace sitcalc
