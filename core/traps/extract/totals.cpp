#include "traps/extract/totals.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "cells/text.hpp"

namespace sitcalc::traps {
namespace {

/// Fractional counts do not add up exactly.
constexpr double rounding = 1e-6;
bool are_equal(double a, double b) { return std::abs(a - b) <= rounding; }
bool has_near(const std::set<double>& values, double wanted) {
  const auto found = values.lower_bound(wanted - rounding);
  return found != values.end() && are_equal(*found, wanted);
}

double catch_at(const Body& body, Id y, Id x) {
  return std::max(0.0, body.count(body.code(y, x)).value_or(0));
}

/// The sums of some rows just above.
struct Run {
  std::vector<double> sums;
  double rows = 0;
  bool closed = false;

  void add(const Body& body, Id y) {
    if (std::exchange(closed, false)) rows = 0;
    if (rows++ == 0) sums.assign(body.counted.size(), 0);
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += catch_at(body, y, body.counted[i]);
  }
};

/// How the figures beside one label compare with the rows above them.
struct Bearing {
  std::size_t compared = 0;
  std::size_t sums = 0;
  std::size_t means = 0;
  double largest = 0;
  bool fraction = false;
  bool dated = false;

  void weigh(const Body& body, Id y, std::span<const Run> runs) {
    for (std::size_t i = 0; i < body.counted.size(); ++i) {
      const double own = catch_at(body, y, body.counted[i]);
      const auto any = [&](const auto& test) {
        return std::ranges::any_of(
            runs, [&](const Run& run) { return run.rows >= 2 && test(run.sums[i], run.rows); });
      };
      if (own == 0 && (runs[0].rows == 0 || any([](double sum, double) { return sum == 0; })))
        continue;
      ++compared;
      sums += any([&](double sum, double) { return are_equal(sum, own); }) ? 1U : 0U;
      means += any([&](double sum, double rows) { return std::abs(sum / rows - own) <= 0.051; })
                   ? 1U
                   : 0U;
      fraction = fraction || own != std::floor(own);
      largest = std::max(largest, own);
    }
  }

  [[nodiscard]] Summary verdict(bool hinted) const {
    // One of many may have been typed wrongly.
    if (!hinted)
      return sums >= 3 && sums * 9 >= compared * 8 && largest >= 5 ? Summary::total : Summary::none;
    if (sums * 3 >= compared * 2 && sums >= (dated ? 2 : 1)) return Summary::total;
    return means * 5 >= compared * 4 && means >= (fraction ? 1 : 4) ? Summary::other
                                                                    : Summary::none;
  }
};

std::map<Code, Bearing> labels_to_weigh(const Body& body, Id column) {
  const Page& page = body.page;
  std::map<Code, Bearing> bearings;
  const auto& values = body.table.columns[column].contents.values;
  std::vector<Code> unnumbered;
  for (const auto& value : values) {
    const SummaryLabel label = page.summary(value.code);
    if (label.whole && !may_be_a_name(page, value.code)) continue;
    const bool is_word = page.sense(value.code).form == Form::text &&
                         std::ranges::none_of(page.text(value.code), is_digit);
    const bool is_last = value.times == 1 && body.counted.size() >= 3 &&
                         value.code == body.code(body.table.rows.back(), column);
    if (label.summary != Summary::none || (is_word && is_last)) bearings[value.code];
    if (is_word) unnumbered.push_back(value.code);
  }
  // Among numbered traps, any word may head a total: "Σ", or the area's name.
  if (are_numbered(body, column) && std::ranges::none_of(bearings, [&](const auto& one) {
        return page.summary(one.first).summary != Summary::none;
      })) {
    for (const Code word : unnumbered) bearings[word];
  }
  return bearings;
}

}  // namespace

bool are_numbered(const Body& body, Id column) {
  const auto& labels = body.table.columns[column].contents.values;
  const auto has_digit = [&](const Contents::Value& label) {
    return body.page.sense(label.code).form != Form::text ||
           std::ranges::any_of(body.page.text(label.code), is_digit);
  };
  return std::ranges::count_if(labels, has_digit) * 2 > std::ssize(labels);
}

bool may_be_a_name(const Page& page, Code label) {
  return page.sense(label).says(Meaning::mean) && words_of(page.text(label)).size() == 1;
}

std::map<Code, Summary> summaries_by_figures(const Body& body, Id column) {
  const Page& page = body.page;
  std::map<Code, Bearing> bearings = labels_to_weigh(body, column);
  if (bearings.empty()) return {};
  const std::array restarts{body.layout.at()[Role::date], body.layout.at()[Role::area]};
  // Since the top, since the last such row, and since the date and the area last changed.
  std::array<Run, 4> runs;
  std::array<Code, 2> above{};
  for (const Id y : body.rows) {
    const Code label = body.code(y, column);
    if (const auto known = bearings.find(label); known != bearings.end()) {
      known->second.weigh(body, y, runs);
      known->second.dated = known->second.dated || (restarts[0].is_column() &&
                                                    page.sense(body.code(restarts[0], y)).day != 0);
    }
    if (label == 0 || bearings.contains(label) || page.summary(label).whole) {
      runs[1].closed = true;
      continue;
    }
    for (std::size_t i = 0; i < above.size(); ++i) {
      const Code now = body.code(restarts.at(i), y);
      if (now != 0 && std::exchange(above.at(i), now) != now) runs.at(2 + i).closed = true;
    }
    for (Run& run : runs) run.add(body, y);
  }
  std::map<Code, Summary> summaries;
  for (const auto& [label, bearing] : bearings) {
    const Summary summary = bearing.verdict(page.summary(label).summary != Summary::none);
    if (summary != Summary::none) summaries[label] = summary;
  }
  return summaries;
}

void RunningTotals::catch_up() {
  for (; rows_ < readings_.size(); ++rows_) {
    const Id y = readings_[rows_];
    if (const Code area = body_.code(body_.layout.at()[Role::area], y); area != 0) area_ = area;
    for (std::size_t i = 0; i < sums_.size(); ++i) {
      const double count = body_.count(body_.code(y, body_.counted[i])).value_or(0);
      sums_[i].all += count;
      constexpr std::size_t most_areas = 200;
      if (area_ != 0 && count != 0 && sums_[i].by_area.size() <= most_areas)
        sums_[i].by_area[area_] += count;
    }
  }
}

bool RunningTotals::explains(const Sums& sums, double stated) {
  // A total of 0 is never excused by a start from which no rows have been added.
  if (stated == 0) return sums.all == sums.at_last_total;
  return has_near(sums.starts, sums.all - stated) ||
         std::ranges::any_of(sums.by_area,
                             [&](const auto& area) { return are_equal(area.second, stated); });
}

bool RunningTotals::adds_up(Id y) {
  catch_up();
  bool any = false;
  for (std::size_t i = 0; i < sums_.size(); ++i) {
    const auto stated = body_.count(body_.code(y, body_.counted[i]));
    if (stated && !has_near(sums_[i].starts, sums_[i].all - *stated)) return false;
    any = any || stated > 0;
  }
  return any && rows_ > 1;
}

void RunningTotals::check_total_row(Id y) {
  catch_up();
  for (std::size_t i = 0; i < sums_.size(); ++i) {
    Sums& sums = sums_[i];
    const auto stated = body_.count(body_.code(y, body_.counted[i]));
    // Under repeated headings a grand total takes in earlier tables, and so is the larger.
    const bool may_be_grand =
        body_.first > 0 && stated > sums.all && sums.all == sums.at_last_total;
    if (stated && rows_ > 0 && !may_be_grand && !explains(sums, *stated)) {
      report(y, body_.counted[i], *stated,
             sums.all == sums.at_last_total ? sums.all : sums.all - sums.at_last_total);
    }
    sums.at_last_total = sums.all;
    sums.starts.insert(sums.all);
  }
}

void RunningTotals::check_total_columns(Id y) {
  for (const Total& total : body_.layout.totals) {
    const auto stated = body_.count(body_.code(y, total.column));
    const auto sum_of = [&](const std::vector<Id>& parts) {
      double sum = 0;
      for (const Id x : parts) sum += catch_at(body_, y, x);
      return sum;
    };
    const auto is_stated = [&](double sum) { return are_equal(sum, *stated); };
    if (stated >= 0 && std::ranges::none_of(total.sums, is_stated, sum_of))
      report(y, total.column, *stated, sum_of(total.sums.back()));
  }
}

void RunningTotals::report(Id y, Id x, double stated, double sum) {
  findings_.find(
      Problem::total_mismatch, no_id, Spot{body_.table.page, y, x},
      "The total is {0}, but its counts add up to {1}. Look for a count that was mistyped "
      "or changed later.",
      stated, sum);
}

}  // namespace sitcalc::traps
