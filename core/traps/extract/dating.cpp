#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "cells/vocabulary.hpp"
#include "sitcalc/error.hpp"
#include "traps/extract/week_years.hpp"
#include "traps/steps.hpp"

namespace sitcalc::traps {
namespace {

std::optional<int> whole_in(const Cell& cell) {
  const auto number = parse_number(cell.spelled());
  if (!number || number->value != std::floor(number->value) || std::abs(number->value) > 9999)
    return std::nullopt;
  return static_cast<int>(number->value);
}

std::optional<int> month_in(const Cell& cell) {
  const auto words = words_of(cell.spelled());
  return words.size() == 1 && words[0].month() ? words[0].month() : whole_in(cell);
}

/// Empty if the row's own year cannot be read.
std::optional<int> year_column(const Log& log, const Entry& entry) {
  auto year = whole_in(log.cell_of(entry, Role::year));
  if (year && *year >= 0 && *year < 70) year = *year + 2000;
  return year && is_recent_year(*year) ? year : std::nullopt;
}

int season_year(const Log& log, const Entry& entry) {
  const Section& section = log.sections[entry.section];
  if (log.settings.year) return *log.settings.year;
  if (section.title.year) return *section.title.year;
  throw InputError(
      "Sheet {0} does not say which year its weeks or months are in. Add the option year=, "
      "followed by the year of the first.",
      log.sheets[section.sheet].name);
}

bool has_year_column(const Log& log, const Entry& entry) {
  return static_cast<bool>(log.block_of(entry).sources[Role::year]);
}

std::optional<Day> from_parts(const Log& log, const Entry& entry) {
  const auto year = has_year_column(log, entry) ? year_column(log, entry) : season_year(log, entry);
  const auto month = month_in(log.cell_of(entry, Role::month));
  const auto day = whole_in(log.cell_of(entry, Role::day));
  return year && month && day ? make_day(*year, *month, *day) : std::nullopt;
}

/// The entries of one season whose weeks have no year of their own.
struct Season {
  std::vector<Entry*> entries;
  std::vector<BareWeek> weeks;
};

void date_season(const Log& log, int year, const Season& season) {
  const std::vector<int> later = years_run_on(season.weeks);
  const Section& section = log.sections[season.entries[0]->section];
  const bool turns = std::ranges::max(later) > 0;
  if (!log.settings.year && section.title.two_years && !turns && season.weeks[0].number < 27) {
    throw InputError(
        "The title of sheet {0} has two years, and week {1} could be in either. Add the option "
        "year=, followed by the year of the first.",
        log.sheets[section.sheet].name, season.weeks[0].number);
  }
  for (std::size_t i = 0; i < later.size(); ++i) {
    season.entries[i]->date =
        first_day({year + later[i], season.weeks[i].number}, log.settings.weeks);
  }
}

void date_by_weeks(Log& log) {
  std::unordered_map<std::string, std::optional<SpelledWeek>> parsed;
  std::map<int, Season> seasons;
  for (Entry& entry : log.entries) {
    if (!log.block_of(entry).sources[Role::week]) continue;
    log.dated_by_week = true;
    const Cell& cell = log.cell_of(entry, Role::week);
    const auto [known, added] = parsed.try_emplace(cell.spelled());
    if (added) known->second = parse_week(cell);
    const auto& week = known->second;
    if (!week) continue;
    if (week->year || has_year_column(log, entry)) {
      const auto year = week->year ? week->year : year_column(log, entry);
      if (year) entry.date = first_day({*year, week->number}, log.settings.weeks);
      continue;
    }
    Season& season = seasons[season_year(log, entry)];
    season.entries.push_back(&entry);
    season.weeks.push_back({entry.trap, week->number});
  }
  for (const auto& [year, season] : seasons) date_season(log, year, season);
}

}  // namespace

void date_entries(Log& log, DateReader& dates) {
  for (const Entry& entry : log.entries) {
    dates.learn_from(log.cell_of(entry, Role::date), 0);
    if (log.block_of(entry).sources[Role::set]) dates.learn_from(log.cell_of(entry, Role::set), 1);
  }
  dates.settle();
  for (Entry& entry : log.entries) {
    const bool in_parts = static_cast<bool>(log.block_of(entry).sources[Role::day]);
    entry.date = in_parts ? from_parts(log, entry) : dates.read(log.cell_of(entry, Role::date), 0);
    if (log.block_of(entry).sources[Role::set])
      entry.set = dates.read(log.cell_of(entry, Role::set), 1);
  }
  date_by_weeks(log);
}

}  // namespace sitcalc::traps
