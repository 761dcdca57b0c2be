#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <vector>

#include "traps/extract/steps.hpp"

namespace sitcalc::traps {

/// The labels in a column that only hint at a total or a mean, but whose figures bear that out. So
/// does any word in the last row or among numbered traps, if its rows add up those above them.
std::map<Code, Summary> summaries_by_figures(const Body& body, Id column);

/// Whether most of the column's labels have a number in them.
bool are_numbered(const Body& body, Id column);

/// Whether a label is only a word for a mean, which may also name a trap.
bool may_be_a_name(const Page& page, Code label);

/// Keeps the sums of a table's counts, row by row, to check the sheet's own totals against.
class RunningTotals {
 public:
  /// `readings` grows as the rows are sorted, and is added up only when a total is met.
  RunningTotals(const Body& body, const std::vector<Id>& readings, Findings& findings)
      : body_(body), readings_(readings), findings_(findings), sums_(body.counted.size()) {}

  void check_total_columns(Id y);
  /// Whether the row's counts are the sums of several rows above, as a total with no label is.
  [[nodiscard]] bool adds_up(Id y);
  void check_total_row(Id y);

 private:
  struct Sums {
    double all = 0;
    double at_last_total = 0;
    /// `all` as it stood at each earlier total, since a grand total may start from any of them.
    std::set<double> starts{0};
    std::map<Code, double> by_area;
  };

  [[nodiscard]] static bool explains(const Sums& sums, double stated);
  void catch_up();
  void report(Id y, Id x, double stated, double sum);

  const Body& body_;
  const std::vector<Id>& readings_;
  Findings& findings_;
  std::vector<Sums> sums_;
  std::size_t rows_ = 0;
  Code area_ = 0;
};

}  // namespace sitcalc::traps
