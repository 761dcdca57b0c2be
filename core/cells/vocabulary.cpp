#include "cells/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <boost/property_tree/ini_parser.hpp>
#include <span>
#include <sstream>
#include <stdexcept>
#include <unordered_map>

#include "cells/text.hpp"
#include "vocabulary_text.hpp"

namespace sitcalc {
namespace {

/// In the order of Meaning.
constexpr std::array<std::string_view, meaning_count> meaning_names{
    "filler",      "identifier",  "negation",    "unrelated",    "paperwork",
    "form_field",  "released",    "density",     "hectares",     "thousands",
    "millions",    "until",       "agreed",      "other_record", "trap",
    "traps",       "type",        "design",      "night_trap",   "night_flier",
    "date",        "service",     "set",         "days",         "exposure",
    "effort",      "sample_size", "unit",        "daily",        "hours",
    "clock",       "day",         "day_of_year", "week",         "epidemiological",
    "week_letter", "round",       "month",       "year",         "wild",
    "sterile",     "count",       "insect",      "pest",         "taxon",
    "mosquito",    "tsetse",      "quantity",    "total",        "mean",
    "cumulative",  "male",        "female",      "unknown",      "adult",
    "fed",         "eggs",        "larvae",      "hatched",      "unhatched",
    "pool",        "area",        "place",       "spot",         "latitude",
    "longitude",   "grid",        "species",     "genus",        "sex",
    "status",      "notes",       "ftd",         "lost",         "gear",
    "link",        "unserviced",  "inactive",    "rejected",     "absent",
    "missing",     "none",        "yes",         "no",           "weekday",
    "january",     "february",    "march",       "april",        "may",
    "june",        "july",        "august",      "september",    "october",
    "november",    "december"};
static_assert(meaning_names[static_cast<std::size_t>(Meaning::january)] == "january");

/// In the order of Term.
constexpr std::array<std::string_view, 13> term_names{
    "threshold", "block", "pest_free", "low_prevalence", "infested", "fruit",    "weight",
    "inspector", "mark",  "mated",     "unmated",        "tested",   "suspended"};

using Dictionary = std::unordered_map<std::string, Meanings>;

Dictionary load(std::span<const std::string_view> wanted) {
  std::istringstream text{std::string(vocabulary_text)};
  boost::property_tree::ptree languages;
  read_ini(text, languages);
  Dictionary dictionary;
  for (const auto& language : languages) {
    for (const auto& [meaning, words] : language.second) {
      if (std::ranges::count(meaning_names, meaning) + std::ranges::count(term_names, meaning) == 0)
        throw std::logic_error("vocabulary.ini: " + meaning);
      const auto name = std::ranges::find(wanted, meaning);
      if (name == wanted.end()) continue;
      for (const std::string_view word : split(words.data(), ' ')) {
        dictionary[folded(word)].set(static_cast<std::size_t>(name - wanted.begin()));
      }
    }
  }
  return dictionary;
}

Meanings look_up(const Dictionary& dictionary, const std::string& word) {
  for (const std::string_view plural : {"", "s", "es", "x"}) {
    if (!plural.empty() && (!word.ends_with(plural) || word.size() < plural.size() + 3)) continue;
    const auto found = dictionary.find(word.substr(0, word.size() - plural.size()));
    if (found != dictionary.end()) return found->second;
  }
  return {};
}

Meanings look_up(const std::string& word) {
  static const Dictionary dictionary = load(meaning_names);
  return look_up(dictionary, word);
}

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || !is_ascii(c); }

/// Folded, with a space wherever a capital or a symbol starts a new word.
std::string spaced(std::string_view text) {
  std::string plain;
  for (const char c : text) {
    if (c >= 'A' && c <= 'Z' && !plain.empty() && plain.back() >= 'a' && plain.back() <= 'z') {
      plain += ' ';
    }
    plain += c;
  }
  const bool ascii = std::ranges::all_of(plain, is_ascii);
  if (!ascii) {
    for (const char* ordinal : {"º", "°", "ª"}) boost::replace_all(plain, ordinal, " ");
    for (const std::string sign : {"♂", "♀"}) boost::replace_all(plain, sign, ' ' + sign + ' ');
  }
  plain = ' ' + folded(plain);
  // "No. marcadas" is not "no marcadas".
  if (plain.find('.') != std::string::npos) boost::replace_all(plain, " no.", " nr ");
  return plain;
}

/// Little words would be found in many a name: "downsi" is not "down sí".
bool may_run_together(const Word& word) {
  using enum Meaning;
  return word.meanings.any() &&
         (word.means({filler, service, set}) ||
          (!word.means({link, yes, no, weekday, week_letter, design}) && !word.month()));
}

/// Adds a word, joined to the one before if they make a phrase, or split if it is two run together.
void add_word(std::vector<Word>& words, const std::string& text) {
  if (!words.empty()) {
    const std::string phrase = words.back().text + '_' + text;
    if (const Meanings meanings = look_up(phrase); meanings.any()) {
      words.back() = {phrase, meanings};
      return;
    }
  }
  const Meanings meanings = look_up(text);
  for (std::size_t cut = 2; meanings.none() && text.size() >= 6 && cut + 2 <= text.size(); ++cut) {
    const Word first{text.substr(0, cut), look_up(text.substr(0, cut))};
    const Word second{text.substr(cut), look_up(text.substr(cut))};
    if (may_run_together(first) && may_run_together(second)) {
      words.insert(words.end(), {first, second});
      return;
    }
  }
  words.push_back({text, meanings});
}

}  // namespace

bool Meanings::has(std::initializer_list<Meaning> any_of) const {
  return std::ranges::any_of(any_of, [&](Meaning meaning) { return has(meaning); });
}

std::optional<int> Word::month() const {
  for (int month = 1; month <= 12; ++month) {
    if (means(meaning_of_month(month))) return month;
  }
  return std::nullopt;
}

std::vector<Word> words_of(std::string_view text) {
  constexpr std::size_t longest = 200;  // Beyond this it is prose.
  constexpr std::size_t most_digits = 9;
  const std::string plain = spaced(text.substr(0, longest));
  std::vector<Word> words;
  for (auto at = plain.begin(); at != plain.end();) {
    const bool digits = is_digit(*at);
    const auto end = std::find_if_not(at, plain.end(), digits ? is_digit : is_letter);
    const std::string run(at, end);
    if (digits && run == "2" && !words.empty() && words.back().text == "co") {
      words.back() = {"co2", look_up("co2")};
    } else if (digits) {
      words.push_back(
          {run, {}, run.size() <= most_digits ? std::optional(std::stoi(run)) : std::nullopt});
    } else if (!run.empty() || *at == '%') {
      add_word(words, run.empty() ? "%" : run);
    }
    at = run.empty() ? at + 1 : end;
  }
  return words;
}

bool has_term(std::string_view text, Term term) {
  static const Dictionary terms = load(term_names);
  return std::ranges::any_of(words_of(text), [&](const Word& word) {
    return look_up(terms, word.text).test(static_cast<std::size_t>(term));
  });
}

bool has_word(const std::vector<Word>& words, Meaning meaning) {
  return std::ranges::any_of(words, [&](const Word& word) { return word.means(meaning); });
}

bool has_word(const std::vector<Word>& words, std::initializer_list<Meaning> any_of) {
  return std::ranges::any_of(words, [&](const Word& word) { return word.means(any_of); });
}

bool is_wholly(const std::vector<Word>& words, std::initializer_list<Meaning> meanings) {
  return std::ranges::all_of(
      words, [&](const Word& word) { return word.means(Meaning::filler) || word.means(meanings); });
}

}  // namespace sitcalc
