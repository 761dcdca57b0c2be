#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "cells/numbers.hpp"
#include "traps/log.hpp"

namespace sitcalc::traps {

/// Keeps the sums of a section's counts, row by row, to check the sheet's own totals against.
class RunningTotals {
 public:
  RunningTotals(Log& log, const Section& section, std::vector<std::size_t> columns,
                const NumberReader& numbers);

  /// Also checks the row's own total columns.
  void add_row(std::size_t y);
  /// Whether the row's counts are the sums of several rows above, as a total with no label is.
  [[nodiscard]] bool adds_up(std::size_t y) const;
  void check_total_row(std::size_t y);

 private:
  struct Sums {
    double all = 0;
    double at_last_total = 0;
    /// `all` as it stood at each earlier total, since a grand total may start from any of them.
    std::set<double> starts{0};
    std::map<std::string, double> by_area;
  };

  [[nodiscard]] bool explains(const Sums& sums, double stated) const;
  void check_total_columns(std::size_t y);
  void report(std::size_t y, std::size_t x, double stated, double sum);

  Log* log_;
  const Section* section_;
  const Grid* cells_;
  const NumberReader* numbers_;
  std::vector<std::size_t> columns_;
  std::vector<Sums> sums_;
  std::size_t rows_ = 0;
  std::string area_;
};

}  // namespace sitcalc::traps
