#include <algorithm>
#include <cmath>

#include "cells/numbers.hpp"
#include "cells/text.hpp"
#include "traps/names.hpp"
#include "traps/records/record_table.hpp"

namespace sitcalc::traps {
namespace {

bool is_density(const Column& column) {
  return column.heading.says(Meaning::density) ||
         (column.heading.says(Meaning::hectares) &&
          (column.heading.says(Meaning::released) || column.heading.says(Meaning::count) ||
           column.heading.says(Meaning::sterile)));
}

/// "M" is millions over small numbers, and else males.
double unit_of(const Column& column) {
  const bool has_m = std::ranges::count(words_of(column.text), "m", &Word::text) > 0;
  return has_m && column.contents.most < 100 && !is_density(column) ? 1e6
                                                                    : unit_of_releases(column.text);
}

/// The columns whose product is the number released. Empty if that must be asked.
std::vector<Id> factors_in(const RecordTable& record, Id date, const Settings& settings,
                           Questions& questions) {
  const auto& columns = record.table.columns;
  const std::vector<Id> numbers = record.all([&](const Column& one) {
    return one.x != date && (one.contents.filled == 0 || one.contents.mostly(&Contents::numbers));
  });
  const auto those = [&](const auto& test) {
    std::vector<Id> found;
    std::ranges::copy_if(numbers, std::back_inserter(found),
                         [&](Id x) { return test(columns[x]); });
    return found;
  };
  const std::vector<Id> hectares = those(
      [](const Column& one) { return one.heading.says(Meaning::hectares) && !is_density(one); });
  const std::vector<Id> densities = those(is_density);
  const std::vector<Id> plain = those([](const Column& one) {
    const Role role = one.suggested.role;
    return !is_density(one) && !one.heading.says(Meaning::hectares) &&
           !one.heading.says(Meaning::date) && !one.contents.serial &&
           (role == Role::none || role == Role::unused || role == Role::wild || role == Role::date);
  });
  std::vector<Id> likely = plain;
  std::erase_if(likely, [&](Id x) { return !columns[x].heading.says(Meaning::released); });
  // Beside "Boxes released", the insects may be under "Flies".
  const auto most_of = [&](Id x) { return columns[x].contents.most * unit_of(columns[x]); };
  for (const Id x : plain) {
    if (likely.size() == 1 && columns[x].heading.is_count() &&
        most_of(x) > 100 * most_of(likely[0]) && most_of(likely[0]) > 0)
      likely.insert(likely.begin(), x);
  }
  if (likely.empty()) likely = hectares.size() == 1 && !densities.empty() ? densities : plain;
  if (const Id named = record.headed(settings.released_column); named != no_id) likely = {named};
  if (likely.size() == 1 && !is_density(columns[likely[0]])) return likely;
  if (likely.size() == 1 && !hectares.empty()) return {likely[0], hectares[0]};
  Question question{Need::asked, Message("Which column of {0} has the number of insects released?",
                                         record.page.sheet().name())};
  for (const Id x : likely) {
    if (settings.released_column.empty() && !columns[x].text.empty())
      question.answers.push_back(
          {Message("\"{0}\"", excerpt(columns[x].text)), "released_column=" + columns[x].text});
  }
  gather(questions, {question});
  return {};
}

/// Not a number if a factor cannot be read.
double insects_in(const RecordTable& record, Id y, const std::vector<Id>& factors,
                  NumberReader& numbers) {
  double insects = 1;
  for (const Id x : factors) {
    // In millions, 1.250 is a fraction. Else it is a count.
    const double unit = unit_of(record.table.columns[x]);
    const Sense& sense = record.sense(y, x);
    const bool is_whole = x == factors[0] && unit == 1;
    const auto number =
        sense.is_number() && is_whole ? sense.number : numbers.read(record.cell(y, x));
    insects *= number >= 0 ? number.value_or(0) * unit : std::nan("");
  }
  return insects;
}

/// The cell that says so, if the release did not take place.
std::string cancellation_in(const RecordTable& record, Id y) {
  for (const Column& column : record.table.columns) {
    if (record.sense(y, column.x).form != Form::text) continue;
    std::string text = record.text(y, column.x);
    if (words_of(text).size() == 1 && has_term(text, Term::suspended)) return text;
  }
  return {};
}

}  // namespace

double unit_of_releases(std::string_view heading) {
  const std::vector<Word> words = words_of(heading);
  std::string digits;
  for (const Word& word : words) digits += word.number ? word.text : "";
  // "Per 1000 ha" is no unit of the insects.
  if (has_word(words, Meaning::hectares)) digits.clear();
  if (has_word(words, Meaning::millions) || digits == "1000000" || digits == "000000" ||
      digits == "106")
    return 1e6;
  return has_word(words, Meaning::thousands) || digits == "1000" || digits == "000" ||
                 digits == "103"
             ? 1e3
             : 1;
}

void read_releases(const RecordTable& record, const Settings& settings,
                   const DocumentSettings& document, Records& records) {
  const auto& columns = record.table.columns;
  const Id date = std::ranges::max(record.date_columns(), {}, [&](Id x) {
    const Heading& heading = columns[x].heading;
    return std::pair(heading.says(Meaning::date), heading.says(Meaning::released));
  });
  const std::vector<Id> factors = factors_in(record, date, settings, records.questions);
  if (factors.empty()) return;
  const DateReader dates = record.dates_of({date}, settings, document, records.questions);
  const Id species = record.with_role(Role::species);
  const std::vector<Id> marks = record.all([](const Column& one) {
    return has_term(one.text, Term::mark) && !one.contents.mostly(&Contents::numbers);
  });
  const Id sex = record.with_role(Role::sex);
  const Id east = record.with_role(Role::x);
  const Id north = record.with_role(Role::y);
  NumberReader numbers(document);
  for (const Id y : record.table.rows) {
    if (record.sums_up(y)) continue;
    const auto day = dates.read(record.cell(y, date));
    const double insects = insects_in(record, y, factors, numbers);
    if (!day || std::isnan(insects)) {
      if (day || !std::isnan(insects))
        records.findings.push_back(finding_in(RecordKind::releases, record.number_of(y),
                                              Problem::unreadable_record,
                                              Message("This release has no date or no number that "
                                                      "can be read, and was left out. Correct it."),
                                              {}, day));
      continue;
    }
    if (const std::string word = cancellation_in(record, y); !word.empty() && insects > 0) {
      records.findings.push_back(finding_in(
          RecordKind::releases, record.number_of(y), Problem::unreadable_record,
          Message("This release is marked \"{0}\", and was left out. Enter 0, or clear that word.",
                  word),
          {}, day));
      continue;
    }
    Release& release = records.releases.emplace_back(
        Release{record.number_of(y), *day, insects, record.text(y, species)});
    if (sex != no_id) release.sex = read_heading(record.text(y, sex)).sex;
    if (!marks.empty()) release.mark = record.text(y, marks[0]);
    release.position = position_in(record.cell(y, east), record.cell(y, north), {});
    for (const Column& column : columns) {
      const bool is_label =
          column.x != date && std::ranges::count(factors, column.x) == 0 &&
          (column.suggested.role == Role::area || !column.contents.mostly(&Contents::numbers));
      release.labels.push_back(is_label ? key_of(record.text(y, column.x)) : "");
    }
  }
}

}  // namespace sitcalc::traps
