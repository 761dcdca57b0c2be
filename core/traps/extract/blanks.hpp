#pragma once

#include <optional>

#include "cells/numbers.hpp"
#include "traps/log.hpp"

namespace sitcalc::traps {

/// Watches the count columns for blanks that may mean something else than they were taken for.
class BlankWatch {
 public:
  BlankWatch(Log& log, const NumberReader& numbers) : log_(log), numbers_(numbers) {}

  /// Once the entry's counts have been read.
  void look_at(const Entry& entry);
  void report();

 private:
  /// The wild, or the sterile, columns. Each place is that of a heading.
  struct Seen {
    std::optional<Spot> blank;
    std::optional<Spot> taken_as_zero;
    bool zero = false;
    bool number = false;
  };

  [[nodiscard]] Spot heading_over(const Entry& entry, std::size_t column) const;
  void look_at(const Entry& entry, std::size_t column, Seen& seen);

  Log& log_;
  const NumberReader& numbers_;
  Seen wild_;
  Seen sterile_;
};

}  // namespace sitcalc::traps
