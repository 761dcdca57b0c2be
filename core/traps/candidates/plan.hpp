#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "traps/questions.hpp"
#include "traps/sheet.hpp"

// A whole reading of a table is one alternative for each subject. Candidates put the alternatives
// forward, and the judge picks among them.
namespace sitcalc::traps {

/// In the order in which they are settled. Each one's alternatives depend on the picks before it.
enum class Subject : std::uint8_t { across, dates, sex, trap, days, count, mean };
constexpr std::size_t subject_count = static_cast<std::size_t>(Subject::mean) + 1;

/// Columns, and the role that an alternative gives them.
struct Naming {
  Role role = Role::none;
  std::vector<Id> columns;
  std::optional<Message> why = std::nullopt;
  /// Unless it is used, the audit is to name it as a column that could be a count.
  bool could_count = false;
};

/// How an alternative reads what no column has.
enum class Way : std::uint8_t {
  columns,
  rows,      ///< Each row is one insect.
  adding,    ///< A visit's rows are parts of its catch.
  runs,      ///< Each run of dates is a site.
  by_order,  ///< Each row of a date is a trap.
  traps,     ///< The names beside the times across the top are the traps.
  areas,     ///< They are the areas.
};

struct Alternative {
  /// Its options give the same reading as it does.
  Answer answer;
  /// What the headings hold against it, in the judge's points. The least of a subject's is 0.
  double doubt = 0;
  std::vector<Naming> roles = {};
  Way way = Way::columns;
  /// A question between two alternatives has the lesser need of the two.
  Need need = Need::doubted;
  /// The cells cannot show that it is right, so it is asked about whenever it wins.
  bool unprovable = false;
  /// It is worth an optional question even if it loses clearly.
  bool offered = false;
  std::optional<Message> assumed = std::nullopt;

  [[nodiscard]] std::vector<Id> columns(Role role) const {
    for (const Naming& naming : roles) {
      if (naming.role == role) return naming.columns;
    }
    return {};
  }
};

/// A column that the sheet has worked out from others.
struct Relation {
  enum Kind : std::uint8_t {
    sum,
    mean,
    running_total,  ///< Of its one part.
    per_trap,       ///< Its one part over a whole number.
  } kind = sum;
  Id result = 0;
  std::vector<Id> parts;
  bool operator==(const Relation&) const = default;
};

struct Alternatives {
  Message question;
  /// The likeliest first.
  std::vector<Alternative> all = {};
  /// Those that were found on the way.
  std::vector<Relation> relations = {};
  /// The user has chosen the first, and the others are not to be tried.
  bool is_told = false;
};

struct Decision {
  /// Empty until a table has been laid out as far as this subject.
  std::shared_ptr<const Alternatives> among;
  /// The options of the one that is picked. If none has them, it is the first.
  std::string wanted;

  [[nodiscard]] const Alternative& picked() const {
    for (const Alternative& one : among->all) {
      if (one.answer.options == wanted) return one;
    }
    return among->all.front();
  }
};

using Plan = By<Decision, Subject, subject_count>;

}  // namespace sitcalc::traps
