#pragma once

#include <cstdint>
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
  january,  ///< The other months follow.
};

struct Word {
  std::string text;  ///< Folded.
  std::uint64_t meanings = 0;
  std::optional<int> number = std::nullopt;

  [[nodiscard]] bool means(Meaning meaning) const {
    return ((meanings >> static_cast<unsigned>(meaning)) & 1U) != 0;
  }
  /// 1 to 12.
  [[nodiscard]] std::optional<int> month() const;
};

/// The words and numbers of a short text, whatever its case, accents and punctuation.
std::vector<Word> words_of(std::string_view text);

bool has_word(const std::vector<Word>& words, Meaning meaning);

}  // namespace sitcalc
