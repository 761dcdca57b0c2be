#include "traps/periods.hpp"

namespace sitcalc::traps {

Day Periods::containing(Day day) const {
  if (kind == PeriodKind::week) return week_start(day, weeks);
  if (kind == PeriodKind::date) return day;
  if (kind == PeriodKind::all) return {};
  const std::chrono::year_month_day date(day);
  return date.year() / (kind == PeriodKind::month ? date.month() : std::chrono::January) / 1;
}

Day Periods::after(Day period) const {
  const int month_or_year = kind == PeriodKind::month ? 31 : 366;
  return containing(period + std::chrono::days(kind == PeriodKind::week ? 7 : month_or_year));
}

std::string Periods::name(Day day) const {
  if (kind == PeriodKind::all) return "all";
  if (kind == PeriodKind::week) {
    const Week week = week_of(day, weeks);
    return std::to_string(week.year) + (week.number < 10 ? "-W0" : "-W") +
           std::to_string(week.number);
  }
  const std::string date = iso_text(day);
  return kind == PeriodKind::date ? date : date.substr(0, kind == PeriodKind::month ? 7 : 4);
}

}  // namespace sitcalc::traps
