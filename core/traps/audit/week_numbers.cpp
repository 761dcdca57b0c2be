#include <algorithm>
#include <cstdlib>
#include <map>
#include <unordered_map>

#include "traps/audit/checks.hpp"

namespace sitcalc::traps {

void check_week_numbers(const Log& log, Findings& findings) {
  const Source source = log.source();
  struct Stated {
    Id observation = 0;
    int week = 0;
    /// How many weeks it is after the calendar's.
    int ahead = 0;
  };
  std::vector<Stated> all;
  std::unordered_map<std::uint64_t, std::optional<SpelledWeek>> weeks;
  // Programmes number their weeks in many ways, so the rows of one week are held against each
  // other.
  std::map<std::pair<Day, int>, std::size_t> usage;
  for (Id id = 0; id < log.found.all.size(); ++id) {
    const Observation& one = log.found.all[id];
    const Id x = source.layout_of(one).week_beside;
    if (x == no_id || !one.when || one.block != 0) continue;
    const Code code = source.page_of(one).code(one.row, x);
    const auto [known, added] = weeks.try_emplace(std::uint64_t{one.layout} << 32U | code);
    if (added) known->second = parse_week(source.page_of(one).cell(code));
    if (!known->second) continue;
    const int week = known->second->number;
    all.push_back(
        {id, week, (week - week_of(day_of(*one.when), log.settings.weeks).number + 78) % 52 - 26});
    ++usage[{day_of(*one.when), week}];
  }
  const auto near =
      std::ranges::count_if(all, [](const Stated& one) { return std::abs(one.ahead) <= 1; });
  const auto exact = std::ranges::count(all, 0, &Stated::ahead);
  if (near * 2 <= std::ssize(all)) return;  // They are the weeks of a season or a study.
  for (const Stated& one : all) {
    const Observation& row = log.found.all[one.observation];
    const Day day = day_of(*row.when);
    const int iso = week_of(day, WeekSystem::iso).number;
    const int epi = week_of(day, WeekSystem::epi).number;
    const auto others = usage.find({day, one.week - one.ahead});
    const bool outvoted = others != usage.end() && others->second > usage[{day, one.week}];
    const bool at_turn = iso >= 52 || iso == 1;
    const bool wrong = std::abs(one.ahead) > 1 || outvoted ||
                       (one.week != iso && one.week != epi && !at_turn &&
                        exact * 20 >= std::ssize(all) * 17 && usage[{day, one.week}] == 1);
    if (one.ahead == 0 || !wrong) continue;
    findings.find(
        Problem::week_mismatch, one.observation,
        source.spot_in(row, source.layout_of(row).week_beside),
        "The row says week {0}, but its date, which was used, is in week {1}. Correct one of them.",
        one.week, week_of(day, log.settings.weeks).number);
  }
}

void check_years(const Log& log, Findings& findings) {
  const Source source = log.source();
  for (const Layout& layout : log.schema.layouts) {
    const auto& columns = log.proposal.tables[layout.table].columns;
    const auto years = std::ranges::find_if(columns, [&](const Column& one) {
      return one.suggested.is(Role::year) && layout.uses[one.x].role == Role::unused;
    });
    if (!layout.read || years == columns.end() || !layout.at()[Role::date].is_column()) continue;
    for (Id id = 0; id < log.found.all.size(); ++id) {
      const Observation& one = log.found.all[id];
      if (one.layout != layout.table || !one.when || one.block != 0) continue;
      const double year = source.page_of(one).sense(one.row, years->x).number;
      const DateParts date = date_parts(day_of(*one.when));
      // A season or a budget year may reach nine months into the year before or after.
      const double months = 12 * (date.year - year) + date.month - 1;
      if (year >= 1950 && year <= 2100 && (months < -9 || months >= 21))
        findings.find(
            Problem::week_mismatch, id, source.spot_in(one, years->x),
            "The row says {0}, but its date, which was used, is in {1}. Correct one of them.",
            std::to_string(static_cast<int>(year)), std::to_string(date.year));
    }
  }
}

}  // namespace sitcalc::traps
