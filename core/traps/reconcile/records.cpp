#include "traps/reconcile/records.hpp"

#include <algorithm>
#include <string>

#include "traps/reconcile/matching.hpp"

namespace sitcalc::traps {
namespace {

/// One log's side of a comparison.
struct Side {
  const Log& log;
  const Reading& reading;

  [[nodiscard]] const Visit& visit() const { return log.visits[reading.visit]; }
  [[nodiscard]] std::string cell(Role role) const {
    const bool of_visit = role == Role::date || role == Role::days;
    return log.name_of(log.spot_of(log.entries[of_visit ? visit().entry : reading.entry], role));
  }
  [[nodiscard]] std::string key() const {
    std::string name(log.trap_name(visit().trap));
    if (log.species_read.size() > 1)
      name.append(" / ").append(log.species.spelled(reading.species));
    return name;
  }
};

bool same_digits(double a, double b) {
  const std::string first = Cell(a).spelled();
  return std::ranges::is_permutation(first, Cell(b).spelled());
}

void compare(const Side& a, const Side& b, const DocumentSettings& document,
             std::vector<Difference>& differences) {
  const bool swapped = a.reading.sterile == b.reading.wild && b.reading.sterile == a.reading.wild;
  const auto field = [&](Role role, double first, double second) {
    if (first == second) return;
    std::string_view cause;
    if (role != Role::date && same_digits(first, second)) cause = "digits_swapped";
    if (swapped && (role == Role::wild || role == Role::sterile)) cause = "columns_swapped";
    differences.push_back({a.visit().date, a.key(), Agreement::differs,
                           role_names.at(static_cast<std::size_t>(role)), first, second, cause,
                           a.cell(role), b.cell(role)});
  };
  field(Role::wild, a.reading.wild, b.reading.wild);
  if (a.reading.sterile && b.reading.sterile)
    field(Role::sterile, *a.reading.sterile, *b.reading.sterile);
  if (a.visit().date != b.visit().date && !a.log.dated_by_week && !b.log.dated_by_week) {
    field(Role::date, day_number(a.visit().date, document), day_number(b.visit().date, document));
  }
  if (a.visit().days_from == DaysFrom::sheet && b.visit().days_from == DaysFrom::sheet) {
    field(Role::days, a.visit().days, b.visit().days);
  }
}

/// A species that only one log names has a reading of 0 at every visit, which is no news.
bool is_implied(const Side& side) {
  return side.log.species_read.size() > 1 &&
         side.log.entries[side.reading.entry].species != side.reading.species;
}

}  // namespace

std::vector<Difference> compare_records(const Log& first, const Log& second,
                                        const DocumentSettings& document) {
  const Matches matches = match_readings(first, second);
  const Matches similar = match_similar_traps(first, second, matches);
  std::vector<Difference> differences;
  const auto add_unmatched = [&](const Side& side, Agreement status, bool has_similar) {
    const bool visit_has_rows = side.log.entries[side.reading.entry].species != no_id;
    if (is_implied(side) && (visit_has_rows || side.reading.species != side.log.species_read[0]))
      return;
    Difference& row =
        differences.emplace_back(Difference{side.visit().date, side.key(), status, "wild"});
    (status == Agreement::only_first ? row.first : row.second) = side.reading.wild;
    (status == Agreement::only_first ? row.first_cell : row.second_cell) = side.cell(Role::wild);
    if (has_similar) row.cause = "similar_trap";
  };
  for (Id id = 0; id < first.readings.size(); ++id) {
    const Side side{first, first.readings[id]};
    if (matches.in_second[id] == no_id) {
      add_unmatched(side, Agreement::only_first, similar.in_second[id] != no_id);
    } else {
      compare(side, {second, second.readings[matches.in_second[id]]}, document, differences);
    }
  }
  for (Id id = 0; id < second.readings.size(); ++id) {
    if (matches.in_first[id] == no_id)
      add_unmatched({second, second.readings[id]}, Agreement::only_second,
                    similar.in_first[id] != no_id);
  }
  return differences;
}

}  // namespace sitcalc::traps
