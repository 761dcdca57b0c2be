#pragma once

#include <bitset>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sitcalc {

/// What a word in vocabulary.ini can mean. One word may have several meanings.
enum class Meaning {
  filler,      ///< Adds nothing to a heading: "No. de".
  identifier,  ///< A filler that by itself may head the traps' names: "ID".
  negation,    ///< Turns the next word round: "non marqués", "not serviced".
  unrelated,   ///< Shows that a column is none of ours: "rainfall", "sterile released".
  paperwork,   ///< Shows that a date is not a visit's: "date identified".
  form_field,  ///< Heads what an electronic form records of itself: "instanceID".
  released,
  density,
  hectares,
  thousands,
  millions,
  until,         ///< Heads the last day of a span.
  agreed,        ///< Heads the figure on which two records were settled.
  other_record,  ///< Shows that a table is of fruit or of releases.
  trap,
  traps,  ///< More likely a number of traps than a trap's name.
  type,
  design,       ///< A make of trap or lure.
  night_trap,   ///< One that mostly runs for a single night.
  night_flier,  ///< An insect that is mostly caught in such traps.
  date,
  service,  ///< The visit at which a trap is read.
  set,
  days,
  exposure,
  effort,
  sample_size,  ///< An effort whose unit stands in another column.
  unit,
  daily,
  hours,
  clock,  ///< A time of day.
  day,    ///< More likely a date than a number of days.
  day_of_year,
  week,
  epidemiological,
  week_letter,  ///< A week only before a number: "W3".
  round,        ///< One of a study's numbered visits.
  month,
  year,
  wild,
  sterile,
  count,
  insect,  ///< Ends a common name, as "moth" does, or starts one in the other languages.
  pest,    ///< The common name of a species.
  taxon,   ///< A genus or an epithet.
  mosquito,
  tsetse,
  quantity,  ///< A count only for want of a better column.
  total,
  mean,
  cumulative,
  male,
  female,
  unknown,
  adult,
  fed,  ///< A female's feeding or breeding state.
  eggs,
  larvae,
  hatched,
  unhatched,
  pool,  ///< A part of one visit's catch.
  area,
  place,  ///< An area only for want of a better column.
  spot,   ///< Where one trap hangs: "tree", "house".
  latitude,
  longitude,
  grid,  ///< Of coordinates that are no degrees: "easting".
  species,
  genus,
  sex,
  status,
  notes,
  ftd,
  lost,
  gear,  ///< A part without which a trap catches nothing: "paddle", "battery".
  link,  ///< May stand between a trap and what befell it: "was", "by".
  unserviced,
  inactive,  ///< Of a trap, though not always at the time of its row.
  rejected,  ///< Of a row, by whoever checks the submissions.
  absent,    ///< Written for a count of 0.
  missing,   ///< Written for a count that is not known.
  none,      ///< Written for the species when nothing was caught.
  yes,
  no,
  weekday,
  january,  ///< The other months follow, and end the list.
};
constexpr std::size_t meaning_count = static_cast<std::size_t>(Meaning::january) + 12;

struct Meanings : std::bitset<meaning_count> {
  [[nodiscard]] bool has(Meaning meaning) const {
    return (*this)[static_cast<std::size_t>(meaning)];
  }
  [[nodiscard]] bool has(std::initializer_list<Meaning> any_of) const;
  void add(Meaning meaning) { set(static_cast<std::size_t>(meaning)); }
};

/// `month` is 1 to 12.
constexpr Meaning meaning_of_month(int month) {
  return static_cast<Meaning>(static_cast<int>(Meaning::january) + month - 1);
}

struct Word {
  std::string text;  ///< Folded.
  Meanings meanings;
  std::optional<int> number = std::nullopt;

  [[nodiscard]] bool means(Meaning meaning) const { return meanings.has(meaning); }
  [[nodiscard]] bool means(std::initializer_list<Meaning> any_of) const {
    return meanings.has(any_of);
  }
  /// 1 to 12.
  [[nodiscard]] std::optional<int> month() const;
};

/// The words and numbers of a short text, whatever its case, accents and punctuation.
std::vector<Word> words_of(std::string_view text);

/// What a word means only in a programme's other records. A log's reader does not know these, since
/// they are also parts of names, as in "plum fruit moth".
enum class Term {
  threshold,
  block,
  pest_free,
  low_prevalence,
  infested,
  fruit,
  weight,
  inspector,
  mark,
  mated,
  unmated,
  tested,
  /// Of a status or a release that does not hold.
  suspended
};
bool has_term(std::string_view text, Term term);

bool has_word(const std::vector<Word>& words, Meaning meaning);
bool has_word(const std::vector<Word>& words, std::initializer_list<Meaning> any_of);

/// Whether every word is a filler or has one of these meanings.
bool is_wholly(const std::vector<Word>& words, std::initializer_list<Meaning> meanings);

}  // namespace sitcalc
