#include "traps/extract/totals.hpp"

#include <algorithm>
#include <utility>

#include "traps/steps.hpp"

namespace sitcalc::traps {

RunningTotals::RunningTotals(Log& log, const Section& section, std::vector<std::size_t> columns,
                             const NumberReader& numbers)
    : log_(&log),
      section_(&section),
      cells_(&log.sheets[section.sheet].cells),
      numbers_(&numbers),
      columns_(std::move(columns)),
      sums_(columns_.size()) {}

void RunningTotals::add_row(std::size_t y) {
  ++rows_;
  if (log_->auditing) {
    check_total_columns(y);
    const Cell& area = section_->blocks[0].sources[Role::area].in(*cells_, y);
    if (!area.empty()) area_ = area.spelled();
  }
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const double count = count_in(cells_->at(y, columns_[i]), *numbers_).value_or(0);
    sums_[i].all += count;
    if (!area_.empty()) sums_[i].by_area[area_] += count;
  }
}

bool RunningTotals::explains(const Sums& sums, double stated) const {
  // A total of 0 is never excused by a start from which no rows have been added.
  if (stated == 0) return sums.all == sums.at_last_total;
  if (sums.starts.contains(sums.all - stated)) return true;
  constexpr std::size_t most_areas = 200;
  return sums.by_area.size() <= most_areas &&
         std::ranges::any_of(sums.by_area, [&](const auto& area) { return area.second == stated; });
}

bool RunningTotals::adds_up(std::size_t y) const {
  bool any = false;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const auto stated = count_in(cells_->at(y, columns_[i]), *numbers_);
    if (stated && !sums_[i].starts.contains(sums_[i].all - *stated)) return false;
    any = any || stated > 0;
  }
  return any && rows_ > 1;
}

void RunningTotals::check_total_row(std::size_t y) {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    Sums& sums = sums_[i];
    const auto stated = count_in(cells_->at(y, columns_[i]), *numbers_);
    // Under repeated headings a grand total takes in earlier tables, and so is the larger.
    const bool may_be_grand =
        section_ != log_->sections.data() && stated > sums.all && sums.all == sums.at_last_total;
    if (stated && rows_ > 0 && !may_be_grand && !explains(sums, *stated)) {
      report(y, columns_[i], *stated,
             sums.all == sums.at_last_total ? sums.all : sums.all - sums.at_last_total);
    }
    sums.at_last_total = sums.all;
    sums.starts.insert(sums.all);
  }
}

void RunningTotals::check_total_columns(std::size_t y) {
  for (const Total& total : section_->totals) {
    const auto stated = count_in(cells_->at(y, total.column), *numbers_);
    const auto sum_of = [&](const std::vector<std::size_t>& parts) {
      double sum = 0;
      for (const std::size_t x : parts) sum += count_in(cells_->at(y, x), *numbers_).value_or(0);
      return sum;
    };
    if (stated && std::ranges::count(total.sums, *stated, sum_of) == 0) {
      report(y, total.column, *stated, sum_of(total.sums.back()));
    }
  }
}

void RunningTotals::report(std::size_t y, std::size_t x, double stated, double sum) {
  const Spot spot{static_cast<Id>(section_->sheet), static_cast<Id>(y), static_cast<Id>(x)};
  log_->find(Problem::total_mismatch, {}, spot,
             "The total is {0}, but its counts add up to {1}. Look for a count that was mistyped "
             "or changed later.",
             stated, sum);
}

}  // namespace sitcalc::traps
