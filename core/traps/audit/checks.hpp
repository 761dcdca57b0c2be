#pragma once

#include "traps/log.hpp"

// The checks that take the whole log to see. Each has a file of its own.
namespace sitcalc::traps {

void check_similar_names(const Log& log, Findings& findings);
void check_own_ftds(const Log& log, Findings& findings);
void check_blanks(const Log& log, Findings& findings);
void check_missed_weeks(const Log& log, Findings& findings);
void check_stray_dates(const Log& log, Findings& findings);
void check_week_numbers(const Log& log, Findings& findings);
void check_years(const Log& log, Findings& findings);
void check_outliers(const Log& log, Findings& findings);
void check_register(const Log& log, Findings& findings);
void check_releases(const Log& log, Findings& findings);
void check_areas(const Log& log, Findings& findings);
void check_corrections(const Log& log, Findings& findings);
/// The sexes, columns, rows and sheets that hold numbers which were not counted.
void check_unread(const Log& log, Findings& findings);

}  // namespace sitcalc::traps
