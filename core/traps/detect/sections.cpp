#include "traps/detect/sections.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>
#include <utility>

#include "sitcalc/error.hpp"

namespace sitcalc::traps {
namespace {

std::size_t known_columns(const HeadingRow& row) {
  return static_cast<std::size_t>(std::ranges::count_if(row.columns, [](const Column& column) {
    return column.heading.role != Role::none && column.heading.fit <= Fit::exact;
  }));
}

bool is_empty_row(const Grid& cells, std::size_t y) {
  return std::ranges::all_of(cells.row(y), is_blank);
}

/// Finds the next headings below a table. It must cost next to nothing on a row of readings.
class RepeatFinder {
 public:
  explicit RepeatFinder(const Context& context) : context_(context) {}

  std::optional<HeadingRow> after(const Section& section) {
    const Grid& cells = context_.sheet.cells;
    const std::size_t key = section.key_column();
    const std::string& key_heading = section.headings.columns[key].text;
    for (std::size_t y = section.headings.body; y < cells.rows(); ++y) {
      const std::string* text = cells.at(y, key).text();
      const bool candidate = text != nullptr ? *text == key_heading || is_heading(*text)
                                             : cells.at(y, key).empty() && has_key_heading(y);
      if (!candidate) continue;
      for (std::size_t top = std::max(y, section.headings.body + 1) - 1; top <= y; ++top) {
        if (top < y && is_empty_row(cells, top)) continue;
        if (top < y && cells.at(top, key).number() != nullptr) continue;
        HeadingRow row = read_heading_row(context_, top);
        if (row.body > y && promise_of(context_, row) >= Promise::undated) return row;
      }
    }
    return std::nullopt;
  }

 private:
  const Heading& heading_of(const std::string& text) {
    const auto [entry, added] = headings_.try_emplace(text);
    if (added && std::ranges::none_of(text, is_digit)) entry->second = read_heading(text);
    return entry->second;
  }

  bool is_heading(const std::string& text) {
    const Heading& heading = heading_of(text);
    return heading.role != Role::none && heading.fit == Fit::exact && !heading.total;
  }

  /// For a table that stands in other columns than the one before.
  bool has_key_heading(std::size_t y) {
    return std::ranges::any_of(context_.sheet.cells.row(y), [&](const Cell& cell) {
      return cell.text() != nullptr && is_heading(*cell.text()) &&
             heading_of(*cell.text()).role == Role::trap;
    });
  }

  Context context_;
  std::unordered_map<std::string, Heading> headings_;
};

}  // namespace

std::optional<HeadingRow> find_headings(const Context& context) {
  constexpr std::size_t most_title_rows = 40;
  const Grid& cells = context.sheet.cells;
  std::optional<HeadingRow> best;
  std::pair<Promise, std::size_t> best_score{Promise::none, 0};
  for (std::size_t y = 0, tried = 0; y < cells.rows() && tried < most_title_rows; ++y) {
    if (is_empty_row(cells, y)) continue;
    ++tried;
    HeadingRow row = read_heading_row(context, y);
    const Promise promise = promise_of(context, row);
    // Letters name columns in a title too, but a title does not fill them all.
    const bool complete = std::ranges::none_of(row.columns, [](const Column& one) {
      return one.heading.fit == Fit::named && one.text.empty();
    });
    if (promise == Promise::full && complete) return row;
    // Of tables that take their dates from their titles, the first must not be passed over.
    const std::pair score{promise, promise == Promise::undated ? 0 : known_columns(row)};
    if (score > best_score) {
      best = std::move(row);
      best_score = score;
    }
  }
  return best;
}

std::vector<Section> find_sections(const Context& context) {
  const Grid& cells = context.sheet.cells;
  if (std::ranges::all_of(cells.cells(), is_blank)) return {};
  std::optional<HeadingRow> headings = find_headings(context);
  if (!headings || promise_of(context, *headings) < Promise::full) {
    if (HeadingRow none = no_heading_row(context); promise_of(context, none) == Promise::full) {
      headings = std::move(none);
    }
  }
  if (!headings) {
    throw InputError(
        "Sheet {0} has no headings that SITcalc recognises. Include the row of headings in the "
        "range, or name the columns with the options {1}=, {2}= and {3}=.",
        context.sheet.name, context.settings.option_for(Role::trap),
        context.settings.option_for(Role::date), context.settings.option_for(Role::wild));
  }
  std::vector<Section> sections;
  RepeatFinder repeats(context);
  for (std::size_t title_top = 0; headings;) {
    Title title = read_title(context, title_top, headings->top);
    if (!sections.empty()) {
      const Title& first = sections.front().title;
      title.mentions_weeks = title.mentions_weeks || first.mentions_weeks;
      if (!title.year)
        std::tie(title.year, title.two_years) = std::pair(first.year, first.two_years);
    }
    Section& section =
        sections.emplace_back(lay_out(context, std::move(*headings), std::move(title)));
    headings = repeats.after(section);
    title_top = headings ? headings->top : cells.rows();
    while (headings && title_top > section.headings.body && is_title_row(context, title_top - 1))
      --title_top;
    section.end = title_top;
  }
  return sections;
}

}  // namespace sitcalc::traps
