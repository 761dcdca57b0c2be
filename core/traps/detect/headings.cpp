#include "traps/detect/headings.hpp"

#include <algorithm>
#include <initializer_list>
#include <vector>

#include "cells/text.hpp"
#include "cells/vocabulary.hpp"

namespace sitcalc::traps {
namespace {

using Words = std::vector<Word>;
using enum Meaning;

bool means_any(const Word& word, std::initializer_list<Meaning> meanings) {
  return std::ranges::any_of(meanings, [&](Meaning meaning) { return word.means(meaning); });
}

bool has_any(const Words& words, std::initializer_list<Meaning> meanings) {
  return std::ranges::any_of(words, [&](const Word& word) { return means_any(word, meanings); });
}

/// Exact if every word is a filler or has one of these meanings.
Heading fitted(Role role, const Words& words, std::initializer_list<Meaning> meanings) {
  const bool exact = std::ranges::all_of(
      words, [&](const Word& word) { return word.means(filler) || means_any(word, meanings); });
  return {role, exact ? Fit::exact : Fit::loose};
}

Kind kind_in(const Words& words) {
  bool is_wild = false;
  bool is_sterile = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool negated = i > 0 && words[i - 1].means(negation);
    is_wild = is_wild || words[i].means(negated ? sterile : wild);
    is_sterile = is_sterile || words[i].means(negated ? wild : sterile);
  }
  if (is_wild == is_sterile) return Kind::plain;
  return is_wild ? Kind::wild : Kind::sterile;
}

/// M, F and H (hembras) stand for the sexes in all four languages.
void spell_out_sexes(Words& words) {
  for (Word& word : words) {
    if (word.text == "m") word = words_of("male").front();
    if (word.text == "f" || word.text == "h") word = words_of("female").front();
  }
}

Heading count_heading(Role role, const Words& words) {
  Heading heading = fitted(role, words,
                           {wild, sterile, count, total, male, female, quantity, negation, trap,
                            service, ftd, day, days, mean, week});
  heading.kind = kind_in(words);
  if (has_word(words, male) != has_word(words, female)) {
    heading.sex = has_word(words, male) ? Sex::male : Sex::female;
  }
  heading.total =
      has_word(words, total) || (has_any(words, {wild, sterile}) && heading.kind == Kind::plain);
  return heading;
}

Heading time_heading(const Words& words) {
  if (has_word(words, days) ||
      (has_word(words, exposure) && !has_any(words, {date, set, service}))) {
    return fitted(Role::days, words, {days, day, exposure, trap, service, total});
  }
  if (has_word(words, set)) {
    // "Week starting" is the week of the reading, not the day on which the trap was set.
    return has_word(words, week)
               ? Heading{Role::week, Fit::loose}
               : fitted(Role::set, words, {set, date, day, trap, exposure, service});
  }
  if (has_word(words, date) || (has_word(words, day) && has_word(words, service))) {
    return fitted(Role::date, words, {date, day, service, trap, count, exposure});
  }
  if (has_word(words, week)) return fitted(Role::week, words, {week, service, year, count});
  if (has_word(words, day)) {
    return has_word(words, trap) ? Heading{Role::days} : fitted(Role::day, words, {day, month});
  }
  if (has_word(words, month)) return fitted(Role::month, words, {month, year});
  return has_word(words, year) ? fitted(Role::year, words, {year}) : Heading();
}

Heading uncounted_heading(Words words) {
  if (has_word(words, traps)) return {Role::trap, Fit::weak};
  if (has_word(words, service)) return fitted(Role::date, words, {service, trap, exposure});
  if (has_word(words, trap)) return fitted(Role::trap, words, {trap});
  if (has_word(words, place)) return {Role::area, Fit::weak};
  // A lone "Number" or "M" is a count only where the rest of the sheet bears that out.
  spell_out_sexes(words);
  if (words.size() != 1 || !has_any(words, {quantity, male, female})) return {};
  Heading heading = count_heading(Role::wild, words);
  heading.fit = Fit::weak;
  return heading;
}

/// The order settles a heading that has words of several roles.
Heading by_role(Words words) {
  const bool counts = has_any(words, {count, wild, sterile, male, female, pest});
  const bool per_day = counts && has_any(words, {day, days}) && has_word(words, trap);
  if (has_word(words, ftd) || per_day) {
    spell_out_sexes(words);
    return count_heading(Role::ftd, words);
  }
  if (has_word(words, status)) return fitted(Role::status, words, {status, trap, service});
  if (has_word(words, notes) && !has_word(words, date)) return {Role::notes};
  if (has_word(words, mean) && !counts) return {.unrelated = true};
  const bool says_who =
      has_any(words, {wild, sterile, male, female}) && !has_any(words, {date, days});
  if (Heading time = time_heading(words); time.role != Role::none && !says_who) {
    const bool weekly_count = time.role == Role::week && (counts || has_word(words, total));
    if (!weekly_count) return time;
  }
  if (has_word(words, species)) return fitted(Role::species, words, {species, count});
  if (has_word(words, sex) && !says_who) return fitted(Role::sex, words, {sex, count});
  if (has_word(words, area) && !says_who) return fitted(Role::area, words, {area, service, count});
  if (counts || (has_word(words, total) && !has_any(words, {trap, traps}))) {
    if (has_any(words, {mean, set})) return {.unrelated = true};
    spell_out_sexes(words);
    return count_heading(Role::wild, words);
  }
  return uncounted_heading(words);
}

}  // namespace

Heading read_heading(std::string_view text) {
  constexpr std::size_t most_words = 9;
  const Words words = words_of(text);
  if (words.empty() || words.size() > most_words) return {};
  Heading heading = has_word(words, unrelated) ? Heading{.unrelated = true} : by_role(words);
  heading.numbered =
      std::ranges::any_of(words, [](const Word& word) { return word.number.has_value(); });
  return heading;
}

Status read_status(std::string_view text) {
  const Words words = words_of(text);
  Status status = Status::ordinary;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Word& word = words[i];
    const bool negated = i > 0 && means_any(words[i - 1], {negation, no});
    if (word.means(lost) && !negated) return Status::lost;
    if (word.means(unserviced) || (word.means(service) && negated)) status = Status::unserviced;
    if (word.means(set) && words.size() == 1) status = Status::set;
  }
  return status;
}

Summary read_summary(std::string_view text) {
  const Words words = words_of(text);
  if (words.empty() || trimmed(text).size() <= 2) return Summary::none;  // "AD" may be a trap.
  if (has_word(words, ftd) &&
      !std::ranges::any_of(words, [](const Word& word) { return word.number.has_value(); })) {
    return Summary::other;
  }
  if (has_word(words, total))
    return has_any(words, {days, trap, traps}) ? Summary::other : Summary::total;
  // "Media" by itself is a mean, but "Media Luna" is a place.
  const Heading heading = fitted(Role::none, words, {mean, week, area, trap, traps, count});
  return has_word(words, mean) && heading.fit == Fit::exact ? Summary::other : Summary::none;
}

}  // namespace sitcalc::traps
