#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <unordered_set>
#include <utility>

#include "traps/candidates/steps.hpp"
#include "traps/candidates/trap_columns.hpp"

// The trap is the column, or the fewest columns, that repeat from date to date and tell one date's
// rows apart.
namespace sitcalc::traps {
namespace {

/// Columns that may name the traps, beside the area.
struct Key {
  std::vector<Id> columns;
  RowKeys keys;
  double weakest = 0;
  double strongest = 9;
  double doubt = 0;
  /// The share of rows that repeat an earlier one's trap and time.
  double repeats = 0;
  bool recurs = false;
  /// Nearly every row has its own, as a record's number is.
  bool is_records = false;

  /// Near to the judge's score, and only for making a short list.
  [[nodiscard]] double promise() const { return doubt + 4 * std::sqrt(repeats) + (recurs ? 0 : 1); }
};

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
  const RowKeys sites = rows.items().with(rows.traps());
  return sites.distinct() + (contents.filled - usual.times) / 2 >=
         sites.with(rows.keys({&x, 1})).distinct();
}

bool is_nearly_all_ones(const Contents& contents) {
  return contents.values.size() <= 4 &&
         std::abs(contents.sum / static_cast<double>(contents.numbers) - 1) <= 0.1 &&
         contents.numbers >= 10;
}

/// It is said to, or no column could be its count.
bool has_row_per_insect(const Draft& draft) {
  const auto could_be_count = [&](Id x) {
    const Heading& heading = draft.headings[x];
    const Contents& contents = draft.contents(x);
    if (heading.is_count() && heading.fit < Fit::weak) return true;
    return draft.could_count(x) && heading.role != Role::unused &&
           contents.mostly(&Contents::wholes) && !is_nearly_all_ones(contents);
  };
  return draft.settings.counts == Counting::rows ||
         (draft.layout.across == Across::nothing && draft.free_columns(could_be_count).empty());
}

class TrapFinder {
 public:
  TrapFinder(const Draft& draft, Rows& rows)
      : draft_(draft),
        rows_(rows),
        times_(rows.times()),
        items_(rows.items()),
        one_time_(times_.distinct() <= 1),
        by_rows_(has_row_per_insect(draft)) {
    if (const Binding& pool = draft.at[Role::pool]; pool.is_column())
      pools_ = rows.keys({&pool.column, 1});
    bare_.keys = rows.traps();
    measure(bare_);
  }

  std::vector<Alternative> find() {
    if (!draft_.is_off(Role::trap)) find_parts();
    const bool is_plain = headed_ && std::ranges::any_of(parts_, [](const Key& one) {
                            return one.weakest == hint::trap && one.repeats < 0.02 && one.recurs;
                          });
    std::vector<Key> keys = parts_;
    if (is_plain) std::erase_if(keys, [](const Key& one) { return one.weakest > hint::trap; });
    for (std::size_t from = 0, size = 1; size < 3 && !is_plain; ++size) from = extend(keys, from);
    std::ranges::stable_sort(keys, {}, &Key::promise);
    if (draft_.layout.across == Across::traps) {
      add_areas(keys);
    } else {
      add_names(keys);
    }
    add_runs();
    std::ranges::stable_sort(all_, {}, &std::pair<double, Alternative>::first);
    std::vector<Alternative> all;
    for (auto& [promise, one] : all_) all.push_back(std::move(one));
    return all;
  }

 private:
  [[nodiscard]] double size() const {
    return static_cast<double>(std::max<std::size_t>(1, items_.keys.size()));
  }

  void measure(Key& key) const {
    const RowKeys readings = key.keys.with(items_);
    const auto repeats = static_cast<double>(readings.repeats());
    const double unexplained =
        pools_ && repeats > 0 ? static_cast<double>(readings.with(*pools_).repeats()) : repeats;
    key.repeats = by_rows_ ? 0 : (unexplained + 0.06 * (repeats - unexplained)) / size();
    const auto traps = static_cast<double>(key.keys.distinct());
    const auto visits = static_cast<double>(key.keys.with(times_).distinct());
    // Counts tell rows apart too, by chance, but do not come round again as names do.
    key.recurs =
        key.weakest == hint::numbers ? traps <= 0.6 * visits : one_time_ || traps <= 0.8 * visits;
    const bool names_insects = by_rows_ && repeats < 0.05 * size() &&
                               static_cast<double>(items_.repeats()) > 0.5 * size() &&
                               traps > 0.3 * size();
    key.is_records = !one_time_ && size() >= (draft_.is_itemised() ? 3 : 8) &&
                     (traps > 0.9 * size() || names_insects);
  }

  [[nodiscard]] Key joined(const Key& key, const Key& part) const {
    Key both{key.columns, key.keys.with(part.keys), std::max(key.weakest, part.weakest),
             std::min(key.strongest, part.strongest)};
    both.columns.insert(both.columns.end(), part.columns.begin(), part.columns.end());
    if (part.weakest != hint::coordinates) std::ranges::sort(both.columns);
    measure(both);
    const auto parts =
        static_cast<double>(both.columns.size()) -
        (part.weakest == hint::coordinates || key.weakest == hint::coordinates ? 2 : 1);
    both.doubt = both.weakest + 0.3 * parts;
    if (headed_ && both.strongest > hint::trap) both.doubt += 2.2;
    if (both.is_records && (both.strongest != hint::trap || parts > 0) &&
        both.weakest != hint::place && both.weakest != hint::coordinates)
      both.doubt += 2.5;
    if (both.weakest >= hint::words && bare_.repeats < 0.02 &&
        (draft_.at[Role::area] || both.weakest == hint::numbers) && !by_rows_)
      both.doubt += 1;
    // A type says little without its place, and a key must do half of what there is to do.
    if (both.weakest == hint::type && parts == 0 && !draft_.at[Role::area]) both.doubt += 0.5;
    if (both.strongest > hint::coordinates && 1 - both.repeats < std::sqrt(1 - bare_.repeats) &&
        bare_.repeats > 0.2)
      both.doubt += 2;
    return both;
  }

  void find_parts() {
    constexpr std::size_t most = 24;
    std::vector<Key> parts;
    for (Id x = 0; x < draft_.width(); ++x) {
      const auto hint = hint_of(draft_, x);
      if (!hint || (draft_.contents(x).values.size() < 2 && hint > hint::identifier)) continue;
      if (draft_.headings[x].is(Role::trap) && !draft_.is_off(Role::traps) &&
          draft_.best(Role::traps).empty() && counts_traps(draft_, rows_, x)) {
        traps_ = {x};
        continue;
      }
      parts.push_back({{x}, {}, *hint, *hint});
      headed_ = headed_ || draft_.headings[x].is(Role::trap);
    }
    if (draft_.at[Role::x] && draft_.at[Role::y])
      parts.push_back({{draft_.at[Role::y].column, draft_.at[Role::x].column},
                       {},
                       hint::coordinates,
                       hint::coordinates});
    std::ranges::stable_sort(parts, {}, [&](const Key& part) {
      return std::pair(part.weakest, part.weakest == hint::numbers
                                         ? draft_.contents(part.columns[0]).values.size()
                                         : 0);
    });
    parts.resize(std::min(parts.size(), most));
    for (Key& part : parts) {
      part.keys = rows_.keys(part.columns);
      parts_.push_back(joined(bare_, part));
      if (part.weakest == hint::trap && parts_.back().repeats < 0.02 && parts_.back().recurs &&
          headed_)
        break;
    }
  }

  /// Adds a part to the few most promising keys that leave repeats. Returns where the new ones
  /// start.
  std::size_t extend(std::vector<Key>& keys, std::size_t from) const {
    std::vector<Key> beam(keys.begin() + static_cast<std::ptrdiff_t>(from), keys.end());
    std::erase_if(beam, [&](const Key& one) {
      return one.repeats < 0.02 && (!by_rows_ || one.columns.size() > 1);
    });
    std::ranges::stable_sort(beam, {}, &Key::promise);
    beam.resize(std::min<std::size_t>(beam.size(), 4));
    from = keys.size();
    std::set<std::set<Id>> seen;
    for (const Key& key : beam) {
      for (const Key& part : parts_) {
        std::set<Id> columns(key.columns.begin(), key.columns.end());
        columns.insert(part.columns.begin(), part.columns.end());
        // The user has said that such rows are parts of one catch.
        const bool is_settled = draft_.settings.add_repeats == true &&
                                key.strongest == hint::trap && part.weakest >= hint::words;
        if (columns.size() == key.columns.size() || !seen.insert(columns).second || is_settled)
          continue;
        Key both = joined(key, part);
        // Where each row is an insect, nothing shows how many traps a place has.
        const bool splits =
            by_rows_ && key.weakest <= hint::place && part.weakest <= hint::words && both.recurs &&
            both.keys.distinct() > std::max(key.keys.distinct(), part.keys.distinct());
        const bool is_one_trap = key.strongest == hint::trap && key.keys.distinct() == 1;
        const double before = is_one_trap ? key.repeats : std::min(key.repeats, part.repeats);
        if (splits || both.repeats < 0.8 * before - 0.01) keys.push_back(std::move(both));
      }
    }
    return from;
  }

  Alternative& add(Alternative one, double repeats) {
    if (!traps_.empty())
      one.roles.push_back({Role::traps, traps_, Message("It is 1 in nearly every row.")});
    return all_.emplace_back(one.doubt + 4 * std::sqrt(repeats), std::move(one)).second;
  }

  /// Where a record's own number could pass for the trap, its rival must explain the repeats.
  void offer_adding(Alternative& one) const {
    if (headed_ || draft_.settings.add_repeats || std::ranges::none_of(parts_, &Key::is_records))
      return;
    one.answer = {Message("{0}, with each visit's rows added up", one.answer.text),
                  one.answer.options + "; repeats=add"};
    one.way = Way::adding;
    one.unprovable = true;
  }

  void add_key(const Key& key) {
    std::vector<Id> columns = key.columns;
    if (key.weakest == hint::type && columns.size() == 1 && draft_.at[Role::area].is_column())
      columns.insert(columns.begin(), draft_.at[Role::area].column);
    Alternative& one =
        add(draft_.naming(Role::trap, columns, key.doubt), key.repeats + (key.recurs ? 0 : 0.06));
    if (key.repeats > 0.2) offer_adding(one);
    one.offered = !headed_ && key.recurs && key.repeats <= 0.2 && key.weakest <= hint::words &&
                  key.weakest != hint::type;
    if (key.weakest == hint::trap && columns.size() == 1) return;
    one.roles[0].why = Message("It tells one date's rows apart.");
    one.assumed = Message("traps by {0}", draft_.shown(columns));
    if (!headed_ || by_rows_ || key.strongest > hint::trap || key.weakest != hint::words) return;
    // Words that tell a trap's rows apart may as well be species.
    one.unprovable = true;
    one.need = Need::asked;
    const auto trap =
        std::ranges::find_if(columns, [&](Id x) { return draft_.headings[x].role == Role::trap; });
    std::vector<Id> others = columns;
    std::erase(others, *trap);
    if (draft_.at[Role::species] || draft_.settings.names(Role::species) || others.size() > 1)
      return;
    const bool are_names = draft_.contents(others[0]).mostly(&Contents::binomials);
    Alternative& species =
        add(draft_.naming(Role::species, others, are_names ? 0.01 : key.doubt + 0.01), key.repeats);
    species.answer.text =
        Message("{0}, and {1} has the species", draft_.shown(*trap), draft_.shown(others));
    species.roles.push_back({Role::trap, {*trap}});
  }

  /// Where a visit has several rows even so, its "areas" may be more of them: a hut's rooms.
  void add_without_area(const std::vector<Key>& keys) {
    const auto key = std::ranges::find_if(
        keys, [](const Key& one) { return one.recurs && one.columns.size() == 1; });
    if (key == keys.end() || key->repeats <= 0.5 || !draft_.at[Role::area].is_column() ||
        draft_.settings.names(Role::area))
      return;
    Alternative& one = add(draft_.naming(Role::trap, key->columns, 20), key->repeats);
    one.answer = {Message("{0}, and {1} is no area", one.answer.text,
                          draft_.shown(draft_.at[Role::area].column)),
                  one.answer.options + "; " + draft_.naming(Role::area, {}, 0).answer.options};
  }

  void add_names(std::vector<Key> keys) {
    constexpr std::size_t most = 6;
    std::erase_if(keys, [](const Key& one) {
      // More columns that still leave over two rows a visit are more likely classes of the catch.
      return (one.weakest == hint::numbers && (!one.recurs || one.repeats > 0.02)) ||
             (one.weakest >= hint::words && one.columns.size() > 1 && one.repeats > 0.5);
    });
    for (std::size_t i = 0; i < keys.size(); ++i) {
      if (i < most || (keys[i].weakest == hint::trap && keys[i].columns.size() == 1))
        add_key(keys[i]);
    }
    add_without_area(keys);
    bool is_enough =
        draft_.layout.areas_by_run ||
        bare_.repeats <=
            (draft_.is_off(Role::trap) && draft_.layout.across == Across::times ? 0 : 0.2);
    const Binding& area = draft_.at[Role::area];
    const bool has_area =
        area.is_column() && draft_.contents(area.column).filled > 0 && !draft_.is_off(Role::trap);
    if (has_area) {
      const double doubt = (by_rows_ ? 0.35 : 0.28) + (headed_ ? 2.2 : 0);
      Alternative& one = add(draft_.naming(Role::trap, {area.column}, doubt), bare_.repeats);
      one.roles[0].why = Message("It tells one date's rows apart.");
      one.assumed = Message("traps by {0}", draft_.shown(area.column));
      if (!is_enough) offer_adding(one);
    }
    if (draft_.layout.across == Across::times && bare_.repeats > 0 && (headed_ || has_area))
      is_enough = false;
    if ((headed_ && (draft_.layout.across != Across::times || all_[0].first < 0.3)) ||
        (has_area && is_enough))
      return;
    add_none(keys, is_enough);
  }

  /// The sheet is of one trap, if that `is_enough` to explain its rows. Else each row is another.
  void add_none(const std::vector<Key>& keys, bool is_enough) {
    const bool is_named =
        std::ranges::any_of(keys, [](const Key& one) { return one.strongest <= hint::place; });
    const bool titled = static_cast<bool>(draft_.table.title.facts[Role::trap]);
    const double as_one = titled ? 0.1 : is_named ? 2.8 : 0.7;
    Alternative& none =
        add(draft_.naming(Role::trap, {}, is_enough ? as_one : 4.4), is_enough ? bare_.repeats : 0);
    none.answer.text = is_enough ? Message("nothing: the sheet is of one trap")
                                 : Message("nothing: each row of a date is a different trap");
    const bool has_effort =
        !draft_.best(Role::traps).empty() || !draft_.best(Role::trap_days).empty();
    if (!has_effort && !titled && !draft_.is_off(Role::trap))
      none.assumed = is_enough ? Message("one trap") : Message("each row a trap");
    if (is_enough) return;
    none.way = Way::by_order;
    none.offered = draft_.layout.across == Across::times;
    // Until there are dates, rows cannot be told apart.
    none.unprovable = !none.offered && !draft_.is_off(Role::trap) &&
                      (draft_.is_dated() || draft_.settings.period == PeriodKind::all);
    if (std::ranges::none_of(keys,
                             [&](const Key& one) { return one.repeats * 2 <= bare_.repeats; }))
      none.need = Need::asked;
  }

  /// With a column for each trap, what tells one date's rows apart is their area.
  void add_areas(const std::vector<Key>& keys) {
    add({{Message("nothing: they are repeats"), draft_.settings.option_for(Role::area) + "none"}},
        bare_.repeats);
    for (const Key& key : keys) {
      if (draft_.at[Role::area] || draft_.settings.names(Role::area) || key.columns.size() > 1 ||
          !key.recurs || key.repeats * 4 >= bare_.repeats || all_.size() > 3)
        continue;
      add(draft_.naming(Role::area, key.columns, key.doubt), key.repeats).unprovable = true;
    }
  }

  /// Dates that start again, where nothing else tells the runs apart.
  void add_runs() {
    if (draft_.at[Role::area] || draft_.settings.names(Role::area) || all_.empty() || one_time_ ||
        draft_.settings.add_repeats == true)
      return;
    const auto& [promise, best] =
        *std::ranges::min_element(all_, {}, &std::pair<double, Alternative>::first);
    const RowKeys readings = items_.with(rows_.keys(best.columns(Role::trap)));
    const std::size_t repeats = readings.repeats();
    if (static_cast<double>(repeats) < 0.3 * size()) return;
    std::unordered_set<std::uint64_t> seen;
    std::size_t restarts = 0;
    RowKeys runs_of;
    for (const std::uint64_t key : readings.keys) {
      if (!seen.insert(key).second) {
        ++restarts;
        seen = {key};
      }
      runs_of.keys.push_back(restarts);
    }
    // Each run has at least three dates, and most of those that the others have.
    const double times_in_a_run =
        static_cast<double>(runs_of.with(times_).distinct()) / static_cast<double>(restarts + 1);
    if (times_in_a_run < 3 || 2 * times_in_a_run < static_cast<double>(times_.distinct())) return;
    Alternative runs{{Message("each run of dates is a different site"),
                      draft_.settings.option_for(Role::area) + "runs"},
                     (best.way == Way::by_order ? 0.7 : best.doubt) + 1.3,
                     best.roles,
                     Way::runs};
    runs.unprovable = true;
    runs.assumed = Message("each run of dates a site");
    add(std::move(runs), 0);
  }

  const Draft& draft_;
  Rows& rows_;
  RowKeys times_;
  RowKeys items_;
  std::optional<RowKeys> pools_;
  bool one_time_;
  bool by_rows_;
  /// A heading says "trap", and no more.
  bool headed_ = false;
  /// The column of how many traps there were, if its heading says "trap".
  std::vector<Id> traps_;
  Key bare_;
  std::vector<Key> parts_;
  std::vector<std::pair<double, Alternative>> all_;
};

}  // namespace

Alternatives which_trap(const Draft& draft, Rows& rows) {
  if (draft.at[Role::trap]) return {};
  if (const std::vector<Id>& named = draft.named[Role::trap]; !named.empty())
    return {{}, {draft.naming(Role::trap, named, 0)}};
  Alternatives found{draft.layout.across == Across::traps
                         ? Message("A date has several rows. What tells them apart?")
                         : Message("What names the traps?"),
                     TrapFinder(draft, rows).find()};
  add_names_across(draft, found.all);
  return found;
}

}  // namespace sitcalc::traps
