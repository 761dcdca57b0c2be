#include "sheet/campaign_ranges.hpp"

#include <algorithm>
#include <cmath>

#include "cells/text.hpp"
#include "sheet/weather_ranges.hpp"
#include "sitcalc/error.hpp"
#include "traps/records/records.hpp"

namespace sitcalc {
namespace {

using traps::Heading;
using traps::Role;

/// A table whose columns are found by FTD_WEEKLY's names, or else by what their headings mean.
class HeadedTable {
 public:
  explicit HeadedTable(const Grid& grid) : grid_(grid) {
    const auto is_words = [](const Cell& cell) {
      return cell.text() != nullptr && !parse_number(*cell.text()) && !parse_date(*cell.text());
    };
    for (std::size_t y = 0; y < std::min<std::size_t>(grid.rows(), 20) && body_ == 0; ++y) {
      const auto words = std::ranges::count_if(grid.row(y), is_words);
      if (words != std::ranges::count(grid.row(y), false, &Cell::empty)) break;
      if (words > 1) body_ = y + 1;
    }
  }

  [[nodiscard]] std::string heading(std::size_t x) const {
    return body_ > 0 ? grid_.at(body_ - 1, x).spelled() : "";
  }

  using Test = bool (*)(const Heading&);
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name, Test test = nullptr) const {
    std::optional<std::size_t> meant;
    for (std::size_t x = 0; x < grid_.columns() && body_ > 0; ++x) {
      const std::string text = heading(x);
      if (name_key(text) == name) return x;
      if (!meant && test != nullptr && test(traps::read_heading(text))) meant = x;
    }
    return meant;
  }

  [[nodiscard]] auto dates() const {
    return find("start", [](const Heading& one) {
      return one.role == Role::date || one.role == Role::week;
    });
  }
  [[nodiscard]] auto groups() const {
    return find("group", [](const Heading& one) { return one.role == Role::area; });
  }
  [[nodiscard]] auto trap_days() const {
    return find("trap_days", [](const Heading& one) { return one.role == Role::trap_days; });
  }
  [[nodiscard]] auto wild() const {
    return find("wild", [](const Heading& one) {
      return one.is(Role::wild) && one.kind == traps::Kind::wild;
    });
  }
  [[nodiscard]] auto sterile() const {
    return find("sterile", [](const Heading& one) {
      return one.is(Role::wild) && one.kind == traps::Kind::sterile;
    });
  }

  [[nodiscard]] std::vector<std::string> group_names() const {
    std::vector<std::string> names;
    const auto x = groups();
    const auto when = dates();
    for (std::size_t y = body_; x && y < grid_.rows() && names.size() < 1000; ++y) {
      const std::string name = grid_.at(y, *x).spelled();
      if (!name.empty() && (!when || !grid_.at(y, *when).empty()) &&
          std::ranges::count(names, name) == 0)
        names.push_back(name);
    }
    return names;
  }

  /// Blanks the other groups' rows, so that a message still counts the range's own.
  void choose(std::string_view range, const std::string& group) {
    const std::vector<std::string> names = group_names();
    const auto is_it = [&](const std::string& name) { return folded(name) == folded(group); };
    if (group.empty() ? names.size() > 1 : !names.empty() && std::ranges::none_of(names, is_it)) {
      throw InputError(
          "{0} has rows for: {1}. Choose one of them with the option group.", range,
          joined(std::vector(names.begin(),
                             names.begin() + std::min<std::ptrdiff_t>(std::ssize(names), 8))));
    }
    const auto x = groups();
    chosen_.assign(grid_.rows(), false);
    for (std::size_t y = body_; y < grid_.rows(); ++y) {
      if (grid_.at(y, 0).spelled().starts_with("…"))
        throw InputError("{0} is cut short, since its table is full. Give that table more room.",
                         range);
      const std::string name = x ? grid_.at(y, *x).spelled() : "";
      chosen_[y] = group.empty() || name.empty() || is_it(name);
    }
  }

  [[nodiscard]] Grid cells(std::optional<std::size_t> x) const {
    Grid column(grid_.rows(), 1);
    for (std::size_t y = 0; y < grid_.rows(); ++y) {
      if (x && chosen_[y]) column.at(y, 0) = grid_.at(y, *x);
    }
    return column;
  }

 private:
  const Grid& grid_;
  std::size_t body_ = 0;
  std::vector<bool> chosen_;
};

/// Unlike a range's first cells, none of these can be a heading.
Series numbers_of(const Range& range, const Grid& cells) {
  Series series;
  NumberReader reader(range.document);
  for (const Cell& cell : cells.cells()) reader.learn_from(cell);
  for (const Cell& cell : cells.cells()) {
    const bool is_hole = cell.empty() || (cell.text() != nullptr && is_missing_mark(*cell.text()));
    if (series.emplace_back(is_hole ? std::nullopt : reader.read(cell)) || is_hole) continue;
    throw InputError(
        "{0} has the text \"{1}\" in its {2}, where a number belongs. Correct it, or clear it if "
        "the value is missing.",
        range.name, excerpt(cell.spelled()), Message("row {0}", series.size()));
  }
  return series;
}

Series days_of(const Range& range, const Grid& cells) {
  return numbers_of(range, day_numbers({range.name, cells, range.document}));
}

[[noreturn]] void refuse_undated(const Range& range, std::size_t row) {
  throw InputError("{0} has insects but no date in its row {1}. Enter the date.", range.name,
                   row + 1);
}

/// The cells that say when, and how many.
std::pair<Grid, Series> release_columns(const Range& releases, const std::string& group) {
  HeadedTable table(releases.grid);
  table.choose(releases.name, group);
  auto when = table.dates();
  auto insects = table.find("released", [](const Heading& one) {
    return one.says(Meaning::released) && !one.says(Meaning::date) && !one.says(Meaning::density) &&
           !one.says(Meaning::area);
  });
  if (releases.grid.columns() == 2) {
    when = when.value_or(0);
    insects = 1 - *when;
  }
  if (!when || !insects)
    throw InputError(
        "releases must have two columns, of dates and of insects, or the headings date and "
        "released.");
  if (traps::unit_of_releases(table.heading(*insects)) > 1)
    throw InputError(
        "releases counts in thousands or millions. Give the number of insects in full.");
  return {table.cells(when), numbers_of(releases, table.cells(insects))};
}

/// Calc passes one blank cell as 0.
bool is_blank(const Range& range) {
  return range.grid == Grid(Cell(0)) || std::ranges::all_of(range.grid.cells(), &Cell::empty);
}

}  // namespace

Day date_option(const Options& options, std::string_view name, const DocumentSettings& document) {
  const Cell given = options.cell(name);
  const Grid days = day_numbers({name, Grid(given), document});
  if (days.at(0, 0).number() == nullptr)
    throw InputError("{0} has \"{1}\", which is not a date. Enter it as 2026-03-09.", name,
                     excerpt(given.spelled()));
  return day_of(*days.at(0, 0).number(), document);
}

std::vector<Campaign::Release> schedule_in(const Range& releases, std::optional<Day> start) {
  if (is_blank(releases)) return {};
  const auto [when, males] = release_columns(releases, "");
  // No campaign runs for the fifty years up to 1950.
  const bool has_dates = std::ranges::any_of(when.cells(), [](const Cell& cell) {
    return cell.number() != nullptr ? *cell.number() > 18'000
                                    : parse_date(cell.spelled()).has_value();
  });
  if (has_dates && !start)
    throw InputError("releases has dates, so day 0 needs one too. Add the option start_date.");
  const Series days = has_dates ? days_of(releases, when) : numbers_of(releases, when);
  const double zero = has_dates ? day_number(*start, releases.document) : 0;
  std::vector<Campaign::Release> schedule;
  for (std::size_t y = 0; y < days.size(); ++y) {
    if (males[y] && !days[y]) refuse_undated(releases, y);
    if (!males[y] || !days[y]) continue;
    if (*days[y] < zero)
      throw DomainError(
          "The release in row {0} is before day 0. Give the males that are left of it as "
          "sterile_males.",
          y + 1);
    schedule.push_back({*days[y] - zero, *males[y]});
  }
  return schedule;
}

void read_seasons(const Range& seasons, Campaign& campaign) {
  const Grid& grid = seasons.grid;
  if (is_blank(seasons)) return;
  for (std::size_t x = 0; x < grid.columns(); ++x) {
    const std::string heading = name_key(grid.at(0, x).spelled());
    if (heading != "breeding" && heading != "hosts") continue;
    Grid column(grid.rows(), 1);
    for (std::size_t y = 0; y < grid.rows(); ++y) column.at(y, 0) = grid.at(y, x);
    (heading == "hosts" ? campaign.hosts : campaign.breeding) =
        numbers_in({seasons.name, column, seasons.document});
  }
  if (campaign.breeding.empty() && campaign.hosts.empty()) campaign.breeding = numbers_in(seasons);
}

bool has_weekly_headings(const Grid& table) {
  const HeadedTable headed(table);
  return headed.dates() && headed.trap_days() && headed.wild();
}

std::vector<std::string> groups_in(const Grid& weekly) { return HeadedTable(weekly).group_names(); }

std::vector<TrappedWeek> weeks_in(const Range& weekly, const std::string& group) {
  if (!has_weekly_headings(weekly.grid))
    throw InputError(
        "weekly must have the headings start, trap_days, wild and sterile, as FTD_WEEKLY has.");
  HeadedTable table(weekly.grid);
  table.choose(weekly.name, group);
  const Series starts = days_of(weekly, table.cells(table.dates()));
  const Series trap_days = numbers_of(weekly, table.cells(table.trap_days()));
  const Series wild = numbers_of(weekly, table.cells(table.wild()));
  const Series sterile = numbers_of(weekly, table.cells(table.sterile()));
  std::vector<TrappedWeek> weeks;
  for (std::size_t y = 0; y < starts.size(); ++y) {
    if (wild[y] > 0 && !starts[y]) refuse_undated(weekly, y);
    if (!starts[y]) continue;
    TrappedWeek& week = weeks.emplace_back(TrappedWeek{day_of(*starts[y], weekly.document)});
    if (wild[y] && trap_days[y]) week = {week.start, *trap_days[y], *wild[y], sterile[y]};
  }
  return weeks;
}

std::vector<DatedRelease> releases_in(const Range& releases, const std::string& group) {
  if (is_blank(releases)) return {};
  const auto [when, insects] = release_columns(releases, group);
  const Series days = days_of(releases, when);
  std::vector<DatedRelease> all;
  for (std::size_t y = 0; y < days.size(); ++y) {
    if (insects[y] > 0 && !days[y]) refuse_undated(releases, y);
    if (insects[y] && days[y]) all.push_back({day_of(*days[y], releases.document), *insects[y]});
  }
  return all;
}

}  // namespace sitcalc
