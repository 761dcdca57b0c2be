#pragma once

#include <vector>

#include "cells/dates.hpp"
#include "cells/numbers.hpp"
#include "traps/log.hpp"

// The steps of read_log, in order. Each has a file of its own.
namespace sitcalc::traps {

/// Sorts a section's rows into readings, totals and notes, checks the totals, fills down what is
/// written once per block, and adds an empty entry for each block of each row of readings.
void add_entries(Log& log, Id section, const DateReader& dates, NumberReader& numbers);

/// Gives each entry its trap, species and group, and applies `only` and `species`.
void identify_entries(Log& log, const DateReader& dates);

void date_entries(Log& log, DateReader& dates);

/// Reads each entry's counts, days and status, and so settles its state.
void count_entries(Log& log, const NumberReader& numbers);

/// Gathers entries into visits and readings, less duplicates and conflicts.
void make_visits(Log& log);

void find_exposures(Log& log);

/// The findings that take the whole log to see. Puts all findings in the sheets' order.
void finish_audit(Log& log, const NumberReader& numbers);

/// "1,200" is 1200 unless other cells show a decimal comma.
std::optional<double> spelled_count(const Cell& cell, const NumberReader& numbers);

/// A count as a number, if it is one.
inline std::optional<double> count_in(const Cell& cell, const NumberReader& numbers) {
  return cell.number() != nullptr ? *cell.number() : spelled_count(cell, numbers);
}

}  // namespace sitcalc::traps
