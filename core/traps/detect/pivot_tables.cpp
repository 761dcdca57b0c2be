#include <algorithm>
#include <string>
#include <vector>

#include "cells/text.hpp"
#include "traps/detect/steps.hpp"

// Calc and Excel write a pivot table in one form: the names of its fields in a row of their own,
// each label once, and subtotals between. Here it becomes the table that a person would type.
namespace sitcalc::traps {
namespace {

/// The "Wild" of "Sum - Wild" or "Sum of Wild". Empty for any other text.
std::string summed_in(const Page& page, Code code) {
  if (!page.sense(code).says(Meaning::total)) return {};
  const std::string text = page.text(code);
  const std::vector<std::string_view> words = split(text, ' ');
  if (words.size() < 3 || words[1].size() > 3 || !has_word(words_of(words[0]), Meaning::total) ||
      !is_wholly(words_of(words[1]), {Meaning::link}))
    return {};
  return joined(std::vector(words.begin() + 2, words.end()), " ");
}

/// The cells of one field's labels, or of all the labels of one row or column.
using Line = std::vector<std::pair<Id, Id>>;

class Pivot {
 public:
  Pivot(Page& page, Id caption, Id left) : page_(page), caption_(caption), left_(left) {
    const Id width = page.sheet().columns();
    const Id height = page.sheet().rows();
    while (first_ < width && page.code(caption, first_) == 0) ++first_;
    while (body_ < height && page.code(body_ - 1, left) == 0) ++body_;
    // With one field across and one down, it is plain already.
    if (first_ >= width || body_ >= height || body_ - caption + first_ - left < 4) return;
    for (right_ = first_; right_ < width && !is_blank(over(right_));) ++right_;
    for (end_ = body_; end_ < height && !is_blank(beside(end_));) ++end_;
  }

  [[nodiscard]] bool has_its_form() const {
    const Id levels = body_ - caption_ - 1;
    if (right_ < first_ + levels || end_ == body_) return false;
    const auto names = static_cast<Id>(std::ranges::count_if(
        row(caption_, first_, page_.sheet().columns()), [&](auto at) { return code(at) != 0; }));
    const auto is_name = [&](auto at) { return page_.sense(code(at)).form == Form::text; };
    const auto is_sum = [&](auto at) { return !summed_in(page_, code(at)).empty(); };
    return (names == 1 || names == levels) &&
           std::ranges::all_of(row(caption_, first_, first_ + names), is_name) &&
           (is_sum(std::pair(caption_, left_)) || std::ranges::any_of(over(first_), is_sum) ||
            std::ranges::any_of(beside(body_), is_sum));
  }

  void make_plain() {
    for (Id x = first_; x < right_; ++x) {
      // Options may name the grand total.
      const bool is_grand =
          x + 1 == right_ && !page_.heading(page_.code(caption_ + 1, x)).is(Role::wild);
      if (is_subtotal(over(x)) && !is_grand) clear(column(x, caption_ + 1, end_));
    }
    for (Id y = body_; y < end_; ++y) {
      // A trap may be called "SUM-01". The grand totals' row is labelled as their column is.
      const Code label = page_.code(y, left_);
      const bool is_grand = y + 1 == end_ && is_subtotal(over(right_ - 1)) &&
                            label == page_.code(caption_ + 1, right_ - 1);
      if (is_grand || is_subtotal(beside(y))) clear(row(y, left_, right_));
    }
    for (Id x = left_; x < first_; ++x) name_sums(column(x, body_, end_));
    for (Id y = caption_ + 1; y < body_; ++y) name_sums(row(y, first_, right_));
    fill_outer_labels();
    if (body_ > caption_ + 2) label_levels();
  }

 private:
  [[nodiscard]] Code code(std::pair<Id, Id> at) const { return page_.code(at.first, at.second); }
  static Line row(Id y, Id from, Id to) {
    Line line;
    for (Id x = from; x < to; ++x) line.emplace_back(y, x);
    return line;
  }
  static Line column(Id x, Id from, Id to) {
    Line line;
    for (Id y = from; y < to; ++y) line.emplace_back(y, x);
    return line;
  }
  [[nodiscard]] Line over(Id x) const { return column(x, caption_ + 1, body_); }
  [[nodiscard]] Line beside(Id y) const { return row(y, left_, first_); }

  [[nodiscard]] bool is_blank(const Line& line) const {
    return std::ranges::all_of(line, [&](auto at) { return code(at) == 0; });
  }

  [[nodiscard]] bool is_subtotal(const Line& labels) const {
    return code(labels.back()) == 0 && std::ranges::any_of(labels, [&](auto at) {
             return page_.sense(code(at)).says(Meaning::total);
           });
  }

  void clear(const Line& line) {
    for (const auto& [y, x] : line) page_.put(y, x, 0);
  }

  /// With several data fields, one line has their names.
  void name_sums(const Line& line) {
    if (summed_in(page_, code(line.front())).empty()) return;
    for (const auto& [y, x] : line) {
      const std::string name = summed_in(page_, page_.code(y, x));
      if (!name.empty()) page_.put(y, x, page_.add(name));
    }
  }

  void fill_outer_labels() {
    for (Id x = left_; x + 1 < first_; ++x) {
      Code above = 0;
      for (Id y = body_; y < end_; ++y) {
        if (page_.code(y, x) != 0) above = page_.code(y, x);
        if (page_.code(y, first_ - 1) != 0) page_.put(y, x, above);
      }
    }
  }

  /// Each row of headings gets its field's name on its left. The last has one of the rows' there,
  /// which gives way only to traps that are bare numbers.
  void label_levels() {
    const bool are_named = page_.code(caption_, first_ + 1) != 0;
    const auto is_date = [&](auto at) { return page_.sense(code(at)).day != 0; };
    const bool has_dates =
        std::ranges::any_of(over(first_), is_date) || std::ranges::any_of(beside(body_), is_date);
    for (Id y = caption_ + 1; y < body_; ++y) {
      const Sense sense = page_.sense(y, first_);
      const bool is_bare = sense.is_number() && !sense.is_time();
      const Id x = first_ + y - caption_ - 1;
      const Code name = are_named               ? page_.code(caption_, x)
                        : is_bare && has_dates  ? page_.add("Trap")
                        : sense.could_be_date() ? page_.add("Date")
                                                : 0;
      if (y + 1 < body_ || (is_bare && page_.heading(name).is(Role::trap)))
        page_.put(y, first_ - 1, name);
      page_.put(caption_, x, 0);
    }
  }

  Page& page_;
  Id caption_;
  Id left_;
  /// The first column of figures, and the first past them. Likewise the rows.
  Id first_ = left_ + 1;
  Id right_ = 0;
  Id body_ = caption_ + 2;
  Id end_ = body_;
};

}  // namespace

void make_pivot_table_plain(Page& page, Id left) {
  constexpr Id most_above = 12;
  constexpr Id most_levels = 5;
  const Id rows = page.sheet().rows();
  const auto has_sum = [&](Id x) {
    return std::ranges::any_of(
        page.sheet().column(x).first(std::min(rows, most_above + most_levels)),
        [&](Code code) { return !summed_in(page, code).empty(); });
  };
  bool any = false;
  for (Id x = left; x < std::min(left + most_levels, page.sheet().columns()); ++x)
    any = any || has_sum(x);
  for (Id y = 0; any && y < std::min(rows, most_above); ++y) {
    Pivot pivot(page, y, left);
    if (pivot.has_its_form()) return pivot.make_plain();
  }
}

}  // namespace sitcalc::traps
