#include <algorithm>
#include <bit>
#include <optional>
#include <tuple>
#include <utility>

#include "traps/schema/steps.hpp"

// The trap is the column, or the fewest columns, that repeat from date to date and tell one date's
// rows apart.
namespace sitcalc::traps {
namespace {

/// How much a column's heading, or else its kind, suggests that it names traps.
enum class Hint { trap, identifier, place, type, coordinates, words, numbers };

struct NamePart {
  std::vector<Id> columns;
  Hint hint = Hint::words;
  RowKeys keys = {};
};

struct Key {
  std::vector<Id> columns;
  /// The weakest of its parts'.
  Hint hint = Hint::place;
  std::size_t parts = 0;
  std::size_t repeats = 0;
  std::size_t traps = 0;
  bool recurs = false;
};

std::optional<Hint> hint_of(const Draft& draft, Id x) {
  const Heading& heading = draft.headings[x];
  const Contents& contents = draft.contents(x);
  const Role used = draft.layout.uses[x].role;
  if (used == Role::type) return Hint::type;
  if (used != Role::none || heading.fit == Fit::named || contents.filled == 0 ||
      draft.table.columns[x].time || contents.mostly(&Contents::likely_dates)) {
    return std::nullopt;
  }
  if (heading.role == Role::trap) return Hint::trap;
  if (heading.role == Role::area) return Hint::place;
  if (heading.role == Role::type) return Hint::type;
  const bool numeric = contents.mostly(&Contents::numbers);
  // A lone "Number" is a count or a trap's number.
  if (heading.role != Role::none &&
      !(heading.is_count() && heading.fit == Fit::weak && heading.sex == Sex::either) &&
      (numeric || heading.fit <= Fit::exact)) {
    return std::nullopt;
  }
  if (heading.says(Meaning::spot)) return Hint::place;
  if (heading.says(Meaning::identifier) && is_wholly(words_of(draft.table.columns[x].text), {}))
    return Hint::identifier;
  if (contents.mostly(&Contents::answers) || heading.says(Meaning::clock)) return std::nullopt;
  if (!numeric) return Hint::words;
  // Coordinates under headings that we do not know have more decimals than the weather.
  return contents.mostly(&Contents::wholes) ? Hint::numbers : Hint::coordinates;
}

std::vector<NamePart> candidates_of(const Draft& draft, Rows& rows, const std::vector<Id>& taken) {
  constexpr std::size_t most = 7;
  std::vector<NamePart> parts;
  for (Id x = 0; x < draft.width(); ++x) {
    const auto hint = hint_of(draft, x);
    if (!hint || std::ranges::count(taken, x) > 0) continue;
    if (draft.contents(x).values.size() > 1 || hint <= Hint::identifier)
      parts.push_back({{x}, hint == Hint::coordinates ? Hint::numbers : *hint});
  }
  if (draft.at[Role::x] && draft.at[Role::y])
    parts.push_back({{draft.at[Role::y].column, draft.at[Role::x].column}, Hint::coordinates});
  std::ranges::stable_sort(parts, {}, [&](const NamePart& part) {
    const std::size_t values = draft.contents(part.columns[0]).values.size();
    return std::pair(part.hint, part.hint == Hint::numbers ? values : 0);
  });
  parts.resize(std::min(parts.size(), most));
  for (NamePart& part : parts) part.keys = rows.keys(part.columns);
  return parts;
}

/// Tries the sets of up to three parts beside the columns that are already in the name.
class KeySearch {
 public:
  KeySearch(const Draft& draft, Rows& rows, const std::vector<Id>& taken)
      : parts_(candidates_of(draft, rows, taken)),
        base_(rows.keys(taken)),
        times_(rows.times()),
        items_(rows.items()),
        one_time_(times_.distinct() <= 1) {}

  [[nodiscard]] const std::vector<NamePart>& parts() const { return parts_; }
  [[nodiscard]] std::size_t rows() const { return items_.keys.size(); }

  [[nodiscard]] Key key_of(unsigned set) const {
    Key key;
    RowKeys keys = base_;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      if ((set >> i & 1U) == 0) continue;
      keys = keys.with(parts_[i].keys);
      key.hint = key.parts++ == 0 ? parts_[i].hint : std::max(key.hint, parts_[i].hint);
      key.columns.insert(key.columns.end(), parts_[i].columns.begin(), parts_[i].columns.end());
    }
    if (key.hint != Hint::coordinates) std::ranges::sort(key.columns);
    key.repeats = keys.with(items_).repeats();
    key.traps = keys.distinct();
    const std::size_t visits = keys.with(times_).distinct();
    // Counts tell rows apart too, by chance, but do not come round again as names do.
    key.recurs = key.hint == Hint::numbers
                     ? key.traps * 5 <= visits * 3 && key.repeats * 50 <= rows()
                     : one_time_ || key.traps * 5 <= visits * 4;
    return key;
  }

  /// The smallest that recurs and leaves about as few repeats as any, or else one that does not
  /// recur.
  [[nodiscard]] std::optional<Key> best() const {
    std::vector<Key> keys;
    for (int size = 1; size <= 3; ++size) {
      for (unsigned set = 1; set < 1U << parts_.size(); ++set) {
        if (std::popcount(set) != size) continue;
        Key key = key_of(set);
        if (key.recurs || (size == 1 && key.hint != Hint::numbers)) keys.push_back(std::move(key));
      }
      if (std::ranges::any_of(keys, [](const Key& key) { return key.recurs && key.repeats == 0; }))
        break;
    }
    const auto works = [&](const Key& key) { return key.recurs && key.repeats * 5 <= rows(); };
    if (std::ranges::any_of(keys, works)) std::erase_if(keys, std::not_fn(works));
    if (keys.empty()) return std::nullopt;
    const std::size_t enough = std::ranges::min(keys, {}, &Key::repeats).repeats + rows() / 50;
    return std::ranges::min(keys, {}, [&](const Key& key) {
      return std::tuple(key.repeats > enough, key.parts, key.hint, key.traps);
    });
  }

 private:
  std::vector<NamePart> parts_;
  RowKeys base_;
  RowKeys times_;
  RowKeys items_;
  bool one_time_;
};

std::vector<Id> area_of(const Draft& draft) {
  if (!draft.at[Role::area].is_column()) return {};
  return {draft.at[Role::area].column};
}

void name_by(Draft& draft, const std::vector<Id>& columns, const Message& why) {
  // An area that is part of the name stays the area, if another part can stand for the trap.
  const bool any_free = std::ranges::any_of(columns, [&](Id x) { return draft.is_free(x); });
  for (const Id x : columns) {
    if (draft.is_free(x) || (!any_free && draft.layout.uses[x].role == Role::area))
      draft.use(x, Role::trap, why);
  }
  // A row has a trap if it has the part that most rows have, or that the user named last.
  const auto filled = [&](Id x) {
    return draft.named[Role::trap].empty() ? draft.contents(x).filled : 0;
  };
  draft.at[Role::trap] =
      Binding(*std::ranges::max_element(columns.rbegin(), columns.rend(), {}, filled));
  if (columns.size() > 1) draft.layout.trap_parts = columns;
}

Message shown_together(const Draft& draft, const std::vector<Id>& columns) {
  std::vector<Message> names;
  names.reserve(columns.size());
  for (const Id x : columns) names.push_back(draft.shown(x));
  return in_a_row(names, "{0} + {1}");
}

void assume_names(Draft& draft, const KeySearch& search, const std::vector<Id>& columns) {
  name_by(draft, columns, Message("It tells one date's rows apart."));
  const Message names = shown_together(draft, columns);
  Question question{Need::offered,
                    Message("The traps were told apart by {0}. Is it another column?", names)};
  question.assumed = Message("traps by {0}", names);
  for (unsigned i = 0; i < search.parts().size() && question.answers.size() < 2; ++i) {
    const NamePart& part = search.parts()[i];
    if (part.columns == columns || part.hint > Hint::words || part.hint == Hint::type) continue;
    if (const Key key = search.key_of(1U << i); !key.recurs || key.repeats * 5 > search.rows())
      continue;
    draft.offer(question, Role::trap, part.columns, shown_together(draft, part.columns));
  }
  draft.ask(std::move(question));
}

/// "No. of trap" with 1 in nearly every row is how many there were, not which.
bool counts_traps(const Draft& draft, Rows& rows, Id x) {
  const Contents& contents = draft.contents(x);
  const auto words = words_of(draft.table.columns[x].text);
  if (!draft.at[Role::area].is_column() || !contents.within(1, 1000) ||
      contents.values.size() < 2 || words.size() < 2 || !words.back().means(Meaning::trap) ||
      draft.headings[x].says(Meaning::identifier)) {
    return false;
  }
  const auto usual = std::ranges::max(contents.values, {}, &Contents::Value::times);
  if (draft.page.sense(usual.code).number != 1 ||
      usual.times * std::size_t{10} < contents.filled * 9)
    return false;
  const RowKeys sites = rows.items().with(rows.keys(area_of(draft)));
  return sites.distinct() + (contents.filled - usual.times) / 2 >=
         sites.with(rows.keys({&x, 1})).distinct();
}

/// The traps' own column does not tell rows apart: trap A is on every tree.
void complete_name(Draft& draft, Rows& rows, Id trap) {
  std::vector<Id> taken = area_of(draft);
  taken.push_back(trap);
  bool any = false;
  for (Id x = 0; x < draft.width() && !any; ++x) any = hint_of(draft, x).has_value();
  const std::size_t repeats = any ? rows.items().with(rows.keys(taken)).repeats() : 0;
  if (repeats < 2 || repeats * 10 < rows.size()) return;
  const KeySearch search(draft, rows, taken);
  const auto key = search.best();
  if (!key || !key->recurs || key->repeats * 4 > repeats) return;
  const Id first = key->columns[0];
  if (key->parts == 1 && !draft.at[Role::species] && !draft.is_off(Role::species) &&
      draft.contents(first).mostly(&Contents::binomials)) {
    draft.bind(Role::species, first);
    return;
  }
  std::vector<Id> columns = key->columns;
  columns.push_back(trap);
  const bool in_doubt = key->hint >= Hint::words && !draft.settings.add_repeats;
  if (draft.settings.add_repeats == true && key->hint >= Hint::words) return;
  name_by(draft, columns, Message("It tells one date's rows apart."));
  const Message names = shown_together(draft, columns);
  Question question{
      in_doubt && key->hint == Hint::words ? Need::asked : Need::offered,
      Message("A trap has several rows on one date, which differ under {0}. What are they?",
              shown_together(draft, key->columns))};
  if (question.need == Need::asked) {
    draft.offer(question, Role::trap, columns, Message("different traps"));
  } else {
    question.assumed = Message("traps by {0}", names);
  }
  if (in_doubt && !draft.at[Role::species])
    draft.offer(question, Role::species, key->columns, Message("different species"));
  if (in_doubt)
    question.answers.push_back({Message("parts of one catch, to be added"), "repeats=add"});
  draft.ask(std::move(question));
}

/// Returns false if no heading that says "trap" will do.
bool bind_headed_trap(Draft& draft, Rows& rows) {
  std::vector<Id> traps = draft.best(Role::trap);
  std::erase_if(traps, [&](Id x) {
    if (draft.is_off(Role::traps) || draft.at[Role::traps] || !counts_traps(draft, rows, x))
      return false;
    draft.bind(Role::traps, x, Message("It is 1 in nearly every row."));
    return true;
  });
  if (traps.empty() || draft.headings[traps[0]].fit > Fit::exact) return false;
  if (traps.size() > 1) {
    const RowKeys items = rows.items().with(rows.keys(area_of(draft)));
    std::vector<std::tuple<std::size_t, std::size_t, Id>> ranked;
    ranked.reserve(traps.size());
    for (const Id& x : traps)
      ranked.emplace_back(items.with(rows.keys({&x, 1})).repeats(), draft.contents(x).values.size(),
                          x);
    traps = {std::get<Id>(std::ranges::min(ranked))};
  }
  name_by(draft, traps, draft.reason_for(Role::trap, traps[0]));
  complete_name(draft, rows, traps[0]);
  return true;
}

/// Nothing names the traps: the sheet is one trap's, or each row of a date is another's.
void leave_unnamed(Draft& draft, const KeySearch& search, bool one_a_date) {
  const Label& titled = draft.table.title.facts[Role::trap];
  draft.layout.traps_by_order = !one_a_date;
  if (one_a_date) {
    draft.at[Role::trap] = Binding(titled ? titled : Label{draft.page.name(), draft.table.top, 0});
    if (!titled) draft.layout.likeness = Likeness::one_series;
  }
  // Until the dates are settled, rows cannot be told apart.
  const bool dates_open = has_need(draft.layout.questions, Need::asked) ||
                          (!draft.is_dated() && draft.settings.period != PeriodKind::all);
  if (draft.is_off(Role::trap) || (one_a_date && titled) || dates_open) return;
  const bool sure = one_a_date || draft.layout.across == Across::times;
  Question question{sure ? Need::offered : Need::asked,
                    Message("No column of sheet {0} seems to name the traps. Does one?",
                            draft.page.sheet().name())};
  const bool has_effort = !draft.best(Role::traps).empty() ||
                          !draft.best(Role::trap_days).empty() || draft.at[Role::traps];
  if (sure && !has_effort)
    question.assumed = one_a_date ? Message("one trap") : Message("each row a trap");
  if (!sure)
    draft.offer(question, Role::trap, {}, Message("no: each row of a date is a different trap"));
  for (const NamePart& part : search.parts()) {
    if (!sure || part.hint < Hint::numbers)
      draft.offer(question, Role::trap, part.columns, shown_together(draft, part.columns));
  }
  draft.ask(std::move(question));
}

void bind_by_contents(Draft& draft, Rows& rows) {
  const std::vector<Id> area = area_of(draft);
  const KeySearch search(draft, rows, area);
  const Key bare = search.key_of(0);
  std::optional<Key> key = draft.is_off(Role::trap) ? std::nullopt : search.best();
  const bool bare_works =
      bare.repeats <= (key && key->recurs ? key->repeats + search.rows() / 50 : search.rows() / 5);
  // Where the dates and areas suffice, another column needs a heading that speaks for it.
  const bool is_headed =
      key && (key->hint == Hint::trap ||
              (key->hint <= (area.empty() ? Hint::coordinates : Hint::identifier) &&
               key->hint != Hint::type && (key->recurs || area.empty())) ||
              (area.empty() && key->hint == Hint::words && key->recurs));
  if (key && (bare_works ? !is_headed : key->repeats * 2 > bare.repeats)) key.reset();
  if (!key && (area.empty() || !bare_works || draft.is_off(Role::trap))) {
    leave_unnamed(draft, search, bare_works);
    return;
  }
  // A type or a plain number says little without its place.
  std::vector<Id> columns = key ? key->columns : area;
  if (key && key->hint == Hint::type && key->parts == 1)
    columns.insert(columns.begin(), area.begin(), area.end());
  if (const Binding& type = draft.at[Role::type];
      type.is_column() && std::ranges::count(columns, type.column) == 0) {
    const RowKeys named = rows.items().with(rows.keys(area)).with(rows.keys(columns));
    if (named.with(rows.keys({&type.column, 1})).repeats() < named.repeats())
      columns.push_back(type.column);
  }
  if (!key || key->hint > Hint::identifier) draft.layout.likeness = Likeness::sites;
  if (key && key->hint == Hint::trap && columns.size() == 1) {
    name_by(draft, columns, draft.reason_for(Role::trap, columns[0]));
  } else {
    assume_names(draft, search, columns);
  }
}

/// Names in the form of species' that come several to a date are species, before they are traps.
void find_unheaded_species(Draft& draft) {
  if (draft.at[Role::species] || draft.is_off(Role::species)) return;
  const std::vector<Id> named = draft.free_columns([&](Id x) {
    return draft.headings[x].role == Role::none &&
           draft.contents(x).binomials * 5 > draft.contents(x).filled * 4;
  });
  if (named.size() == 1 && draft.contents(named[0]).values.size() > 1)
    draft.bind(Role::species, named[0]);
}

}  // namespace

void bind_trap(Draft& draft, Rows& rows) {
  draft.layout.likeness = Likeness::traps;
  if (draft.at[Role::trap]) return;
  if (const std::vector<Id>& named = draft.named[Role::trap]; !named.empty()) {
    name_by(draft, named, draft.reason_for(Role::trap, named[0]));
    return;
  }
  if (bind_headed_trap(draft, rows)) return;
  // "Traps" heads their numbers as often as how many there were.
  for (const Id x : draft.best(Role::traps)) {
    const RowKeys rest = rows.items().with(rows.keys(area_of(draft)));
    if (draft.headings[x].fit != Fit::named && !draft.headings[x].says(Meaning::filler) &&
        rest.repeats() > 0 && rest.with(rows.keys({&x, 1})).repeats() == 0 &&
        draft.contents(x).least <= 1) {
      draft.headings[x].role = Role::trap;
    }
  }
  find_unheaded_species(draft);
  bind_by_contents(draft, rows);
}

}  // namespace sitcalc::traps
