#include "traps/detect/page.hpp"

#include <algorithm>
#include <utility>

#include "cells/numbers.hpp"
#include "cells/text.hpp"

namespace sitcalc::traps {

bool Sense::is_missing_code() const {
  return form == Form::no_data ||
         (is_number() && number < 0 &&
          (number == -1 || number == -9 || number == -99 || number == -999 || number == -9999));
}

Page::Page(Sheet sheet, const DateReader& dates) : sheet_(std::move(sheet)), dates_(dates) {
  name_ = add(sheet_.name());
}

Code Page::add(const Cell& value) {
  const Code code = sheet_.code_for(value);
  make_senses();
  return code;
}

void Page::make_senses() {
  // A sense may add values, which then get theirs.
  while (senses_.size() < sheet_.values().size())
    senses_.push_back(sense_of(static_cast<Code>(senses_.size())));
}

void Page::read_time(const std::string& text, const std::vector<Word>& words, Code code,
                     Sense& sense) {
  const auto numbers =
      std::ranges::count_if(words, [](const Word& one) { return one.number.has_value(); });
  const bool has_month =
      std::ranges::any_of(words, [](const Word& one) { return one.month().has_value(); });
  const auto ends = numbers >= (has_month ? 3 : 4) ? split_interval(text) : std::nullopt;
  const bool dayless = numbers == (has_month ? 1 : 2);
  if (ends) {
    sense.form = Form::date;
    sense.start = sheet_.code_for(ends->first);
    sense.day = sheet_.code_for(ends->second);
  } else if (numbers >= 2 && dates_.could_be_date(text)) {
    sense.form = Form::date;
    sense.day = code;
  } else if (numbers >= 2 && numbers <= 3 &&
             is_wholly({words.begin() + numbers, words.end()}, {}) && is_digit(text[0]) &&
             text.find(':') <= 2 && time_of_day(text)) {
    sense.form = Form::clock;
  } else if (dayless && (has_month || text.find('/') != std::string::npos) &&
             parse_date(text + " 2000")) {
    sense.form = Form::yearless;
    sense.day = sheet_.code_for(text + " 2000");
  } else if (const auto month = has_month || dayless ? parse_month(text) : std::nullopt;
             month && (has_month || text.size() >= 6)) {
    sense.form = Form::month;
  } else if ((has_word(words, {Meaning::week, Meaning::week_letter}) ||
              (numbers == 2 && words.size() == 2)) &&
             parse_week(text)) {
    sense.form = Form::week;
  } else if (numbers == 1 && words.size() == 2 && words[0].means(Meaning::day)) {
    sense.form = Form::study_day;
    sense.number = *words[1].number * (text.find(" -") == std::string::npos ? 1 : -1);
  }
}

Sense Page::sense_of(Code code) {
  const Cell value = cell(code);
  Sense sense;
  if (value.fault() != nullptr) sense.form = Form::fault;
  if (value.empty() || value.fault() != nullptr) return sense;
  const auto number = value.text() != nullptr ? parse_number(*value.text()) : std::nullopt;
  if (value.number() != nullptr || number) {
    sense.form = Form::number;
    sense.in_doubt = number && number->in_doubt;
    sense.number =
        number ? (number->in_doubt ? number->as_thousands : number->value) : *value.number();
    if (sense.number >= 1e4 && dates_.could_be_date(value)) sense.day = code;
    return sense;
  }
  const std::string text(trimmed(*value.text()));
  sense.form = is_missing_mark(text) ? Form::missing : Form::text;
  if (sense.form == Form::missing) return sense;
  const std::vector<Word> words = words_of(text);
  for (const Word& word : words) sense.meanings |= word.meanings;
  if (sense.meanings.any()) sense.status = read_status(words);
  if (sense.says(Meaning::missing) && is_wholly(words, {Meaning::missing}))
    sense.form = Form::no_data;
  read_time(text, words, code, sense);
  return sense;
}

std::string Page::text(Code code) const { return std::string(trimmed(cell(code).spelled())); }

Label Page::merged(Id row, Id column) const {
  while (column > 0 && code(row, column) == 0) --column;
  return {code(row, column), row, column};
}

const Heading& Page::heading(Code code) const {
  const auto [known, added] = headings_.try_emplace(code);
  if (added && cell(code).text() != nullptr) known->second = read_heading(*cell(code).text());
  return known->second;
}

SummaryLabel Page::summary(Code code) const {
  using enum Meaning;
  if (!sense(code).meanings.has({total, mean, ftd, cumulative})) return {};
  const auto [known, added] = summaries_.try_emplace(code);
  if (added) known->second = read_summary(text(code));
  return known->second;
}

Code Page::add_value_after_label(Code code) {
  const std::string whole = text(code);
  const std::size_t colon = whole.find(':');
  if (colon == std::string::npos || is_digit(whole[0])) return 0;
  const Code value = add(trimmed(whole.substr(colon + 1)));
  if (value != 0) labelled_[code] = value;
  return value;
}

Code Page::value_after_label(Code code) const {
  const auto found = labelled_.find(code);
  return found == labelled_.end() ? code : found->second;
}

bool Page::is_recent_day(const Sense& sense) const {
  using std::chrono::year;
  const auto day =
      sense.could_be_date() && sense.number < 1e9 ? dates_.read(sense.number) : std::nullopt;
  return day && *day >= Day(year(1980) / 1 / 1) && *day < Day(year(2060) / 1 / 1);
}

}  // namespace sitcalc::traps
