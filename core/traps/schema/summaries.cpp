#include "traps/schema/summaries.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cells/text.hpp"

namespace sitcalc::traps {
namespace {

/// Each row's sum and mean over some columns.
struct RowFigures {
  std::vector<double> sums;
  std::vector<double> means;
  std::size_t columns = 0;
};

RowFigures figures_over(Rows& rows, std::span<const Id> columns) {
  RowFigures figures{std::vector<double>(rows.size()), std::vector<double>(rows.size()),
                     columns.size()};
  for (const Id x : columns) {
    const std::vector<double> numbers = rows.numbers(x);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      if (std::isnan(numbers[i])) continue;
      figures.sums[i] += numbers[i];
      ++figures.means[i];
    }
  }
  std::ranges::transform(figures.sums, figures.means, figures.means.begin(), std::divides());
  return figures;
}

enum class Bears { nothing, near_mean, mean, sum };

Bears bearing_of(const Draft& draft, Rows& rows, Id x, const RowFigures& others, bool hinted) {
  if (others.columns < 2) return Bears::nothing;
  const std::vector<double> own = rows.numbers(x);
  const auto within = [](double slack, double share) {
    return [=](double a, double b) { return std::abs(a - b) <= slack + share * b; };
  };
  if (mostly_agree(own, others.sums, hinted ? 2 : 4, within(1e-6, 0))) return Bears::sum;
  const Contents& contents = draft.contents(x);
  if (contents.wholes < contents.numbers)
    return mostly_agree(own, others.means, 3, within(0.051, 0)) ? Bears::mean : Bears::nothing;
  // Rounded means of small counts are often a trap's own counts.
  if (!hinted || contents.most < 20) return Bears::nothing;
  if (mostly_agree(own, others.means, 4, within(0.99, 0))) return Bears::mean;
  // It may leave some traps out, but no one trap keeps so close to the rest for so long.
  return mostly_agree(own, others.means, 20, within(1, 0.25)) ? Bears::near_mean : Bears::nothing;
}

void set_aside(Draft& draft, Id x, Bears bears, bool hinted) {
  draft.use(x, Role::unused,
            bears == Bears::sum ? Message("It adds up the other columns.")
                                : Message("It is the mean of the other columns."));
  draft.layout.uses[x].could_count = !hinted || bears == Bears::near_mean;
}

void drop_hinted(Draft& draft, Rows& rows, const std::vector<Id>& hinted,
                 const std::vector<Id>& plain) {
  const RowFigures all = figures_over(rows, plain);
  for (std::size_t i = 0; i < hinted.size(); ++i) {
    const auto place = [&](Id x) { return std::ranges::lower_bound(plain, x); };
    const Id x = hinted[i];
    Bears bears = bearing_of(draft, rows, x, all, true);
    if (bears != Bears::nothing && bears != Bears::sum) draft.layout.average = x;
    // Or only of the traps since the last such column, or up to the next.
    for (const auto& [first, last] :
         {std::pair(i > 0 ? place(hinted[i - 1]) : plain.begin(), place(x)),
          std::pair(place(x), i + 1 < hinted.size() ? place(hinted[i + 1]) : plain.end())}) {
      if (bears <= Bears::near_mean)
        bears =
            std::max(bears, bearing_of(draft, rows, x, figures_over(rows, {first, last}), true));
    }
    if (bears != Bears::nothing) set_aside(draft, x, bears, true);
  }
}

/// Without a hint only the ends are tried, which keeps the work linear. A mean may follow a total.
void drop_unhinted(Draft& draft, Rows& rows, std::span<const Id> plain) {
  const auto try_out = [&](Id x, std::span<const Id> others) {
    const Column& column = draft.table.columns[x];
    if (!column.part.empty() || column.text.size() < 2 ||
        std::ranges::any_of(column.text, is_digit))
      return false;
    const Bears bears = bearing_of(draft, rows, x, figures_over(rows, others), false);
    if (bears != Bears::nothing) set_aside(draft, x, bears, false);
    return bears != Bears::nothing;
  };
  const std::size_t size = plain.size();
  if (size < 3 || try_out(plain.back(), plain.first(size - 1)) ||
      try_out(plain.front(), plain.subspan(1)))
    return;
  if (try_out(plain[size - 2], plain.first(size - 2))) try_out(plain.back(), plain.first(size - 2));
}

}  // namespace

void drop_summaries(Draft& draft, Rows& rows, std::vector<Id>& series) {
  std::vector<Id> hinted;
  std::vector<Id> plain;
  for (const Id x : series) {
    const Column& column = draft.table.columns[x];
    (column.part.empty() && draft.page.summary(column.over.code).summary != Summary::none ? hinted
                                                                                          : plain)
        .push_back(x);
  }
  drop_hinted(draft, rows, hinted, plain);
  if (hinted.empty()) drop_unhinted(draft, rows, plain);
  for (std::vector<Id>* columns : {&series, &hinted})
    std::erase_if(*columns, [&](Id x) { return !draft.is_free(x); });
  if (hinted.empty() || plain.empty() || draft.is_off(Role::trap)) return;
  const auto is_numbered = [&](Id x) {
    return std::ranges::any_of(draft.table.columns[x].text, is_digit);
  };
  const bool stands_out =
      std::ranges::all_of(plain, is_numbered) && std::ranges::none_of(hinted, is_numbered);
  Question question{stands_out ? Need::checked : Need::offered,
                    Message("{0} sounds like a total or a mean, but its figures are not those of "
                            "the other columns, so it was taken for a trap. Is it one?",
                            draft.shown(hinted[0]))};
  draft.offer(question, Role::unused, hinted, Message("no: leave it out"));
  if (stands_out) draft.offer(question, Role::trap, {}, Message("yes"));
  draft.ask(std::move(question));
}

}  // namespace sitcalc::traps
