#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "traps/extract/observations.hpp"

// The fourth stage: from observations to visits, their exposures and their readings.
namespace sitcalc::traps {

enum class Outcome : std::uint8_t { read, left_out, unserviced, lost, setting };
enum class DaysFrom : std::uint8_t { sheet, dates, visits, assumed, option };

/// One trap at one time.
struct Visit {
  /// The observation that speaks for it.
  Id observation = 0;
  Id trap = 0;
  Moment when;
  // Copies of what that says. Visits go by trap and observations by row, so looking there is slow.
  Id group = 0;
  Dating dating = Dating::reading;
  bool has_set_date = false;
  Outcome outcome = Outcome::read;
  DaysFrom days_from = DaysFrom::assumed;
  /// It has no row, and stands for a catch of 0.
  bool unlisted = false;
  /// It has the rows of two weeks that the calendar takes for one.
  bool two_weeks = false;
  /// Rows of this trap since the visit before that were left out for their dates.
  std::uint8_t undated_before = 0;
  /// Each trap's, and how many traps the row stands for.
  double days = 0;
  double traps = 1;

  [[nodiscard]] Day date() const { return day_of(when); }
  [[nodiscard]] double trap_days() const { return days * traps; }
};

/// Where a trap stands from one of its visits on, and what kind it is. The register comes first.
struct Placement {
  Id from_visit = 0;
  std::optional<Position> position = std::nullopt;
  /// Its place in `Survey::types`.
  Id type = no_id;
};

struct SurveyedTrap {
  /// Its place among the observations' traps, which have its name and area.
  Id id = 0;
  /// Its run of visits.
  Id first = 0;
  Id end = 0;
  /// One more each time that it is moved or changed.
  std::vector<Placement> placements = {};

  [[nodiscard]] Placement at(Id visit) const;
};

/// One species' catch at one visit.
struct Reading {
  Id visit = 0;
  /// Where its wild count stands.
  Id observation = 0;
  Id species = no_id;
  /// Its place in `Survey::parts`.
  Id parts = no_id;
  double wild = 0;
  std::optional<double> sterile = std::nullopt;
};

struct LeftOut {
  Id observation = 0;
  /// no_id if it has no trap or no date.
  Id visit = no_id;
  Cause cause = Cause::fault;
};

/// A week without a row, between two visits to a trap.
struct MissedWeek {
  Id visit_before = 0;
  Day start;
};

/// The days that the options `from`, `to` and `last` leave.
struct Span {
  Day first = Day::min();
  Day last = Day::max();
  [[nodiscard]] bool contains(Day day) const { return day >= first && day <= last; }
};

struct Survey {
  /// Those that have a visit, in the order of their visits.
  std::vector<SurveyedTrap> traps;
  Names types;
  /// By trap, then time.
  std::vector<Visit> visits;
  /// In the order of their visits.
  std::vector<Reading> readings;
  std::vector<ByPart<PartCount>> parts;
  /// Those before the span, for the figures of last year.
  std::vector<Reading> earlier;
  std::vector<Corrected> corrected;
  /// The repeats that were not counted.
  std::vector<Reading> duplicates;
  std::vector<LeftOut> left_out;
  std::vector<MissedWeek> missed_weeks;
  double default_days = 0;
  /// The readings, repeats, rows left out and missed weeks are only those within it.
  Span span;

  Findings findings;
  Questions questions;

  [[nodiscard]] std::optional<double> part_of(const Reading& reading, Part part) const {
    return reading.parts == no_id ? std::nullopt : parts[reading.parts][part].count;
  }
  /// Any sign of releases, even where wild females are counted and only males are released.
  [[nodiscard]] double sterile_in(const Reading& reading) const {
    return std::max(reading.sterile.value_or(0), part_of(reading, Part::sterile_males).value_or(0));
  }
  /// "wild", "sterile", or one of `part_names`.
  [[nodiscard]] std::optional<double> figure_of(const Reading& reading,
                                                std::string_view field) const;
  [[nodiscard]] std::optional<Day> date_of(const LeftOut& row, const Observations& found) const {
    return row.visit == no_id ? found.all[row.observation].date() : visits[row.visit].date();
  }
};

/// The visit has rows only for other species.
inline bool is_implied(const Observations& found, const Reading& reading) {
  const Id species = found.all[reading.observation].species;
  return species != no_id && species != reading.species;
}

/// Throws a DomainError past a limit.
Survey make_survey(const Source& source, const Observations& found);

}  // namespace sitcalc::traps
