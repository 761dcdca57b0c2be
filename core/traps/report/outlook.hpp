#pragma once

#include <span>

#include "sitcalc/trend.hpp"
#include "traps/log.hpp"
#include "traps/periods.hpp"

// Where the catches are heading, as a report says it.
namespace sitcalc::traps {

constexpr std::size_t trend_periods = 8;

/// The first three are a Direction's.
enum class Course { unclear, rising, falling, no_catch };

Course course_of(std::span<const DatedCatch> catches);

/// The catches of the groups that were read in the period `last`, in each period from `first` on in
/// which they all were. Empty if another has been read since `lately`, as the sum would then seem
/// to rise or fall with the groups that are in it.
std::vector<DatedCatch> comparable_totals(const Log& log, const Periods& periods, Day first,
                                          Day lately, Day last);
/// Empty if they give none.
std::vector<Forecast> forecast_of(std::vector<DatedCatch> catches);

}  // namespace sitcalc::traps
