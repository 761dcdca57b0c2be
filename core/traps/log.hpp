#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "traps/findings.hpp"
#include "traps/names.hpp"
#include "traps/schema/layout.hpp"

// The second step: from a sheet's cells to entries, from entries to visits, and so to readings.
namespace sitcalc::traps {

enum class State : std::uint8_t {
  counted,
  blank,       ///< No count at all.
  missing,     ///< Only marks for missing.
  unserviced,  ///< The sheet says so.
  lost,
  setting,  ///< The day on which the trap was put out.
  faulty,
  ignored,  ///< An empty part of the form.
};

/// What one row says of one trap on one date. A row of a wide table has many.
struct Entry {
  Id section = 0;
  Id block = 0;
  Id row = 0;
  Id trap = no_id;
  Id species = no_id;
  /// In the list that the option `by` names: areas, traps or labels.
  Id group = no_id;
  std::optional<Day> date = std::nullopt;
  std::optional<Day> set = std::nullopt;
  std::optional<double> days = std::nullopt;
  double wild = 0;
  double sterile = 0;
  /// Other than plain and either only where rows are itemised by them.
  Kind kind = Kind::plain;
  Sex sex = Sex::either;
  State state = State::counted;
  /// It passes the option `only`.
  bool selected = true;
  /// It is of the species and sex asked for. Other entries only show that the trap was read.
  bool wanted = true;
};

struct Trap {
  Id area = no_id;
  Id name = no_id;
};

enum class Outcome : std::uint8_t { read, left_out, unserviced, lost, setting };
enum class DaysFrom : std::uint8_t { sheet, dates, visits, assumed };

/// One trap on one date.
struct Visit {
  /// The entry that speaks for it.
  Id entry = 0;
  Id trap = 0;
  Day date;
  Outcome outcome = Outcome::read;
  DaysFrom days_from = DaysFrom::assumed;
  // Copies of what its entry says. Visits go by trap and entries by row, so looking there is slow.
  bool has_set_date = false;
  Id group = no_id;
  double days = 0;
};

/// One species' catch at one visit.
struct Reading {
  Id visit = 0;
  /// Where its wild count stands.
  Id entry = 0;
  Id species = no_id;
  double wild = 0;
  std::optional<double> sterile = std::nullopt;
};

/// A week without a row, between two visits to a trap.
struct MissedWeek {
  Id visit_before = 0;
  Day start;
};

enum class Grouping { none, area, trap, species, label };

/// Trap sheets, understood.
struct Log {
  Settings settings;
  /// Findings cost time and memory, so they are kept only for the audit.
  bool auditing = false;
  std::vector<Sheet> sheets;
  std::vector<Section> sections;

  Names areas;
  Names trap_names;
  Names species;
  /// The values of the column that `by` names.
  Names labels;
  std::vector<Trap> traps;
  Grouping grouping = Grouping::none;
  /// The species that get readings: one, or all, or no_id if the sheets name none.
  std::vector<Id> species_read;
  /// Whether any dates stand for whole weeks.
  bool dated_by_week = false;

  /// In the sheets' order.
  std::vector<Entry> entries;
  /// By trap, then date.
  std::vector<Visit> visits;
  /// In the order of their visits.
  std::vector<Reading> readings;
  /// The repeats that were not counted.
  std::vector<Reading> duplicates;
  /// The entries that a fault kept out.
  std::vector<Id> left_out;
  std::vector<MissedWeek> missed_weeks;
  std::vector<Finding> findings;
  double default_days = 0;

  [[nodiscard]] const Block& block_of(const Entry& entry) const {
    return sections[entry.section].blocks[entry.block];
  }
  [[nodiscard]] const Grid& cells_of(const Entry& entry) const {
    return sheets[sections[entry.section].sheet].cells;
  }
  [[nodiscard]] const Cell& cell_of(const Entry& entry, Role role) const {
    return block_of(entry).sources[role].in(cells_of(entry), entry.row);
  }
  [[nodiscard]] Spot spot_in(const Entry& entry, std::size_t column) const;
  /// Where the entry has that fact, or else its wild count.
  [[nodiscard]] Spot spot_of(const Entry& entry, Role role) const;
  /// The cell that stands for the entry: its trap, unless the row has many entries.
  [[nodiscard]] Spot spot_of(const Entry& entry) const;
  [[nodiscard]] std::string name_of(const Spot& spot) const {
    return sheets[spot.sheet].name_of(spot.row, spot.column);
  }
  [[nodiscard]] std::string_view trap_name(Id trap) const {
    return trap_names.spelled(trap == no_id ? no_id : traps[trap].name);
  }

  template <class... Values>
  void find(Problem problem, const Entry& entry, Spot spot, const char* pattern,
            const Values&... values) {
    if (auditing && entry.selected) {
      findings.push_back({problem, spot, entry.trap, entry.date, Message(pattern, values...)});
    }
  }
};

/// Throws an InputError, which names the option that settles it, if the sheets cannot be read.
Log read_log(std::vector<Sheet> sheets, const Settings& settings, const DocumentSettings& document,
             bool auditing = false);

}  // namespace sitcalc::traps
