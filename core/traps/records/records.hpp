#pragma once

#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "traps/findings.hpp"
#include "traps/position.hpp"
#include "traps/questions.hpp"
#include "traps/settings.hpp"

namespace sitcalc::traps {

constexpr std::size_t record_kinds = 5;
template <class Value>
using ByRecord = By<Value, RecordKind, record_kinds>;

/// A row of the register: one trap, for a span of dates.
struct Registered {
  std::size_t row = 0;
  std::string name;
  std::string area;
  Day from = Day::min();
  Day to = Day::max();
  bool active = true;
  std::optional<Position> position = std::nullopt;
  /// By the register's headings.
  std::vector<std::string> facts = {};

  [[nodiscard]] bool covers(Day day) const { return day >= from && day <= to; }
};

struct Register {
  std::vector<Registered> entries;
  /// By the key of the trap's name.
  std::unordered_map<std::string, std::vector<Id>> by_name;
  std::vector<std::string> headings;
  /// Places among them.
  Id area = no_id;
  Id type = no_id;

  [[nodiscard]] Id heading(std::string_view name) const;
  /// Of the rows with that name: the one for that area and day, or else the nearest to it.
  [[nodiscard]] const Registered* entry(const std::string& key, std::string_view in_area,
                                        std::optional<Day> day) const;
};

struct Release {
  std::size_t row = 0;
  Day date;
  double insects = 0;
  std::string species;
  /// The keys of its other cells, any of which may name its area or block.
  std::vector<std::string> labels = {};
  std::string mark = {};
  /// 0, 0 is kept, since a study often measures from its release.
  std::optional<Position> position = std::nullopt;
  Sex sex = Sex::either;
};

/// How many insects one unit is under such a heading: "Released (x1000)".
double unit_of_releases(std::string_view heading);

/// A cell of the corrections: blank, a number, or "none" for a reading that does not exist.
struct Entered {
  /// A date is its days since 1970.
  std::optional<double> number;
  bool is_none = false;

  explicit operator bool() const { return number || is_none; }
  bool operator==(const Entered&) const = default;
};

/// One decision about one figure. With no agreed figure it is only a note.
struct Correction {
  std::size_t row = 0;
  std::string trap;
  std::string area;
  std::string species;
  Day date;
  /// "wild", "sterile", one of `part_names`, "date" or "days".
  std::string_view field;
  /// What the log and the second record had.
  Entered first = {};
  Entered second = {};
  Entered agreed = {};
  std::string reason = {};
  /// The second record was a file that was sent again.
  bool resent = false;
};

enum class PestStatus : std::uint8_t { unstated, free, low_prevalence, infested };

struct AreaRule {
  std::optional<double> threshold = std::nullopt;
  PestStatus status = PestStatus::unstated;
};

struct ReleaseBlock {
  std::string name;
  /// Empty if it is an area itself.
  std::string area = {};
  std::optional<double> hectares = std::nullopt;
  /// Insects per hectare and week, as it is released now.
  std::optional<double> density = std::nullopt;
};

struct FruitSample {
  Day date;
  std::string area;
  std::optional<double> fruits = std::nullopt;
  std::optional<double> infested = std::nullopt;
  std::optional<double> larvae = std::nullopt;
  std::optional<double> kg = std::nullopt;
  /// The insect's, if the sheet has such a column.
  std::string species = {};
};

/// What a programme keeps beside its catches.
struct Records {
  Register traps;
  std::vector<Release> releases;
  std::vector<Correction> corrections;
  /// By the key of the area's name, with the row and the name as it stands there.
  std::map<std::string, AreaRule> areas;
  std::map<std::string, std::pair<std::size_t, std::string>> area_rows;
  std::vector<ReleaseBlock> blocks;
  std::vector<FruitSample> fruit;
  /// The rows that cannot be read.
  std::vector<Finding> findings;
  Questions questions;

  /// A group such as "North / Medfly" has that of its area.
  [[nodiscard]] AreaRule rule_for(std::string_view group) const;
};

/// A finding about a row of a record, which has no cell to point to.
Finding finding_in(RecordKind kind, std::size_t row, Problem problem, Message detail,
                   std::string trap = {}, std::optional<Day> date = std::nullopt);

/// Finds the tables of other records.
Proposal detect_records(std::vector<Sheet> sheets, const DocumentSettings& document);

/// What a sheet holds. One that the user has `given` as a record needs fewer signs.
std::optional<RecordKind> kind_of_record(const Proposal& proposal, Id page, bool given);

/// Those of `Settings::other_sheets`.
Records read_records(const Settings& settings, const DocumentSettings& document);

}  // namespace sitcalc::traps
