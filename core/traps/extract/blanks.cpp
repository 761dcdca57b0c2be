#include "traps/extract/blanks.hpp"

#include <algorithm>

#include "traps/steps.hpp"

namespace sitcalc::traps {

Spot BlankWatch::heading_over(const Entry& entry, std::size_t column) const {
  Spot heading = log_.spot_in(entry, column);
  heading.row = static_cast<Id>(log_.sections[entry.section].headings.columns[column].y);
  return heading;
}

void BlankWatch::look_at(const Entry& entry, std::size_t column, Seen& seen) {
  const Cell& cell = log_.cells_of(entry).at(entry.row, column);
  const auto count = count_in(cell, numbers_);
  seen.number = seen.number || count;
  seen.zero = seen.zero || count == 0;
  if (!is_blank(cell)) return;
  if (!seen.blank) seen.blank = heading_over(entry, column);
  if (!seen.taken_as_zero && entry.state == State::counted)
    seen.taken_as_zero = heading_over(entry, column);
}

void BlankWatch::look_at(const Entry& entry) {
  if (!log_.auditing) return;
  const Counts& counts = log_.block_of(entry).counts;
  for (const std::size_t x : counts.wild) look_at(entry, x, wild_);
  for (const std::size_t x : counts.sterile) look_at(entry, x, sterile_);
  if (counts.others.empty() || wild_.taken_as_zero || entry.state != State::counted) return;
  // A formula that adds up blanks gives 0, also for a trap that was never read.
  const bool is_total = log_.sections[entry.section].headings.columns[counts.wild[0]].heading.total;
  const auto blank = [&](std::size_t x) { return is_blank(log_.cells_of(entry).at(entry.row, x)); };
  if (is_total && entry.wild + entry.sterile == 0 && std::ranges::all_of(counts.others, blank)) {
    wild_.taken_as_zero = heading_over(entry, counts.others[0]);
  }
}

void BlankWatch::report() {
  if (log_.settings.blank_is_zero) return;
  for (const Seen& seen : {wild_, sterile_}) {
    if (seen.taken_as_zero) {
      log_.find(Problem::blank_as_zero, {}, *seen.taken_as_zero,
                "Blanks in this column were taken as 0 where the same visit has another count. If "
                "a count is missing, write NA.");
    }
    if (seen.blank && seen.number && !seen.zero) {
      log_.find(Problem::no_zeros, {}, *seen.blank,
                "This column has blanks but no 0. If a blank means that nothing was caught, add "
                "the option blank=zero: without it the FTD is too high.");
    }
  }
}

}  // namespace sitcalc::traps
