#include <algorithm>
#include <map>
#include <vector>

#include "models/numerics.hpp"
#include "traps/audit/checks.hpp"
#include "traps/summary/released.hpp"

namespace sitcalc::traps {
namespace {

struct ReleaseWeek {
  double releases = 0;
  double insects = 0;
  std::size_t row = 0;
  Catches sterile = {};
};
using ReleaseWeeks = std::map<Day, ReleaseWeek>;
constexpr std::chrono::days a_week(7);

/// Of the weeks before this one that have anything, up to four. Empty if there are under three.
template <class Figure>
std::optional<double> usual_before(const ReleaseWeeks& weeks, Day week, const Figure& figure) {
  std::vector<double> figures;
  for (auto one = weeks.lower_bound(week - 4 * a_week); one != weeks.end() && one->first < week;
       ++one) {
    if (const std::optional<double> its = figure(one->second)) figures.push_back(*its);
  }
  return figures.size() < 3 ? std::nullopt : std::optional(median_of(figures));
}

std::optional<double> sterile_ftd_of(const ReleaseWeek& week) {
  return week.sterile.readings > 0 ? std::optional(week.sterile.ftd()) : std::nullopt;
}

void check_area(std::string_view area, ReleaseWeeks& weeks, Day last_whole, Findings& findings) {
  for (Day week = weeks.begin()->first; week <= last_whole && week <= weeks.rbegin()->first;
       week += a_week)
    weeks[week];
  std::size_t row = 0;
  for (const auto& [week, now] : weeks) {
    row = std::max(row, now.row);
    const auto releases =
        usual_before(weeks, week, [](const ReleaseWeek& one) { return one.releases; });
    const auto insects =
        usual_before(weeks, week, [](const ReleaseWeek& one) { return one.insects; });
    const auto caught = usual_before(weeks, week, sterile_ftd_of);
    if (!releases || !insects || *insects == 0) continue;
    if (now.releases + 1 <= *releases && now.insects < 0.8 * *insects && week <= last_whole) {
      findings.all.push_back(finding_in(RecordKind::releases, row, Problem::missed_release,
                                        Message("In {0}, this week has {1:release|releases}, where "
                                                "{2} are usual. Enter any that is missing.",
                                                area, now.releases, *releases),
                                        {}, week));
    }
    if (now.insects > 0 && now.insects * 100 < *insects) {
      findings.all.push_back(finding_in(
          RecordKind::releases, row, Problem::missed_release,
          Message("In {0}, this week has under a hundredth of the usual insects. Check the unit.",
                  area),
          {}, week));
    }
    const auto before = weeks.find(week - a_week);
    const bool went_on = before != weeks.end() && before->second.insects >= 0.8 * *insects &&
                         (now.insects >= 0.8 * *insects || week > last_whole);
    constexpr double enough = 30;
    if (went_on && caught && *caught * now.sterile.days >= enough &&
        now.sterile.ftd() < *caught / 3) {
      findings.all.push_back(finding_in(
          RecordKind::releases, row, Problem::sterile_drop,
          Message("In {0}, the sterile catch fell to under a third of the usual, though releases "
                  "did not fall. Check the insects' quality, their mark and the lures.",
                  area),
          {}, week));
    }
  }
}

/// Released insects are gone within a month. The later releases may be on another sheet.
void check_end_of_log(std::string_view area, const ReleaseWeeks& weeks, Findings& findings) {
  const auto last = std::find_if(weeks.rbegin(), weeks.rend(),
                                 [](const auto& week) { return week.second.releases > 0; });
  const auto& [latest, now] = *weeks.rbegin();
  const auto usual = usual_before(weeks, last->first + a_week, sterile_ftd_of);
  if (latest < last->first + 3 * a_week || now.sterile.flies < 20 ||
      now.sterile.ftd() < 0.6 * usual.value_or(0))
    return;
  findings.all.push_back(finding_in(
      RecordKind::releases, last->second.row, Problem::missed_release,
      Message("In {0}, the traps still catch the usual sterile insects, but no release is listed "
              "for weeks. Add the later releases to the same table.",
              area),
      {}, latest));
}

}  // namespace

void check_releases(const Log& log, Findings& findings) {
  const Records& records = log.source().records();
  if (records.releases.empty() || log.survey.readings.empty()) return;
  std::vector<std::string> areas;
  for (Id area = 0; area < log.found.areas.size(); ++area)
    areas.emplace_back(log.found.areas.spelled(area));
  const std::vector<Id> places = places_of_releases(records, areas);
  const auto week_of = [&](Day day) { return week_start(day, log.settings.weeks); };
  std::map<Id, ReleaseWeeks> by_area;
  Day latest = Day::min();
  for (std::size_t i = 0; i < records.releases.size(); ++i) {
    const Release& release = records.releases[i];
    if (!places.empty() && places[i] == no_id) {
      findings.all.push_back(finding_in(RecordKind::releases, release.row,
                                        Problem::unreadable_record,
                                        Message("This release names none of the log's areas, and "
                                                "so counts in none of them. Check the name."),
                                        {}, release.date));
      continue;
    }
    ReleaseWeek& week = by_area[places.empty() ? no_id : places[i]][week_of(release.date)];
    week = {week.releases + 1, week.insects + release.insects, release.row};
  }
  for (const Reading& reading : log.survey.readings) {
    const Visit& visit = log.survey.visits[reading.visit];
    latest = std::max(latest, visit.date());
    const auto area = by_area.find(places.empty() ? no_id : log.found.traps[visit.trap].area);
    if (area != by_area.end() && reading.sterile && visit.date() >= area->second.begin()->first)
      area->second[week_of(visit.date())].sterile.add(*reading.sterile, visit.trap_days());
  }
  // The week of the last reading may not be over.
  for (auto& [area, weeks] : by_area) {
    const std::string_view name = area == no_id ? "—" : log.found.areas.spelled(area);
    check_end_of_log(name, weeks, findings);
    check_area(name, weeks, week_of(latest) - a_week, findings);
  }
}

}  // namespace sitcalc::traps
