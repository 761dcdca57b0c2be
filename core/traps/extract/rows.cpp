#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "cells/text.hpp"
#include "traps/extract/totals.hpp"

namespace sitcalc::traps {
namespace {

enum class RowKind {
  readings,
  total,
  summary,  ///< A mean, an FTD, or a row of dates or days.
  banner,   ///< Only an area or a date, for the rows below.
  note,
};

/// The column that every row of readings has: the trap, or else the date.
Binding key_column(const ByRole<Binding>& at) {
  for (const Role role : {Role::trap, Role::date, Role::week, Role::day, Role::month, Role::set,
                          Role::species, Role::area}) {
    if (at[role].is_column()) return at[role];
  }
  return {};
}

/// Where nothing names the traps, a gap after which the first column stays empty ends the readings.
Id start_of_legend(const Body& body) {
  const std::vector<Id>& rows = body.table.rows;
  const auto is_labelled = [&](Id y) { return body.code(y, 0) != 0; };
  const auto after = std::ranges::find_if_not(rows, is_labelled);
  const bool is_apart = after != rows.begin() && after != rows.end() && *after > after[-1] + 1;
  const bool is_label = std::ranges::count(body.counted, 0) == 0 && after - rows.begin() > 2;
  return is_apart && is_label && std::none_of(after, rows.end(), is_labelled) ? *after : no_id;
}

/// Tells the rows of readings from the rest.
class RowSorter {
 public:
  RowSorter(const Body& body, Findings& findings)
      : body_(body),
        page_(body.page),
        at_(body.layout.at()),
        key_(key_column(at_)),
        findings_(findings) {
    if (!key_) legend_ = start_of_legend(body);
    if (key_) by_figures_ = summaries_by_figures(body, key_.column);
    for (const Role role : {Role::date, Role::week, Role::day, Role::month, Role::set}) {
      if (at_[role].is_column() && time_ == Role::none) time_ = role;
    }
  }

  RowKind kind_of(Id y, RunningTotals& totals) {
    if (body_.layout.across == Across::times &&
        std::ranges::count(at_.values, y, &Binding::row) > 0)
      return RowKind::summary;
    const Code key = body_.code(key_, y);
    const bool dated = is_dated(y);
    // A label merged over a row for each species or kind stands only in the first.
    if (under_summary_ && key == 0 && !dated && is_item(y)) return RowKind::summary;
    const Summary summary = summary_of(y, key, dated);
    under_summary_ =
        summary != Summary::none && is_item(y) && page_.summary(key).summary != Summary::none;
    if (summary != Summary::none)
      return summary == Summary::total && !under_summary_ ? RowKind::total : RowKind::summary;
    if (key != 0 && (dated || body_.counted.empty())) return RowKind::readings;
    if (dated && body_.layout.row_per_insect && is_item(y)) return RowKind::readings;
    if (y >= legend_ || names_something_else(key)) return RowKind::note;
    const auto has = [&](auto&& test) {
      return std::ranges::any_of(body_.counted, [&](Id x) { return test(body_.code(y, x)); });
    };
    if (has([&](Code code) { return is_countlike(code); })) {
      const bool unlabelled = key_ && key == 0 && !dated && !is_item(y);
      return unlabelled && totals.adds_up(y) ? RowKind::total : RowKind::readings;
    }
    const bool written = has([](Code code) { return code != 0; });
    if (key == 0) return written && (dated || is_item(y)) ? RowKind::readings : RowKind::banner;
    // A form lists its species whether or not they were caught.
    if (!written && key_.column == at_[Role::species].column && page_.heading(key).species)
      return RowKind::readings;
    return at_[Role::trap].is_column() && is_trap(y, written) ? RowKind::readings : RowKind::note;
  }

 private:
  /// A number, or a slip for one: "1O", an error value.
  [[nodiscard]] bool is_countlike(Code code) const {
    constexpr std::size_t longest = 8;
    const Sense& sense = page_.sense(code);
    if (sense.form < Form::text) return sense.is_number() || sense.form == Form::fault;
    const std::string text = page_.text(code);
    return text.size() <= longest && std::ranges::any_of(text, is_digit);
  }

  [[nodiscard]] Code in_column(Role role, Id y) const {
    return at_[role].is_column() ? body_.code(y, at_[role].column) : 0;
  }

  [[nodiscard]] bool is_item(Id y) const {
    return in_column(Role::species, y) != 0 || in_column(Role::sex, y) != 0 ||
           in_column(Role::kind, y) != 0;
  }

  [[nodiscard]] bool is_dated(Id y) const {
    const Code code = in_column(time_, y);
    const Sense& sense = page_.sense(code);
    if (time_ == Role::date || time_ == Role::set) return sense.day != 0;
    return sense.is_number() || sense.form >= Form::date ||
           (time_ == Role::week && code != 0 && parse_week(page_.cell(code)));
  }

  /// "Total Norte", where Norte is one of the areas.
  bool totals_an_area(Code label) {
    if (!at_[Role::area].is_column() || at_[Role::area].column == key_.column) return false;
    const auto letters = [&](Code code, bool all) {
      std::string key;
      for (const Word& word : words_of(page_.text(code)))
        key += word.means({Meaning::filler, Meaning::area}) || (!all && word.means(Meaning::total))
                   ? ""
                   : word.text;
      return key;
    };
    if (areas_.empty()) {
      for (const auto& value : body_.table.columns[at_[Role::area].column].contents.values)
        areas_.insert(letters(value.code, true));
    }
    const auto [known, added] = of_area_.try_emplace(label);
    if (added)
      known->second = areas_.contains(letters(label, false)) &&
                      std::ranges::none_of(page_.text(label), is_digit);
    return known->second;
  }

  /// "Media" with a date of its own is a trap, unless its figures are the mean of the others.
  [[nodiscard]] bool is_named_so(Code key, bool dated) const {
    return dated && at_[Role::trap].is_column() && may_be_a_name(page_, key);
  }

  Summary summary_of_key(Id y, Code key, bool dated) {
    const SummaryLabel label = page_.summary(key);
    if (label.whole && !is_named_so(key, dated)) return label.summary;
    if (const auto known = by_figures_.find(key); known != by_figures_.end()) {
      if (label.summary == Summary::none) {
        findings_.find(Problem::unread_row, no_id, Spot{body_.table.page, y, key_.column},
                       "This row adds up the rows above it, so it was read as a total.");
      }
      return known->second;
    }
    if (label.summary == Summary::none) return Summary::none;
    // No date is called "Total so far".
    if (!at_[Role::trap].is_column() && time_ != Role::none) return label.summary;
    return label.summary == Summary::total && !dated && totals_an_area(key) ? Summary::total
                                                                            : Summary::none;
  }

  Summary summary_of(Id y, Code key, bool dated) {
    if (page_.summary(in_column(Role::species, y)).whole) return Summary::other;
    Summary summary = summary_of_key(y, key, dated);
    if (summary != Summary::none || (key != 0 && dated)) return summary;
    if (names_a_figure(key)) return Summary::other;
    // A total's label may stand in any column, but beside a trap only in the date's or area's.
    for (Id x = 0; x < body_.table.columns.size() && summary == Summary::none; ++x) {
      const SummaryLabel label = page_.summary(body_.code(y, x));
      if (label.summary == Summary::none) continue;
      const Role role = body_.layout.uses[x].role;
      const bool may_label = key != 0 ? role == time_ || (role == Role::area && label.whole &&
                                                          page_.sense(key).is_number())
                                      : role != Role::sex && role != Role::notes &&
                                            (label.whole || (key_ && !is_item(y) && !dated));
      if (may_label) summary = label.summary;
    }
    return summary;
  }

  /// "Traps read", "Days", "Date": a row of other figures in a wide table.
  [[nodiscard]] bool names_a_figure(Code key) const {
    if (page_.sense(key).form != Form::text || page_.sense(key).meanings.none()) return false;
    const Heading& heading = page_.heading(key);
    if (heading.fit != Fit::exact || heading.numbered || (key_.column == at_[Role::species].column))
      return false;
    constexpr std::array figures{Role::wild, Role::days,  Role::date,     Role::set,
                                 Role::week, Role::traps, Role::trap_days};
    return std::ranges::count(figures, heading.role) > 0;
  }

  /// "Released" or "Rain (mm)", below traps that have numbers. Among other words it may be a name.
  [[nodiscard]] bool names_something_else(Code key) const {
    if (body_.layout.across != Across::times || page_.sense(key).meanings.none()) return false;
    const Heading& heading = page_.heading(key);
    return !heading.numbered && (heading.is(Role::unused) || heading.says(Meaning::traps)) &&
           are_numbered(body_, key_.column);
  }

  /// Whether a row with no date and no number is a trap's, and not a note.
  bool is_trap(Id y, bool written) {
    const std::string text = page_.text(body_.code(key_, y));
    if (text.find(':') != std::string::npos) return false;
    const std::vector<Word> words = words_of(text);
    const bool numbered = std::ranges::any_of(text, is_digit);
    if (words.size() <= 4 && (written || (numbered && !has_word(words, Meaning::week))))
      return true;
    for (std::size_t i = 0; !listed_ && i < body_.table.rows.size(); ++i) {
      const Id row = body_.table.rows[i];
      if (std::ranges::any_of(body_.counted,
                              [&](Id x) { return is_countlike(body_.code(row, x)); }))
        traps_.add(page_.cell(body_.code(key_, row)));
    }
    listed_ = true;
    for (Id x = key_.column + 1; x < body_.table.columns.size(); ++x) {
      if (page_.sense(body_.code(y, x)).status != Status::ordinary) return true;
    }
    return traps_.find(text) != no_id;
  }

  const Body& body_;
  const Page& page_;
  const ByRole<Binding>& at_;
  Binding key_;
  Role time_ = Role::none;
  Findings& findings_;
  std::map<Code, Summary> by_figures_;
  std::set<std::string> areas_;
  std::map<Code, bool> of_area_;
  Names traps_;
  Id legend_ = no_id;
  bool listed_ = false;
  bool under_summary_ = false;
};

/// A few blanks among repeated values are gaps, and stay so: more than one row in `sparseness` must
/// be blank.
bool is_written_once(const Body& body, Id x, const std::vector<Id>& rows, std::size_t sparseness) {
  std::size_t blanks = 0;
  std::size_t repeats = 0;
  Code above = 0;
  for (const Id y : rows) {
    const Code code = body.code(y, x);
    blanks += code == 0 ? 1U : 0U;
    repeats += code != 0 && code == above ? 1U : 0U;
    above = code;
  }
  return blanks * sparseness > rows.size() && blanks > 4 * repeats;
}

/// A species' or sex's row that has neither trap nor date goes on with the visit above it.
void continue_visits(Body& body, const std::vector<Id>& readings) {
  const ByRole<Binding>& at = body.layout.at();
  if (!at[Role::trap].is_column() || !at[Role::date].is_column()) return;
  const auto is_bare = [&](Id y) {
    return body.page.code(y, at[Role::trap].column) == 0 &&
           body.page.code(y, at[Role::date].column) == 0;
  };
  std::vector<Id> runs;
  for (std::size_t i = 0; i < readings.size(); ++i) {
    if (is_bare(readings[i]) || (i + 1 < readings.size() && is_bare(readings[i + 1])))
      runs.push_back(readings[i]);
  }
  for (const Role role : {Role::trap, Role::date}) {
    if (!runs.empty()) body.fill_down(at[role].column, runs, is_bare);
  }
}

void fill_blocks(Body& body, const Settings& settings, const std::vector<Id>& readings,
                 const std::vector<Id>& banners) {
  if (body.table.is_imported) return;
  const Layout& layout = body.layout;
  const ByRole<Binding>& at = layout.at();
  const auto fill = [&](const Binding& column, std::size_t sparseness) {
    if (!column.is_column()) return;
    std::vector<Id> announcing;
    std::ranges::copy_if(banners, std::back_inserter(announcing),
                         [&](Id y) { return body.code(column, y) != 0; });
    std::vector<Id> both;
    if (!announcing.empty()) std::ranges::merge(readings, announcing, std::back_inserter(both));
    const std::vector<Id>& rows = announcing.empty() ? readings : both;
    if (is_written_once(body, column.column, rows, sparseness)) body.fill_down(column.column, rows);
  };
  for (const Role role : {Role::date, Role::week, Role::set, Role::year, Role::month, Role::day})
    fill(at[role], 3);
  fill(at[Role::area], 5);
  for (const Column& column : body.table.columns) {
    const bool is_outer_part =
        std::ranges::count(layout.trap_parts, column.x) > 0 && column.x != at[Role::trap].column;
    if (column.suggested.role == Role::area || is_outer_part) fill(Binding(column.x), 5);
  }
  if (!at[Role::species].is_column() && !at[Role::sex] && !at[Role::kind]) {
    if ((at[Role::date].is_column() || at[Role::week].is_column()) && layout.trap_elsewhere.empty())
      fill(at[Role::trap], 3);
    return;
  }
  fill(at[Role::trap], 10);
  continue_visits(body, readings);
  // Where a species has a row for each sex, it too is often written once.
  if ((at[Role::sex] || at[Role::kind]) && !settings.species_are_marks) fill(at[Role::species], 3);
}

void report_stray_numbers(const Body& body, Id y, Findings& findings) {
  for (Id x = 0; findings.wanted && x < body.table.columns.size(); ++x) {
    const Sense& sense = body.page.sense(body.code(y, x));
    const Role role = body.layout.uses[x].role;
    if ((role != Role::unused && role != Role::wild && role != Role::sterile) ||
        !sense.is_number() || sense.number == 0 || body.table.columns[x].contents.serial)
      continue;
    Id first = 0;
    while (body.code(y, first) == 0) ++first;
    findings.find(Problem::unread_row, no_id, Spot{body.table.page, y, first},
                  "This row has numbers, but is not a reading of a trap. It was not used.");
    return;
  }
}

}  // namespace

std::vector<Id> sort_rows(Body& body, const Settings& settings, Findings& findings) {
  RowSorter sorter(body, findings);
  std::vector<Id> readings;
  RunningTotals totals(body, readings, findings);
  std::vector<Id> banners;
  readings.reserve(body.rows.size());
  for (const Id y : body.rows) {
    const RowKind kind = sorter.kind_of(y, totals);
    if (kind == RowKind::readings) {
      if (findings.wanted) totals.check_total_columns(y);
      readings.push_back(y);
    }
    if (kind == RowKind::total) totals.check_total_row(y);
    if (kind == RowKind::banner) banners.push_back(y);
    if (kind == RowKind::banner || kind == RowKind::note) report_stray_numbers(body, y, findings);
  }
  fill_blocks(body, settings, readings, banners);
  return readings;
}

}  // namespace sitcalc::traps
