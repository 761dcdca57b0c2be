#include "traps/candidates/series.hpp"

#include <algorithm>

#include "cells/text.hpp"
#include "models/numerics.hpp"
#include "traps/candidates/summaries.hpp"

namespace sitcalc::traps {
namespace {

/// "Trap N", which beside "Trap S" is no trap's number.
bool is_lettered(const Draft& draft, Id x) {
  const auto ends_in_letter = [&](Id one) {
    const std::string& text = draft.table.columns[one].text;
    return draft.headings[one].role == Role::trap && draft.headings[one].fit != Fit::named &&
           text.size() > 2 && !is_digit(text.back()) &&
           std::string_view(" _-").find(text[text.size() - 2]) != std::string_view::npos;
  };
  return ends_in_letter(x) &&
         ((x > 0 && ends_in_letter(x - 1)) || (x + 1 < draft.width() && ends_in_letter(x + 1)));
}

/// "Trap 3", "T3", "12" or "B".
bool is_trap_like(const Draft& draft, Id x) {
  const Code over = draft.table.columns[x].over.code;
  const std::string text = draft.page.text(over);
  const bool numbered = std::ranges::any_of(text, is_digit);
  return text.size() == 1 || is_lettered(draft, x) ||
         (numbered && (text.size() <= 4 || is_digit(text.front()) || is_digit(text.back()) ||
                       draft.page.sense(over).says(Meaning::trap)));
}

/// A known pest or an abbreviated name. A full one is too like a place's.
bool is_species(const Draft& draft, Id x) {
  const Column& column = draft.table.columns[x];
  const Heading& over = draft.page.heading(column.over.code);
  return over.species && !over.says(Meaning::trap) &&
         (pest_in(over.meanings) != Pest::unknown ||
          binomial_in(column.text) == Binomial::abbreviated);
}

/// Whether the column's top heading could name a trap. No word in a name rules that out.
bool could_be_trap(const Draft& draft, Id x) {
  const Column& column = draft.table.columns[x];
  const Contents& contents = column.contents;
  if (draft.headings[x].fit == Fit::named && column.part.empty()) return false;
  if (column.is_crossed) return column.name && !column.time;
  if (!column.over)
    return x > 0 && contents.could_be_counts() && !contents.serial &&
           !contents.mostly(&Contents::likely_dates) && draft.table.top < draft.table.body;
  const Heading& over = draft.page.heading(column.over.code);
  if (draft.page.summary(column.over.code).whole) return false;
  const bool is_letter = draft.page.text(column.over.code).size() == 1 || is_lettered(draft, x);
  const bool is_ours = over.role != Role::none && over.fit == Fit::exact && !column.is_one_of_many;
  if (is_ours && !is_letter && !(draft.settings.across == Top::species && over.species))
    return false;
  if (column.heading.says(Meaning::paperwork)) return false;
  if (over.role == Role::none && !is_letter && over.meanings.any() &&
      is_wholly(words_of(column.text), {}))
    return false;
  if (contents.filled == 0)
    return is_trap_like(draft, x) || !column.part.empty() || !contents.values.empty();
  return (contents.could_be_counts() || (contents.numbers > 0 && is_trap_like(draft, x)) ||
          !column.part.empty()) &&
         !contents.mostly(&Contents::likely_dates) &&
         !(contents.serial && contents.numbers >= 10 && x == 0);
}

/// Whether the numbers are the dates' own weeks, years, months or days of the year.
bool follows_from(const std::vector<double>& numbers, const std::vector<double>& days,
                  bool varied) {
  const auto agrees = [&](const auto& part) {
    return mostly_agree(numbers, days, 4, [&](double number, double day) {
      return number == part(Rows::day_zero + std::chrono::days(static_cast<int>(day)));
    });
  };
  return agrees([](Day day) { return week_of(day, WeekSystem::iso).number; }) ||
         agrees([](Day day) { return week_of(day, WeekSystem::epi).number; }) ||
         agrees([](Day day) { return date_parts(day).year; }) || agrees([](Day day) {
           return days_between(*make_day(date_parts(day).year, 1, 1), day) + 1;
         }) ||
         (varied && agrees([](Day day) { return date_parts(day).month; }));
}

/// Takes out the columns that the dates explain.
void drop_times(const Draft& draft, Rows& rows, Series& series) {
  const std::vector<Id> dates = draft.best(Role::date);
  const std::vector<Id> weeks = dates.empty() ? counted_weeks(draft) : std::vector<Id>();
  const std::vector<double> days = dates.empty() ? std::vector<double>() : rows.days(dates.back());
  const std::vector<double> gaps = days.empty() ? days : gaps_between(rows.keys({}), days);
  std::erase_if(series.columns, [&](Id x) {
    const Contents& contents = draft.contents(x);
    if (!draft.table.columns[x].part.empty() || is_trap_like(draft, x)) return false;
    const Role role = draft.headings[x].role;
    if (days.empty()) {
      const bool says_when = (role == Role::week || role == Role::month || role == Role::day) &&
                             draft.best(role) == std::vector{x};
      return says_when || (!weeks.empty() && x == weeks[0]) || contents.within(1970, 2060);
    }
    // A trap may well catch one insect a day.
    const bool hinted = role == Role::days;
    if (contents.least >= 1 && follows_from(rows.numbers(x), days, contents.values.size() > 2)) {
      series.others.push_back({Role::unused, {x}, Message("It follows from the dates.")});
    } else if ((hinted || contents.most >= 3) &&
               mostly_equal(rows.numbers(x), gaps, hinted ? 2 : 4)) {
      series.others.push_back({Role::days, {x}, Message("It has the days between the dates.")});
    } else {
      return false;
    }
    return true;
  });
}

void drop_summaries(const Draft& draft, Rows& rows, Series& series) {
  const auto label_of = [&](Id x) {
    const Column& column = draft.table.columns[x];
    return column.part.empty() ? draft.page.summary(column.over.code) : SummaryLabel();
  };
  const std::vector<Id> hinted = draft.free_columns(
      [&](Id x) { return label_of(x).summary != Summary::none && draft.contents(x).numbers > 0; });
  std::vector<Id> plain;
  std::ranges::set_difference(series.columns, hinted, std::back_inserter(plain));
  // A few jottings beside the table would pass for a part of any total.
  std::erase_if(plain, [&](Id x) {
    return !draft.table.columns[x].over && draft.contents(x).numbers * 4 < rows.size();
  });
  series.relations = summaries_of(draft, rows, plain, hinted);
  for (const Relation& relation : series.relations) {
    if (std::erase(series.columns, relation.result) == 0 && relation.kind == Relation::sum)
      continue;
    const bool of_all =
        relation.kind == Relation::mean && (relation.parts.size() == plain.size() ||
                                            draft.headings[relation.result].says(Meaning::daily));
    series.others.push_back({of_all ? Role::ftd : Role::unused,
                             {relation.result},
                             relation.kind == Relation::sum
                                 ? Message("It adds up the other columns.")
                                 : Message("It is the mean of the other columns."),
                             hinted.empty()});
  }
  std::ranges::set_intersection(series.columns, hinted, std::back_inserter(series.like_totals));
}

/// Among the numbers other than 0.
double share_of_fractions(const Draft& draft, Id x) {
  const Contents& contents = draft.contents(x);
  std::size_t zeros = 0;
  for (const auto& [code, times] : contents.values)
    zeros += draft.page.sense(code).is_number() && draft.page.sense(code).number == 0 ? times : 0;
  return static_cast<double>(contents.numbers - contents.wholes) /
         std::max(1.0, static_cast<double>(contents.numbers - zeros));
}

/// The weather has fractions on most days, where a trap has them now and then. But a column that is
/// in the sheet's own total or mean is like the others.
void drop_unlike(const Draft& draft, Rows& rows, Series& series) {
  const auto fractions = [&](Id x) { return share_of_fractions(draft, x); };
  const bool mostly_whole =
      std::ranges::count_if(series.columns, [&](Id x) { return fractions(x) > 0.2; }) * 2 <=
          std::ssize(series.columns) ||
      std::ranges::any_of(series.columns, [&](Id x) { return fractions(x) == 0; });
  if (series.columns.empty()) return;
  const bool numbered =
      std::ranges::count_if(series.columns, [&](Id x) { return is_trap_like(draft, x); }) * 2 >
      std::ssize(series.columns);
  std::vector<double> highest;
  for (const Id x : series.columns) highest.push_back(draft.contents(x).most);
  const double usual_most = median_of(highest);
  Id first = no_id;
  Id last = 0;
  for (const Id x : series.columns) {
    if (draft.table.columns[x].over) first = std::min(first, last = x);
  }
  std::erase_if(series.columns, [&](Id x) {
    const Column& column = draft.table.columns[x];
    const auto has_it = [&](const Relation& one) {
      return std::ranges::binary_search(one.parts, x);
    };
    if (!column.part.empty() || (numbered && is_trap_like(draft, x)) ||
        std::ranges::any_of(series.relations, has_it))
      return false;
    const bool is_weather = draft.headings[x].role == Role::unused && fractions(x) > 0.2;
    const bool is_measure = is_weather || (mostly_whole && fractions(x) > 0.75);
    const bool after_total = series.relations.size() == 1 &&
                             series.relations[0].kind == Relation::sum &&
                             x > series.relations[0].result && x > series.relations[0].parts.back();
    // Among numbered traps, a column of another name needs to look like them.
    const Contents& contents = column.contents;
    const bool is_odd = contents.least > 100 * (usual_most + 1) ||
                        (numbered && (unlike_a_catch(rows.numbers(x)) > 0.3 || contents.most <= 1 ||
                                      contents.serial));
    const bool unlike =
        is_measure || is_odd || after_total || (first != no_id && (x > last || x < first));
    series.measures += is_measure ? 1 : 0;
    if (unlike && !is_weather) series.unlike.push_back(x);
    return unlike;
  });
}

}  // namespace

Series series_of(const Draft& draft, Rows& rows) {
  Series series{draft.count_columns, {}, {}, {}, {}};
  if (series.columns.empty()) {
    series.columns = draft.free_columns([&](Id x) { return could_be_trap(draft, x); });
    if (series.columns.empty()) return series;
    drop_times(draft, rows, series);
    drop_summaries(draft, rows, series);
    drop_unlike(draft, rows, series);
    std::ranges::move(running_totals_of(rows, rows.keys(draft.best(Role::area)), series.columns),
                      std::back_inserter(series.relations));
  }
  const auto most_are = [&](const auto& test) {
    return std::ranges::count_if(series.columns, [&](Id x) { return test(draft, x); }) * 2 >
           std::ssize(series.columns);
  };
  const auto is_split = [](const Draft& one, Id x) {
    const std::string subject = one.page.text(one.table.columns[x].subject);
    return !one.table.columns[x].part.empty() || (!subject.empty() && is_digit(subject.back()));
  };
  series.named_as_traps =
      series.columns.size() > 1 && (most_are(is_trap_like) || most_are(is_split));
  series.named_as_species = most_are(is_species) || std::ranges::any_of(series.columns, [&](Id x) {
                              return draft.wanted_species_over(x) != 0 &&
                                     (draft.table.columns[x].part.empty() || is_species(draft, x));
                            });
  return series;
}

std::vector<Id> counted_weeks(const Draft& draft) {
  return draft.free_columns([&](Id x) {
    const Contents& contents = draft.contents(x);
    if (draft.headings[x].role != Role::none || draft.headings[x].meanings.any() ||
        draft.table.columns[x].time || !contents.within(0, 54) || contents.values.size() < 3)
      return false;
    const auto number = [&](std::size_t i) {
      return draft.page.sense(contents.values[i].code).number;
    };
    const double step = number(1) > number(0) ? 1 : -1;
    std::size_t steps = 0;
    for (std::size_t i = 1; i < contents.values.size(); ++i)
      steps += number(i) == number(i - 1) + step ? 1U : 0U;
    const bool has_years =
        !draft.free_columns([&](Id year) { return draft.contents(year).within(1970, 2060); })
             .empty();
    // From 1, they may as well number the rows or the traps.
    return steps * 5 >= (contents.values.size() - 1) * 4 && (has_years || contents.least > 3);
  });
}

std::string spelled_runs(const Draft& draft, const std::vector<Id>& columns) {
  std::string text;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const bool follows = i > 0 && columns[i] == columns[i - 1] + 1;
    if (follows && i + 1 < columns.size() && columns[i + 1] == columns[i] + 1) continue;
    text += (i == 0 ? "" : follows ? "-" : "+") + draft.page.sheet().letters_of(columns[i]);
  }
  return text;
}

}  // namespace sitcalc::traps
