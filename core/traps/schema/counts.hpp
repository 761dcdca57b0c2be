#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "traps/detect/heading_row.hpp"

namespace sitcalc::traps {

/// Which of the counts that a sheet has for one kind of fly are used. Sexes are never mixed
/// unasked.
struct SexChoice {
  bool either = false;  ///< The count of both sexes together, or one that names no sex.
  bool male = false;
  bool female = false;

  [[nodiscard]] bool includes(Sex sex) const {
    if (sex == Sex::either) return either;
    return sex == Sex::male ? male : female;
  }
  [[nodiscard]] bool any() const { return either || male || female; }
  void add(Sex sex) {
    if (sex == Sex::either) either = true;
    if (sex == Sex::male) male = true;
    if (sex == Sex::female) female = true;
  }
};

/// Throws an InputError if the wild flies are not counted in the way that `sex` asks.
SexChoice choose_sexes(SexChoice present, Kind kind, std::optional<Sexes> sex,
                       std::string_view sheet);

/// The columns of flies in one reading.
struct Counts {
  /// Each list is added up.
  std::vector<std::size_t> wild;
  std::vector<std::size_t> sterile;
  /// Columns that are not used, but whose numbers show that the trap was read.
  std::vector<std::size_t> others;
  bool wild_includes_sterile = false;
};

/// `by_row`: a column of sexes does the choosing instead.
Counts choose_counts(const Context& context, std::span<const Column> columns, bool by_row);

/// A column that claims to add up others. It is right if it equals any of `sums`.
struct Total {
  std::size_t column = 0;
  std::vector<std::vector<std::size_t>> sums;
};

std::vector<Total> totals_among(std::span<const Column> columns);

}  // namespace sitcalc::traps
