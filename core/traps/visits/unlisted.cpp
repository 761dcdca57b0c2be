#include <algorithm>
#include <set>
#include <utility>

#include "models/numerics.hpp"
#include "traps/periods.hpp"
#include "traps/visits/steps.hpp"

namespace sitcalc::traps {
namespace {

/// A round is a week, since areas may have their own days, unless traps are read more often or
/// less.
Periods rounds_of(const Settings& settings, const Survey& survey) {
  const std::vector<Visit>& visits = survey.visits;
  std::size_t twice = 0;
  for (std::size_t i = 1; i < visits.size(); ++i) {
    const bool same_week = week_start(visits[i].date(), settings.weeks) ==
                           week_start(visits[i - 1].date(), settings.weeks);
    twice += visits[i].trap == visits[i - 1].trap && same_week ? 1U : 0U;
  }
  const bool by_date = twice * 20 > visits.size() || visits[0].dating == Dating::month;
  return {by_date ? PeriodKind::date : PeriodKind::week, settings.weeks};
}

/// With the weeks in which nothing at all was caught, if the rounds are weekly.
std::vector<Day> every_round(const Settings& settings, const Periods& rounds,
                             const Survey& survey) {
  std::set<Day> known;
  for (const Visit& visit : survey.visits) known.insert(rounds.containing(visit.date()));
  std::vector<double> gaps;
  for (auto at = std::next(known.begin()); at != known.end(); ++at)
    gaps.push_back(days_between(*std::prev(at), *at));
  const bool weekly = rounds.kind == PeriodKind::week && !gaps.empty() && median_of(gaps) == 7;
  std::vector<Day> all;
  for (const Day round : known) {
    while (weekly && !all.empty() && rounds.after(all.back()) < round &&
           days_between(all.back(), round) <= settings.max_days)
      all.push_back(rounds.after(all.back()));
    all.push_back(round);
  }
  return all;
}

/// 0 unless most visits state theirs.
double usual_stated_days(const Survey& survey) {
  std::vector<double> stated;
  for (const Visit& visit : survey.visits) {
    if (visit.days > 0) stated.push_back(visit.days);
  }
  return stated.size() * 2 > survey.visits.size() ? median_of(stated) : 0;
}

/// `moved` has the old visits' places among the new, whose readings are at the end of the survey's.
void replace_visits(std::vector<Visit> visits, const std::vector<Id>& moved,
                    const Observations& found, Survey& survey) {
  const auto listed_end =
      survey.readings.begin() +
      static_cast<std::ptrdiff_t>(survey.readings.size() -
                                  (visits.size() - moved.size()) * found.species_read.size());
  for (Reading& reading : std::span(survey.readings.begin(), listed_end))
    reading.visit = moved[reading.visit];
  for (Reading& reading : survey.duplicates) reading.visit = moved[reading.visit];
  for (LeftOut& row : survey.left_out) row.visit = row.visit == no_id ? no_id : moved[row.visit];
  std::ranges::inplace_merge(survey.readings, listed_end, {}, &Reading::visit);
  survey.visits = std::move(visits);
}

}  // namespace

void add_unlisted(const Source& source, const Observations& found, Survey& survey) {
  if (survey.visits.empty()) return;
  const Periods rounds = rounds_of(source.settings, survey);
  const std::vector<Day> all = every_round(source.settings, rounds, survey);
  require_room_for(all.size() * found.traps.size() * found.species_read.size());
  const double usual_days = usual_stated_days(survey);
  const bool has_sterile = std::ranges::any_of(
      survey.readings, [](const Reading& one) { return one.sterile.has_value(); });

  std::vector<Visit> visits;
  std::vector<Id> moved;
  const auto add_empty = [&](const Visit& model, Day round) {
    const Observation& row = found.all[model.observation];
    if (!row.selected) return;
    Visit visit{model.observation, model.trap,
                moment_of(round + (model.date() - rounds.containing(model.date()))), model.group,
                model.dating};
    visit.unlisted = true;
    visit.days = usual_days;
    visit.traps = model.traps;
    for (const Id species : found.species_read)
      survey.readings.push_back({static_cast<Id>(visits.size()), model.observation, species, no_id,
                                 0, has_sterile ? std::optional(0.0) : std::nullopt});
    visits.push_back(visit);
  };
  auto next = all.begin();
  for (std::size_t i = 0; i < survey.visits.size(); ++i) {
    const Visit& visit = survey.visits[i];
    // A row whose own days reach back over a round has that round's catch.
    const Observation& row = found.all[visit.observation];
    const Day reach =
        rounds.containing(row.set ? day_of(*row.set)
                                  : visit.date() - std::chrono::days(static_cast<int>(visit.days)));
    for (; next != all.end() && *next <= rounds.containing(visit.date()); ++next) {
      const bool before_setting = visit.outcome == Outcome::setting;
      if (*next < rounds.containing(visit.date()) && *next <= reach && !before_setting)
        add_empty(visit, *next);
    }
    moved.push_back(static_cast<Id>(visits.size()));
    visits.push_back(visit);
    if (i + 1 < survey.visits.size() && survey.visits[i + 1].trap == visit.trap) continue;
    for (; next != all.end() && visit.outcome != Outcome::lost; ++next) add_empty(visit, *next);
    next = all.begin();
  }
  replace_visits(std::move(visits), moved, found, survey);
}

}  // namespace sitcalc::traps
