#include <algorithm>
#include <utility>

#include "traps/candidates/series.hpp"
#include "traps/candidates/steps.hpp"
#include "traps/candidates/summaries.hpp"

// What a table may have across the top: times, traps, species, or nothing but its headings.
namespace sitcalc::traps {
namespace {

/// A count whose heading has no other word: not a total, a lone letter, or a trap's name.
bool is_plain_count(const Draft& draft, Id x) {
  const Heading& heading = draft.headings[x];
  const Column& column = draft.table.columns[x];
  if (heading.fit == Fit::named) return heading.is_count() && column.part.empty() && !column.time;
  return heading.is(Role::wild) && !heading.total && !heading.says(Meaning::cumulative) &&
         !column.time && !column.is_one_of_many && column.letter.empty() &&
         (column.part.empty() || column.subject == 0) && !(column.is_crossed && column.name);
}

bool has_plain_counts(const Draft& draft) {
  return !draft.free_columns([&](Id x) { return is_plain_count(draft, x); }).empty();
}

/// A column of numbers among the dates, whose heading is a mistyped date or none at all.
bool is_stray(const Draft& draft, Id x, const std::vector<Id>& times) {
  const Heading& over = draft.page.heading(draft.table.columns[x].over.code);
  const bool is_remark = over.role == Role::unused && over.numbered && over.fit != Fit::exact;
  if ((over.role != Role::none && over.role != Role::week && !is_remark) ||
      draft.headings[x].fit == Fit::named || x < times.front())
    return false;
  return (over.numbered || x < times.back()) && draft.contents(x).numbers > 0 &&
         !over.says(Meaning::mean) && !over.says(Meaning::total);
}

Alternative across(const Draft& draft, Top top, Naming columns, double doubt) {
  const std::array texts{Message("dates"),
                         Message("weeks"),
                         Message("months"),
                         Message("days"),
                         Message("traps: each column is one"),
                         Message("species: each column is one"),
                         Message("only headings: one column has the catch")};
  const auto place = static_cast<std::size_t>(top);
  Alternative one{{texts.at(place), std::string(draft.settings.option_prefix) +
                                        "across=" + std::string(top_names.at(place))},
                  doubt};
  if (!columns.columns.empty()) one.roles.push_back(std::move(columns));
  return one;
}

constexpr std::array unit_roles{Role::date, Role::week, Role::month, Role::day};

Alternative times(const Draft& draft, Top unit, const std::vector<Id>& columns, double doubt) {
  return across(draft, unit, {unit_roles.at(static_cast<std::size_t>(unit)), columns}, doubt);
}

std::vector<Id> time_columns(const Draft& draft, Rows& rows) {
  if (!draft.count_columns.empty()) return draft.count_columns;
  const auto& columns = draft.table.columns;
  std::vector<Id> found = draft.free_columns([&](Id x) {
    const bool is_numbered =
        draft.settings.across && columns[x].number && draft.contents(x).could_be_counts();
    return (columns[x].time || is_numbered) &&
           (draft.headings[x].fit != Fit::named || !columns[x].part.empty());
  });
  // A lone number on the far side of the rows' names heads their own numbers.
  const auto holds_names = [](const Column& one) {
    return one.contents.filled > 1 && one.contents.numbers == 0;
  };
  if (found.size() > 2 && found[0] == 0 && draft.page.sense(columns[0].time.code).is_number() &&
      std::any_of(columns.begin(), columns.begin() + found[1], holds_names))
    found.erase(found.begin());
  if (found.empty()) return found;
  const std::vector<Id> strays = draft.free_columns(
      [&](Id x) { return !std::ranges::binary_search(found, x) && is_stray(draft, x, found); });
  found.insert(found.end(), strays.begin(), strays.end());
  std::ranges::sort(found);
  return without_subtotals(draft, rows, found);
}

/// Bare numbers are weeks, unless they or the words around them suggest months or days.
void add_units(const Draft& draft, const std::vector<Id>& columns, double doubt,
               std::vector<Alternative>& all) {
  const auto number_of = [&](Id x) {
    return draft.page.sense(draft.table.columns[x].time.code).number;
  };
  const double most = number_of(std::ranges::max(columns, {}, number_of));
  const Title& title = draft.table.title;
  Meanings around = title.meanings;
  for (Id x = 0; x < columns.front(); ++x) {
    if (draft.contents(x).numbers == 0) around |= draft.table.columns[x].heading.meanings;
  }
  const bool of_month = title.facts[Role::month] && most > 5 && most <= 31;
  const bool are_days = around.has({Meaning::day, Meaning::day_of_year}) || of_month;
  const auto add = [&](Top unit, double more) {
    all.push_back(times(draft, unit, columns, doubt + more));
  };
  if (most > 53 || draft.settings.start || (are_days && !around.has(Meaning::week)))
    return add(Top::days, 0);
  const bool as_months = most <= 12 && !around.has(Meaning::week);
  if (as_months && around.has(Meaning::month)) return add(Top::months, 0);
  add(Top::weeks, 0.1);
  if (as_months && number_of(columns.front()) == 1)
    add(Top::months, columns.size() == 12 && most == 12 ? 0 : 0.3);
}

bool says_when(const Draft& draft, Role role) {
  return std::ranges::any_of(draft.best(role), [&](Id x) {
    return role == Role::date ? draft.contents(x).dates > 0 : draft.contents(x).values.size() > 1;
  });
}

/// One day's form, with the date above it and a row for each species.
bool is_day_of_species(const Draft& draft) {
  return (draft.table.title.facts[Role::date] || draft.at[Role::date]) &&
         draft.best(Role::trap).empty() && !draft.best(Role::species).empty();
}

/// Returns the least doubt among those that it adds.
double add_times(const Draft& draft, Rows& rows, std::vector<Alternative>& all) {
  const std::vector<Id> columns = time_columns(draft, rows);
  const auto timed =
      std::ranges::find_if(columns, [&](Id x) { return !!draft.table.columns[x].time; });
  if (timed == columns.end()) return 9;
  const Sense& first = draft.page.sense(draft.table.columns[*timed].time.code);
  const bool bare = first.is_number() && !first.could_be_date();
  // Beside a column of dates, 1, 2, 3 and S1, S2 are traps.
  const bool vague = bare || (first.form == Form::week && !first.says(Meaning::week));
  const bool dated = says_when(draft, Role::date) || says_when(draft, Role::week) ||
                     (vague && is_day_of_species(draft));
  const bool has_trap = std::ranges::any_of(
      draft.best(Role::trap), [&](Id x) { return draft.headings[x].fit <= Fit::exact; });
  const bool lone = columns.size() == 1 && (first.form == Form::month || !has_trap);
  const bool few = vague || lone || columns.size() * 2 < draft.width();
  double doubt = dated && (lone || (!has_trap && few)) ? 3 : 0;
  if ((dated || lone) && has_plain_counts(draft)) doubt = 5;
  if (bare) {
    add_units(draft, columns, doubt, all);
  } else {
    const Top unit = first.form == Form::week        ? Top::weeks
                     : first.form == Form::month     ? Top::months
                     : first.form == Form::study_day ? Top::days
                                                     : Top::dates;
    all.push_back(times(draft, unit, columns, doubt));
  }
  return doubt;
}

Alternative traps(const Draft& draft, const Series& series, std::vector<Id> columns, double doubt) {
  std::ranges::sort(columns);
  Alternative one = across(draft, Top::traps, {Role::trap, std::move(columns)}, doubt);
  one.roles.insert(one.roles.end(), series.others.begin(), series.others.end());
  if (!series.named_as_traps && series.columns.size() > 1)
    one.assumed = Message("each column a trap");
  return one;
}

Alternative species(const Draft& draft, const Series& series, double doubt) {
  Alternative one = across(draft, Top::species, {Role::species, series.columns}, doubt);
  one.roles.insert(one.roles.end(), series.others.begin(), series.others.end());
  return one;
}

/// A column that sounds like a total but is none, or that has fractions, may be a trap or not.
void add_variants(const Draft& draft, const Series& series, double doubt,
                  std::vector<Alternative>& all) {
  if (!series.like_totals.empty() && series.like_totals.size() < series.columns.size() &&
      !draft.settings.names(Role::unused)) {
    std::vector<Id> fewer;
    std::ranges::set_difference(series.columns, series.like_totals, std::back_inserter(fewer));
    Alternative& one =
        all.emplace_back(traps(draft, series, fewer, doubt + (series.named_as_traps ? -0.2 : 2)));
    one.answer = {Message("traps, but {0} is a total or a mean", draft.shown(series.like_totals)),
                  draft.naming(Role::unused, series.like_totals, 0).answer.options};
    one.roles.push_back(
        {Role::unused, series.like_totals, Message("It is a summary of the other columns.")});
    one.need = Need::checked;
    one.offered = true;
  }
  if (series.unlike.empty() || draft.page.sheet().is_stacked()) return;
  std::vector<Id> more = series.columns;
  more.insert(more.end(), series.unlike.begin(), series.unlike.end());
  Alternative& one =
      all.emplace_back(traps(draft, series, more, doubt + (series.relations.empty() ? 0.6 : 2)));
  one.answer.text = Message("traps, and {0} is one too", draft.shown(series.unlike));
  one.answer.options += "; " + std::string(draft.settings.option_prefix) +
                        "columns=" + spelled_runs(draft, one.roles[0].columns);
  one.offered = true;
}

/// What speaks against a column for each trap, and against a column for the catch.
std::pair<double, double> doubts_about(const Draft& draft, const Series& series) {
  const auto any_free = [&](const auto& test) {
    return !draft
                .free_columns([&](Id x) {
                  return !std::ranges::binary_search(series.columns, x) &&
                         test(draft.headings[x], draft.contents(x));
                })
                .empty();
  };
  const bool has_trap = any_free([](const Heading& heading, const Contents& contents) {
    return heading.role == Role::trap &&
           (heading.fit <= Fit::exact ||
            (!heading.numbered && !contents.mostly(&Contents::numbers)));
  });
  if (has_trap || has_plain_counts(draft) || series.named_as_species) return {9, 0};
  if (draft.is_off(Role::trap) || series.named_as_traps) return {0, 2.5};
  const bool has_area = any_free([](const Heading& heading, const Contents& contents) {
    return heading.role == Role::area && contents.values.size() > 1 &&
           (heading.fit == Fit::exact || !contents.mostly(&Contents::numbers));
  });
  const bool has_words = any_free([&](const Heading& heading, const Contents& contents) {
    return heading.role == Role::none && contents.numbers == 0 &&
           contents.filled * 2 > draft.table.rows.size();
  });
  const bool worded = std::ranges::any_of(series.columns, [&](Id x) {
    return draft.headings[x].is_count() && !draft.headings[x].total;
  });
  const bool placed = !draft.best(Role::x).empty() && !draft.best(Role::y).empty();
  const bool with_weather = series.measures >= 2 && series.measures * 2 >= series.columns.size();
  if (with_weather || ((has_area || has_words) && (placed || worded)) ||
      (series.columns.size() == 1 &&
       (has_area || has_words ||
        any_free([](const Heading& heading, const Contents&) { return heading.is_count(); }))))
    return {3, 0};
  if (has_area) return {1.3, 0};
  return {0, worded && series.columns.size() <= 3 ? 0.1 : 1.2};
}

/// Traps in one place catch alike, where one species may outnumber most others a hundredfold.
bool are_unequal(const Draft& draft, const Series& series) {
  std::vector<double> sums;
  for (const Id x : series.columns) {
    if (draft.contents(x).numbers * 2 > draft.table.rows.size())
      sums.push_back(draft.contents(x).sum);
  }
  std::ranges::sort(sums);
  return sums.size() >= 6 && sums.back() > 100 * (sums[sums.size() / 2] + 5);
}

/// Under S and E, far more of the second would be sterile insects.
bool are_kinds(const Draft& draft, const Series& series) {
  std::array<double, 2> sums{};
  for (const Id x : series.columns)
    sums.at(draft.headings[x].kind == Kind::sterile ? 1 : 0) += draft.contents(x).sum;
  return sums[1] > 5 * sums[0];
}

/// Returns what speaks against one column for the catch.
double add_series(const Draft& draft, const Series& series, std::vector<Alternative>& all) {
  auto [against_traps, against_count] = doubts_about(draft, series);
  const bool is_lettered = !draft.table.columns[series.columns[0]].letter.empty();
  const bool is_open = !draft.is_off(Role::trap);
  if (is_lettered && against_traps == 0 && is_open) {
    against_traps = are_kinds(draft, series) ? 0.3 : 0;
    against_count = 0.3 - against_traps;
  }
  if (against_traps >= 9) return against_count;
  all.push_back(traps(draft, series, series.columns, against_traps));
  if (against_count < 1 && against_traps < 2 && !is_lettered) all.back().need = Need::checked;
  // Names that are so short that the sex is a letter are more often species' than places'.
  const bool are_codes = std::ranges::any_of(series.columns, [&](Id x) {
    return draft.headings[x].sex != Sex::either &&
           !draft.page.heading(draft.table.columns[x].over.code).is_count();
  });
  if (is_open && !series.named_as_traps && series.columns.size() > 1 && against_traps == 0 &&
      draft.best(Role::species).empty())
    all.emplace_back(species(draft, series, are_codes || are_unequal(draft, series) ? -0.2 : 2))
        .offered = true;
  if (is_open && draft.count_columns.empty() && against_traps < 1)
    add_variants(draft, series, against_traps, all);
  return against_count;
}

Alternatives as_told(const Draft& draft, Rows& rows, Top top) {
  Alternatives found;
  if (top == Top::traps || top == Top::species) {
    Series series = series_of(draft, rows);
    found.relations = series.relations;
    if (series.columns.empty()) return found;
    found.all = {top == Top::traps ? traps(draft, series, series.columns, 0)
                                   : species(draft, series, 0)};
    found.all[0].assumed.reset();
  } else if (const std::vector<Id> columns = time_columns(draft, rows);
             top != Top::none && !columns.empty()) {
    found.all = {times(draft, top, columns, 0)};
  }
  return found;
}

}  // namespace

Alternatives what_runs_across(const Draft& draft, Rows& rows) {
  if (draft.settings.across) return as_told(draft, rows, *draft.settings.across);
  Alternatives found{Message("What runs across the top of sheet {0}?", draft.page.sheet().name())};
  std::vector<Alternative>& all = found.all;
  const double against_times = add_times(draft, rows, all);
  double against_none = against_times < 1 ? 4 : 0;
  const bool dated =
      is_day_of_species(draft) ||
      std::ranges::any_of(std::array{Role::date, Role::set, Role::week, Role::month, Role::day},
                          [&](Role role) { return !draft.best(role).empty() || draft.at[role]; }) ||
      !counted_weeks(draft).empty();
  const Series series = against_times < 1 ? Series() : series_of(draft, rows);
  found.relations = series.relations;
  if (dated && !series.columns.empty() && draft.named[Role::trap].empty() &&
      draft.settings.counts != Counting::rows)
    against_none = add_series(draft, series, all);
  all.push_back(across(draft, Top::none, {}, against_none));
  all.back().need = Need::checked;
  all.back().offered = !series.named_as_traps && series.columns.size() > 1;
  std::ranges::stable_sort(all, {}, &Alternative::doubt);
  return found;
}

void take_across(Draft& draft, const Alternative& across) {
  const std::optional<Top> told = draft.settings.across;
  if (across.roles.empty()) {
    if (told && told != Top::none) {
      draft.ask({Need::asked, Message("The option across is {0}, but no headings of sheet {1} seem "
                                      "to be. Name their columns, as in columns=D-AZ.",
                                      top_names.at(static_cast<std::size_t>(*told)),
                                      draft.page.sheet().name())});
    }
    if (draft.named[Role::wild].empty())
      draft.name(Role::wild, draft.named[Role::wild] = draft.count_columns);
    return;
  }
  const Role role = across.roles[0].role;
  const std::vector<Id>& columns = across.roles[0].columns;
  draft.take({{}, 0, {across.roles.begin() + 1, across.roles.end()}});
  for (const Id x : across.columns(Role::ftd)) {
    draft.layout.average = std::exchange(draft.at[Role::ftd], {}).column;
    draft.use(x, Role::unused, Message("It is the mean of the other columns."));
  }
  if (role == Role::species) {
    draft.species_across = true;
    draft.name(Role::wild, draft.named[Role::wild] = columns);
    return;
  }
  draft.layout.across = role == Role::trap ? Across::traps : Across::times;
  for (const Id x : columns) draft.use(x, Role::wild, {});
  // Beside a column per week, "Total days" on the right is the season's.
  for (const Id x : draft.free_columns([&](Id one) { return one > columns.front(); })) {
    const Heading& heading = draft.headings[x];
    if (role != Role::trap && columns.size() > 1 && heading.fit != Fit::named &&
        (heading.role == Role::days || heading.role == Role::trap_days))
      draft.use(x, Role::unused, Message("It is a summary of the other columns."));
  }
}

}  // namespace sitcalc::traps
