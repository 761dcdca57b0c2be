#include "sheet/routine/shown_layout.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "cells/text.hpp"
#include "sheet/trap_options.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

using traps::Form;
using traps::Id;
using traps::Top;

class Surroundings {
 public:
  Surroundings(const traps::Page& page, const ShownReading& shown)
      : page_(page), shown_(shown), count_(shown.count) {}

  ShownLayout layout() {
    for (const Address& cell : {count_, shown_.trap, shown_.date}) {
      if (code(cell.row, cell.column) == 0)
        throw InputError("{0} is empty. Click a cell that has something in it.", cell_name(cell));
    }
    ShownLayout found;
    found.has_no_count = is_words(count_.row, count_.column);
    const Address* top = is_above(shown_.date)   ? &shown_.date
                         : is_above(shown_.trap) ? &shown_.trap
                                                 : nullptr;
    const bool of_visits = top == &shown_.date && has_traps_across();
    if (shown_.trap == shown_.date && shown_.trap != count_ && !of_visits)
      throw InputError("{0} cannot be both the trap and the date.", cell_name(shown_.trap));
    auto [first, below] = top != nullptr ? headings_from(top->row) : headings_of_columns();
    if (of_visits) first = std::min(first, shown_.trap.row);
    const auto body = std::max(below, of_visits ? shown_.trap.row + 1 : 0);
    const auto lies = [&](const Address& cell) {
      return cell == count_                                     ? Lies::nowhere
             : &cell == top || of_visits                        ? Lies::above
             : cell.row >= body && cell.column != count_.column ? Lies::beside
                                                                : Lies::apart;
    };
    found.trap = lies(shown_.trap);
    found.date = lies(shown_.date);
    found.header_rows = first == body ? "none"
                                      : std::to_string(first + 1) +
                                            (body > first + 1 ? '-' + std::to_string(body) : "");
    if (found.date != Lies::nowhere) find_unit(found);
    // The reader parts such a heading, and then knows its unit.
    if (shown_.trap == shown_.date) found.has_bare_times = true;
    if (top != nullptr) find_columns(*top, body, found);
    return found;
  }

 private:
  [[nodiscard]] traps::Code code(std::size_t y, std::size_t x) const {
    return y < page_.sheet().rows() && x < page_.sheet().columns()
               ? page_.code(static_cast<Id>(y), static_cast<Id>(x))
               : 0;
  }
  [[nodiscard]] const traps::Sense& sense(std::size_t y, std::size_t x) const {
    return page_.sense(code(y, x));
  }
  [[nodiscard]] bool is_words(std::size_t y, std::size_t x) const {
    return sense(y, x).form == Form::text;
  }

  /// In the count's column, or merged over it. A title too has nothing to its right, but the row
  /// below a merged heading says what its columns are.
  [[nodiscard]] bool is_above(const Address& cell) const {
    if (cell.row >= count_.row || cell.column > count_.column) return false;
    std::size_t others = 0;
    for (std::size_t x = 0; x < page_.sheet().columns(); ++x) {
      if (x == cell.column || code(cell.row, x) == 0) continue;
      if (x > cell.column && x <= count_.column) return false;
      others += sense(cell.row, x).form == sense(cell.row, cell.column).form ? 1 : 0;
    }
    if (cell.column < count_.column) return others > 0 && repeats(cell.row + 1);
    // Over a column with a heading of its own, it is a part of the form's title.
    std::size_t below = cell.row + 1;
    while (code(below, count_.column) == 0) ++below;
    return !is_words(below, count_.column) || repeats(below) ||
           (others > 1 && below == cell.row + 1);
  }

  /// Each column is a visit, whose trap stands in its date's cell or in a row of other traps.
  [[nodiscard]] bool has_traps_across() const {
    const Address& trap = shown_.trap;
    if (trap.row >= count_.row || trap.row + 3 < shown_.date.row) return false;
    const auto over = [&](std::size_t x) {
      return page_.merged(static_cast<Id>(trap.row), static_cast<Id>(x));
    };
    std::set<traps::Code> names;
    for (std::size_t x = 0; x < page_.sheet().columns(); ++x) {
      if (sense(shown_.date.row, x).form == sense(shown_.date.row, shown_.date.column).form &&
          !text(trap.row, over(x).column).ends_with(':'))
        names.insert(over(x).code);
    }
    return over(count_.column).column == trap.column && names.size() > 1 &&
           (trap.column == 0 || !text(trap.row, trap.column - 1).ends_with(':'));
  }

  /// Whether the count's heading in that row is another column's too.
  [[nodiscard]] bool repeats(std::size_t y) const {
    std::size_t times = 0;
    for (std::size_t x = 0; x < page_.sheet().columns(); ++x)
      times += code(y, x) == code(y, count_.column) ? 1 : 0;
    return times > 1 && is_words(y, count_.column);
  }

  /// The first row of headings, and the first below them.
  [[nodiscard]] std::pair<std::size_t, std::size_t> headings_from(std::size_t first) const {
    std::size_t body = first + 1;
    while (body < std::min(count_.row, first + 4) && is_words(body, count_.column) &&
           sense(body, count_.column).status == traps::Status::ordinary)
      ++body;
    return {first, body};
  }

  /// The nearest row that has words over the count, and over its date too.
  [[nodiscard]] std::pair<std::size_t, std::size_t> headings_of_columns() const {
    const bool has_dates = shown_.date.row == count_.row && shown_.date != count_;
    std::size_t heading = count_.row;
    for (std::size_t y = count_.row; y-- > 0;) {
      const bool is_first = heading == count_.row;
      const bool is_heading =
          is_words(y, count_.column) && (!has_dates || is_words(y, shown_.date.column));
      if (is_first ? is_heading
                   : is_heading && code(y, count_.column) == code(heading, count_.column))
        heading = y;
    }
    return heading == count_.row ? std::pair<std::size_t, std::size_t>()
                                 : std::pair(heading, heading + 1);
  }

  [[nodiscard]] std::string text(std::size_t y, std::size_t x) const {
    return page_.text(code(y, x));
  }

  /// "M523" is of no week.
  [[nodiscard]] bool has_short_date() const {
    const std::vector<Word> words = words_of(text(shown_.date.row, shown_.date.column));
    return sense(shown_.date.row, shown_.date.column).form == Form::text && !words.empty() &&
           words.back().number > 100;
  }

  void find_unit(ShownLayout& found) const {
    const traps::Sense& time =
        page_.sense(page_.value_after_label(code(shown_.date.row, shown_.date.column)));
    const bool is_date = time.is_number()
                             ? page_.is_recent_day(time)
                             : time.form == Form::date || time.form == Form::yearless ||
                                   (found.date == Lies::above && has_short_date());
    found.has_bare_times = !is_date && (time.is_number() || time.form == Form::text);
    if (is_date || (found.date == Lies::apart && time.form == Form::text)) {
      found.unit = Top::dates;
    } else if (time.form == Form::month) {
      found.unit = Top::months;
    } else {
      found.unit = time.form == Form::study_day || (time.is_number() && time.number > 53)
                       ? Top::days
                       : Top::weeks;
    }
  }

  /// The run of columns around the count's whose headings are of the same form.
  void find_columns(const Address& top, std::size_t body, ShownLayout& found) const {
    const std::size_t width = page_.sheet().columns();
    found.has_parts = body > top.row + 1 && repeats(body - 1);
    const auto is_alike = [&](std::size_t x) {
      return traps::stem_of(text(top.row, x)) == traps::stem_of(text(top.row, top.column));
    };
    found.takes_turns = !found.has_parts && found.date == Lies::above &&
                        found.trap != Lies::above && is_words(top.row, top.column) &&
                        !is_alike(top.column + 1) && !is_alike(top.column - 1) &&
                        (is_alike(top.column + 2) || is_alike(top.column - 2));
    const auto belongs = [&](std::size_t x) {
      const bool is_label = (x == shown_.trap.column && found.trap == Lies::beside) ||
                            (x == shown_.date.column && found.date == Lies::beside);
      if (found.has_parts) return code(body - 1, x) == code(body - 1, count_.column);
      if (found.takes_turns) return is_alike(x);
      return !is_label && code(top.row, x) != 0 && !is_words(count_.row, x) &&
             (found.trap == Lies::above ||
              sense(top.row, x).form == sense(top.row, top.column).form);
    };
    if (found.has_parts || found.takes_turns) {
      std::vector<std::string> letters;
      for (std::size_t x = 0; x < width; ++x) {
        if (belongs(x)) letters.push_back(column_letters(x));
      }
      found.columns = joined(letters, "+");
      return;
    }
    std::size_t first = count_.column;
    std::size_t last = count_.column;
    while (first > 0 && belongs(first - 1)) --first;
    while (last + 1 < width && belongs(last + 1)) ++last;
    // An open end takes in the weeks that are still to come.
    found.columns = column_letters(first) + '-' + (last + 1 == width ? "" : column_letters(last));
  }

  const traps::Page& page_;
  const ShownReading& shown_;
  const Address& count_;
};

}  // namespace

ShownLayout layout_of(const ShownReading& shown, const Workbook& workbook) {
  const std::size_t sheet = shown.count.sheet;
  if (shown.trap.sheet != sheet || shown.date.sheet != sheet)
    throw InputError("Click all three cells on one sheet.");
  const Area cells{
      {sheet, 0, 0},
      {sheet, std::max({shown.count.row, shown.trap.row, shown.date.row}), sheet_columns - 1}};
  traps::Framing framing;
  framing.whole_width = true;
  const traps::Proposal proposal = detect_in(workbook, std::array{cells}, framing);
  return Surroundings(proposal.pages[0], shown).layout();
}

}  // namespace sitcalc
