#include "traps/studies/marked_log.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <set>

#include "cells/text.hpp"
#include "models/checks.hpp"
#include "models/neighbours.hpp"
#include "sitcalc/error.hpp"
#include "traps/studies/marks.hpp"
#include "traps/studies/trial_log.hpp"

namespace sitcalc::traps {
namespace {

/// A study is small enough for the globe to be flat round it.
class Plane {
 public:
  Plane(const Survey& survey, const Position& origin) : origin_(origin) {
    std::vector<Position> positions;
    for (const SurveyedTrap& trap : survey.traps) {
      if (const auto position = trap.at(trap.first).position) positions.push_back(*position);
    }
    if (positions.empty())
      throw InputError(
          "No trap has a place. Give a register of traps with longitude and latitude, or with "
          "easting and northing in metres.");
    in_degrees_ = are_in_degrees(positions);
  }

  [[nodiscard]] Place place_of(const Position& one) const {
    if (!in_degrees_) return {one.x - origin_.x, one.y - origin_.y};
    constexpr double radian = std::numbers::pi / 180;
    return {std::remainder(one.x - origin_.x, 360) * radian * earth_radius *
                std::cos(origin_.y * radian),
            (one.y - origin_.y) * radian * earth_radius};
  }

 private:
  Position origin_;
  bool in_degrees_ = false;
};

std::vector<Release> checked_releases(const Settings& settings, const DocumentSettings& document) {
  const Records records = settings.other_sheets ? read_records(settings, document) : Records();
  refuse_if_open(records.questions, Need::asked);
  // A release that is lost would make its recaptures seem too many.
  for (const Finding& finding : records.findings) {
    if (finding.problem == Problem::unreadable_record)
      throw InputError("{0}: {1}", finding.place, finding.detail);
  }
  if (records.releases.empty())
    throw InputError(
        "Give a release log among the records, with each release's mark, date, place and number.");
  for (const Release& release : records.releases) {
    if (!release.position)
      throw InputError(
          "The release in row {0} has no place. Give its coordinates, as for the traps.",
          release.row);
  }
  std::vector<Release> releases = records.releases;
  Names species;
  for (const Release& release : releases) species.add(release.species);
  if (species.size() < 2) return releases;
  std::erase_if(releases,
                [&](const Release& one) { return !is_asked_for(one.species, settings.species); });
  if (releases.empty())
    throw InputError("The release log has several species: {0}. Give only those of the study.",
                     species.listed());
  return releases;
}

/// Where a mark was released in both sexes, only the one that is counted can be recaptured.
void drop_other_sex(std::vector<Release>& releases, Sex counted) {
  const std::vector<Release> all = releases;
  std::erase_if(releases, [&](const Release& one) {
    return counted != Sex::either && one.sex == opposite(counted) &&
           std::ranges::any_of(all, [&](const Release& other) {
             return other.sex == counted && key_of(other.mark) == key_of(one.mark);
           });
  });
}

/// Either would add insects that were never there to be caught.
std::vector<Message> doubts_about(const std::vector<Release>& releases, const MarkedLog& study) {
  std::vector<Message> doubts;
  if (study.readings.empty()) return doubts;
  const Day first = std::ranges::min(study.readings, {}, &StudyReading::date).date;
  for (const Release& one : releases) {
    const auto is_same = [&](const Release& other) {
      return other.row < one.row && other.date == one.date && other.insects == one.insects &&
             other.labels == one.labels && other.position == one.position;
    };
    if (std::ranges::any_of(releases, is_same))
      append_to(doubts, "the release in row {0} is the same as an earlier row", one.row);
    if (days_between(one.date, first) > 60)
      append_to(doubts, "the release in row {0} is months before the first reading", one.row);
  }
  doubts.resize(std::min<std::size_t>(doubts.size(), 2));
  return doubts;
}

/// Among the marks' columns, counts under a name that no release has.
std::vector<std::string> unreleased_marks(const Log& log) {
  std::vector<std::string> names;
  for (const Layout& layout : log.schema.layouts) {
    const auto& columns = log.proposal.tables[layout.table].columns;
    const auto is_counted = [&](std::size_t x) { return layout.uses[x].role == Role::wild; };
    for (std::size_t x = 1; layout.read && x + 1 < columns.size(); ++x) {
      if (layout.uses[x].could_count && is_counted(x - 1) && is_counted(x + 1) &&
          columns[x].heading.sex == columns[x - 1].heading.sex)
        names.push_back(columns[x].text);
    }
  }
  return names;
}

Log with_males_counted(const Proposal& proposal, Settings settings,
                       const DocumentSettings& document) {
  Log log = read_log(proposal, settings, document);
  // It is males that are released, though a mosquito log is mostly read for its females.
  if (!settings.sex && log.found.sex == Sex::female && log.found.sexes) {
    settings.sex = Sexes::males;
    log = read_log(proposal, settings, document);
  }
  log.require_answers();
  return log;
}

void add_catch(const Reading& reading, const Marks& marks, Id mark, StudyReading& to) {
  const auto add = [](std::optional<double>& sum, double more) { sum = sum.value_or(0) + more; };
  if (marks.are_pooled) {
    to.marked[0] = reading.sterile;
    to.wild = reading.wild;
  } else if (mark == Marks::unmarked) {
    add(to.wild, reading.wild);
  } else if (mark != no_id) {
    add(to.marked[mark], reading.wild + reading.sterile.value_or(0));
  }
}

void add_readings(const Marks& marks, const Plane& plane, MarkedLog& study) {
  const Survey& survey = study.log.survey;
  const std::vector<Id> of_species =
      marks.are_pooled || marks.only != no_id ? std::vector<Id>() : marks.of_species(study.log);
  // Where marks have rows, one that has none at all was never caught.
  std::vector<std::optional<double>> uncaught(study.marks.size());
  for (Id mark = 0; mark < uncaught.size() && marks.have_rows(); ++mark) {
    if (std::ranges::count(of_species, mark) == 0) uncaught[mark] = 0;
  }
  for (Id trap = 0; trap < study.log.found.traps.size(); ++trap)
    study.traps.push_back(study.log.found.full_name(trap));
  auto reading = survey.readings.begin();
  for (const SurveyedTrap& trap : survey.traps) {
    for (Id last = no_id; reading != survey.readings.end() && reading->visit < trap.end;
         ++reading) {
      const Visit& visit = survey.visits[reading->visit];
      const auto position = trap.at(reading->visit).position;
      if (!position) {
        const std::string& name = study.traps[trap.id];
        if (study.unplaced.empty() || study.unplaced.back() != name) study.unplaced.push_back(name);
        continue;
      }
      if (std::exchange(last, reading->visit) != reading->visit)
        study.readings.push_back({trap.id, plane.place_of(*position), visit.date(), visit.days,
                                  uncaught, std::nullopt, visit.traps});
      add_catch(*reading, marks,
                reading->species < of_species.size() ? of_species[reading->species] : marks.only,
                study.readings.back());
    }
  }
}

/// No reading is empty, and many traps lack many of the study's dates.
bool lists_only_catches(const MarkedLog& study) {
  std::set<std::size_t> traps;
  std::set<Day> dates;
  for (const StudyReading& one : study.readings) {
    const auto is_caught = [](std::optional<double> count) { return count > 0; };
    if (!is_caught(one.wild) && std::ranges::none_of(one.marked, is_caught)) return false;
    traps.insert(one.trap);
    dates.insert(one.date);
  }
  return study.readings.size() * 10 < traps.size() * dates.size() * 9;
}

/// Gives each trap of the register an empty reading on each date on which it has none.
void add_empty_readings(const Plane& plane, MarkedLog& study) {
  std::map<Day, StudyReading> rounds;
  std::map<std::size_t, Place> places;
  std::set<std::pair<std::size_t, Day>> read;
  for (const StudyReading& one : study.readings) {
    StudyReading& round = rounds.try_emplace(one.date, one).first->second;
    round.days = std::min(round.days, one.days);
    places[one.trap] = one.place;
    read.emplace(one.trap, one.date);
  }
  // Days that were counted from a trap's last catch would now be counted twice.
  for (StudyReading& one : study.readings) one.days = rounds.at(one.date).days;
  for (const Registered& entry : study.log.source().records().traps.entries) {
    if (!entry.active || !entry.position || study.log.found.trap_names.find(entry.name) != no_id)
      continue;
    places[study.traps.size()] = plane.place_of(*entry.position);
    study.traps.push_back(entry.name);
  }
  require_at_most("the number of readings", static_cast<double>(places.size() * rounds.size()),
                  "the limit", caps::study_days);
  for (auto& [date, empty] : rounds) {
    for (std::optional<double>& count : empty.marked)
      count = count ? std::optional(0.0) : std::nullopt;
    if (empty.wild) empty.wild = 0;
    for (const auto& [trap, place] : places) {
      std::tie(empty.trap, empty.place) = std::pair(trap, place);
      if (!read.contains({trap, date})) study.readings.push_back(empty);
    }
  }
}

void require_every_mark(const MarkedLog& study) {
  for (std::size_t mark = 0; mark < study.marks.size() && !study.readings.empty(); ++mark) {
    if (std::ranges::none_of(study.readings,
                             [&](const StudyReading& one) { return one.marked[mark].has_value(); }))
      throw InputError(
          "The log has no counts of the mark {0}. Write it as the release log does, or choose "
          "another with the option mark.",
          excerpt(study.marks[mark]));
  }
}

/// A lost minus sign, or degrees beside metres.
void refuse_far_places(const MarkedLog& study, const std::vector<Release>& releases) {
  constexpr double farthest = 100'000;
  const auto apart = [](const Place& a, const Place& b) {
    return std::hypot(a.x - b.x, a.y - b.y);
  };
  for (std::size_t i = 0; i < releases.size(); ++i) {
    const auto is_near = [&](const StudyReading& one) {
      return apart(one.place, study.releases[i].place) < farthest;
    };
    if (!study.readings.empty() && std::ranges::none_of(study.readings, is_near))
      throw InputError(
          "The release in row {0} is over 100 km from every trap. Check its coordinates.",
          releases[i].row);
  }
  constexpr double nearest = 5;
  if (!study.readings.empty() && std::ranges::all_of(study.readings, [&](const StudyReading& one) {
        return apart(one.place, study.releases[0].place) < nearest;
      }))
    throw InputError(
        "Every trap is within 5 m of the release. Give the places in metres or degrees.");
  for (const StudyReading& reading : study.readings) {
    if (std::ranges::none_of(study.releases, [&](const StudyRelease& one) {
          return apart(one.place, reading.place) < farthest;
        }))
      throw InputError("The trap {0} is over 100 km from every release. Check its coordinates.",
                       study.traps[reading.trap]);
  }
}

void keep_one_mark(const Marks& marks, const std::string& name, MarkedLog& study) {
  const Id mark = marks.are_pooled ? no_id : marks.place_of(name);
  if (mark == no_id)
    throw InputError("The option mark is \"{0}\", but the log's marks are: {1}.", excerpt(name),
                     joined(study.marks));
  std::erase_if(study.releases, [&](const StudyRelease& one) { return one.mark != mark; });
  for (StudyRelease& release : study.releases) release.mark = 0;
  for (StudyReading& reading : study.readings) reading.marked = {reading.marked[mark]};
  study.marks = {marks.names[mark]};
}

}  // namespace

MarkedLog read_marked_log(const Proposal& proposal, Settings settings, const std::string& mark,
                          const std::string& mark_column, const DocumentSettings& document) {
  std::vector<Release> releases = checked_releases(settings, document);
  Marks marks(proposal, releases, mark_column, settings);
  // A study's rounds are its dates, and not the weeks by which the log would be filled in.
  const std::optional<bool> unlisted_is_zero = std::exchange(settings.unlisted_is_zero, false);
  MarkedLog study{with_males_counted(proposal, settings, document), marks.names};
  drop_other_sex(releases, study.log.found.sex);
  if (marks.are_pooled) require_one_species(study.log);
  if (marks.are_pooled && std::ranges::none_of(study.log.survey.readings, [](const Reading& one) {
        return one.sterile.has_value();
      })) {
    marks.only = mark.empty() ? no_id : marks.place_of(mark);
    marks.are_pooled = false;
    if (marks.only == no_id) {
      throw InputError(
          "The log has no marked insects. Name the marks in a column Mark of the release log, and "
          "write them alike in the log: in a column, or as headings. If all that the log counts "
          "has one mark, name it with the option mark.");
    }
  }
  if (marks.are_pooled) study.marks = {"sterile"};
  const Plane plane(study.log.survey, releases[0].position.value_or(Position()));
  for (const Release& release : releases) {
    const Id its = marks.are_pooled ? 0 : marks.place_of(release.mark);
    if (its == no_id)
      throw InputError("The release in row {0} has no mark. Enter it.", release.row);
    study.releases.push_back({its, release.date,
                              plane.place_of(release.position.value_or(Position())),
                              release.insects});
  }
  add_readings(marks, plane, study);
  if (!unlisted_is_zero && lists_only_catches(study)) {
    throw InputError(
        "No reading is empty, and some traps are missing on some dates. If the log lists only the "
        "traps that caught something, add the option unlisted=zero. If the others were not read, "
        "add unlisted=unserviced.");
  }
  if (unlisted_is_zero == true) add_empty_readings(plane, study);
  refuse_far_places(study, releases);
  study.doubts = doubts_about(releases, study);
  study.unreleased = unreleased_marks(study.log);
  if (!mark.empty()) keep_one_mark(marks, mark, study);
  require_every_mark(study);
  return study;
}

}  // namespace sitcalc::traps
