#include "traps/candidates/summaries.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <unordered_map>
#include <utility>

#include "cells/text.hpp"

namespace sitcalc::traps {
namespace {

/// Each row's sum and mean over some columns.
struct RowFigures {
  std::vector<double> sums;
  std::vector<double> means;
};

RowFigures figures_over(Rows& rows, std::span<const Id> columns) {
  RowFigures figures{std::vector<double>(rows.size()), std::vector<double>(rows.size())};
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

/// Empty unless the column is the others' sum or mean.
std::optional<Relation> relation_of(const Draft& draft, Rows& rows, Id x,
                                    std::span<const Id> others, const RowFigures& figures,
                                    bool hinted) {
  if (others.size() < 2) return std::nullopt;
  const std::vector<double> own = rows.numbers(x);
  const auto agrees = [&](const std::vector<double>& with, std::size_t least, double slack,
                          double share = 0) {
    return mostly_agree(own, with, least,
                        [=](double a, double b) { return std::abs(a - b) <= slack + share * b; });
  };
  if (agrees(figures.sums, hinted ? 2 : 4, 1e-6))
    return Relation{Relation::sum, x, {others.begin(), others.end()}};
  const Contents& contents = draft.contents(x);
  // Rounded means of small counts are often a trap's own counts. A mean may leave some traps out,
  // but no one trap keeps so close to the rest for so long.
  const bool is_mean =
      contents.wholes < contents.numbers
          ? agrees(figures.means, 3, 0.051)
          : hinted && contents.most >= 20 &&
                (agrees(figures.means, 4, 0.99) || agrees(figures.means, 20, 1, 0.25));
  if (!is_mean) return std::nullopt;
  return Relation{Relation::mean, x, {others.begin(), others.end()}};
}

/// A total may start again.
std::vector<double> rises_of(const RowKeys& series, const std::vector<double>& totals,
                             bool newest_first) {
  std::unordered_map<std::uint64_t, double> last;
  std::vector<double> rises(totals.size());
  for (std::size_t step = 0; step < totals.size(); ++step) {
    const std::size_t i = newest_first ? totals.size() - 1 - step : step;
    const double before = std::exchange(last[series.keys[i]], totals[i]);
    rises[i] = totals[i] >= before ? totals[i] - before : totals[i];
  }
  return rises;
}

}  // namespace

std::vector<Relation> running_totals_of(Rows& rows, const RowKeys& series,
                                        const std::vector<Id>& columns) {
  constexpr std::size_t most = 8;
  std::vector<Relation> found;
  if (columns.size() < 2 || columns.size() > most) return found;
  // Less any row of totals.
  std::unordered_map<Id, double> sums;
  for (const Id& x : columns) {
    const std::vector<double> numbers = row_sums(rows, {&x, 1});
    sums[x] = std::reduce(numbers.begin(), numbers.end());
  }
  for (const Id total : columns) {
    const std::vector<double> totals = rows.numbers(total);
    const std::array rises{rises_of(series, totals, false), rises_of(series, totals, true)};
    for (const Id step : columns) {
      const auto are_its = [&](const std::vector<double>& some) {
        return mostly_agree(some, rows.numbers(step), 4, std::equal_to(), 2.0 / 3);
      };
      if (sums[total] > 1.5 * sums[step] && std::ranges::any_of(rises, are_its))
        found.push_back({Relation::running_total, total, {step}});
    }
  }
  return found;
}

std::vector<Id> without_subtotals(const Draft& draft, Rows& rows, const std::vector<Id>& times) {
  const auto is_month = [&](Id x) {
    return draft.page.sense(draft.table.columns[x].time.code).form == Form::month;
  };
  std::vector<Id> kept;
  for (const Id x : times) {
    // Under a heading like the others, it takes more to rule out chance. A month's total may have
    // been typed before some counts were corrected.
    const bool is_odd = is_month(x) && !is_month(times[0]);
    bool adds_up = false;
    double sum = 0;
    for (std::size_t parts = 1; parts <= std::min<std::size_t>(kept.size(), 5) && !adds_up;
         ++parts) {
      const std::span<const Id> before = std::span(kept).last(parts);
      sum += draft.contents(before[0]).sum;
      adds_up = draft.table.columns[x].part.empty() &&
                (is_odd || (parts >= 4 && sum >= 30 && sum == draft.contents(x).sum)) &&
                mostly_agree(row_sums(rows, before), rows.numbers(x), is_odd ? 1 : 3,
                             std::equal_to(), is_odd ? 0.5 : 1);
    }
    if (!adds_up) kept.push_back(x);
  }
  return kept;
}

std::vector<Relation> summaries_of(const Draft& draft, Rows& rows, const std::vector<Id>& plain,
                                   const std::vector<Id>& hinted) {
  std::vector<Relation> found;
  const auto try_out = [&](Id x, std::span<const Id> others) {
    const Column& column = draft.table.columns[x];
    const bool is_named = !column.part.empty() || column.text.size() == 1 ||
                          std::ranges::any_of(column.text, is_digit);
    if (hinted.empty() && is_named) return false;
    const auto relation =
        relation_of(draft, rows, x, others, figures_over(rows, others), !hinted.empty());
    if (relation) found.push_back(*relation);
    return relation.has_value();
  };
  const RowFigures all = hinted.empty() ? RowFigures() : figures_over(rows, plain);
  for (std::size_t i = 0; i < hinted.size(); ++i) {
    const auto place = [&](Id x) { return std::ranges::lower_bound(plain, x); };
    const Id x = hinted[i];
    // It may be of the traps since the last such column, or up to the next.
    if (hinted.size() > 1 &&
        (try_out(x, {i > 0 ? place(hinted[i - 1]) : plain.begin(), place(x)}) ||
         try_out(x, {place(x), i + 1 < hinted.size() ? place(hinted[i + 1]) : plain.end()})))
      continue;
    if (const auto relation = relation_of(draft, rows, x, plain, all, true)) {
      found.push_back(*relation);
    } else if (hinted.size() == 1 && !try_out(x, {plain.begin(), place(x)})) {
      try_out(x, {place(x), plain.end()});
    }
  }
  const std::span<const Id> ends = plain;
  const std::size_t size = ends.size();
  if (!hinted.empty() || size < 3 || try_out(ends.back(), ends.first(size - 1)) ||
      try_out(ends.front(), ends.subspan(1)))
    return found;
  // A mean may follow a total.
  if (try_out(ends[size - 2], ends.first(size - 2))) try_out(ends.back(), ends.first(size - 2));
  return found;
}

}  // namespace sitcalc::traps
