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

  [[nodiscard]] const Visit& visit() const { return log.survey.visits[reading.visit]; }
  [[nodiscard]] const Observation& row() const { return log.found.all[reading.observation]; }
  [[nodiscard]] std::string cell(Role role) const {
    const bool of_visit = role == Role::date || role == Role::days;
    return log.proposal.name_of(
        log.source().spot_of(of_visit ? log.found.all[visit().observation] : row(), role));
  }
  [[nodiscard]] std::string cell(Part part) const {
    return log.proposal.name_of(log.survey.parts[reading.parts][part].spot);
  }
  [[nodiscard]] std::string key() const {
    std::string name(log.found.trap_name(visit().trap));
    if (log.found.species_read.size() > 1)
      name.append(" / ").append(log.found.species.spelled(reading.species));
    return name;
  }
};

bool same_digits(double a, double b) {
  const std::string first = Cell(a).spelled();
  return std::ranges::is_permutation(first, Cell(b).spelled());
}

/// The sexes that both records count, other than the one that `wild` and `sterile` already are.
void compare_sexes(const Side& a, const Side& b, std::vector<Difference>& differences) {
  for (const Kind kind : {Kind::wild, Kind::sterile}) {
    for (const Sex sex : {Sex::male, Sex::female}) {
      const Part part = part_for(kind, sex);
      const auto first = a.log.survey.part_of(a.reading, part);
      const auto second = b.log.survey.part_of(b.reading, part);
      const auto rest = a.log.survey.part_of(a.reading, part_for(kind, opposite(sex)));
      const bool is_counted =
          (sex == a.log.found.sex && sex == b.log.found.sex) || (!rest && kind == Kind::sterile);
      if (!first || !second || first == second || is_counted) continue;
      const bool swapped =
          rest == second && b.log.survey.part_of(b.reading, part_for(kind, opposite(sex))) == first;
      std::string_view cause = same_digits(*first, *second) ? "digits_swapped" : "";
      if (swapped) cause = "columns_swapped";
      differences.push_back({a.visit().date(), a.key(), Agreement::differs,
                             part_names.at(static_cast<std::size_t>(part)), first, second, cause,
                             a.cell(part), b.cell(part)});
    }
  }
}

void compare(const Side& a, const Side& b, const DocumentSettings& document,
             std::vector<Difference>& differences) {
  const bool kinds_swapped =
      a.reading.sterile == b.reading.wild && b.reading.sterile == a.reading.wild;
  const auto field = [&](Role role, double first, double second) {
    if (first == second) return;
    std::string_view cause;
    if (role != Role::date && same_digits(first, second)) cause = "digits_swapped";
    const PartCount* other = other_sex_of(a.log, a.reading);
    const PartCount* its_other = other_sex_of(b.log, b.reading);
    const bool sexes_swapped = role == Role::wild && other != nullptr && its_other != nullptr &&
                               other->count == second && its_other->count == first;
    if ((kinds_swapped && (role == Role::wild || role == Role::sterile)) || sexes_swapped)
      cause = "columns_swapped";
    differences.push_back({a.visit().date(), a.key(), Agreement::differs, name_of(role), first,
                           second, cause, a.cell(role), b.cell(role)});
  };
  field(Role::wild, a.reading.wild, b.reading.wild);
  if (a.reading.sterile && b.reading.sterile)
    field(Role::sterile, *a.reading.sterile, *b.reading.sterile);
  if (a.reading.parts != no_id && b.reading.parts != no_id) compare_sexes(a, b, differences);
  if (a.visit().date() != b.visit().date() && a.visit().dating != Dating::week &&
      b.visit().dating != Dating::week)
    field(Role::date, day_number(a.visit().date(), document),
          day_number(b.visit().date(), document));
  if (a.visit().days_from == DaysFrom::sheet && b.visit().days_from == DaysFrom::sheet)
    field(Role::days, a.visit().trap_days(), b.visit().trap_days());
}

/// A species that only one log names has a reading of 0 at every visit, which is no news.
bool is_implied(const Side& side) {
  if (side.log.found.species_read.size() < 2 || side.row().species == side.reading.species)
    return side.visit().unlisted;
  return side.row().species != no_id || side.reading.species != side.log.found.species_read[0];
}

/// For each of the log's traps, whether the option `only` leaves out all its rows.
std::vector<bool> filtered_traps(const Log& log) {
  std::vector<bool> filtered(log.found.traps.size(), !log.settings.only_heading.empty());
  for (std::size_t i = 0; !log.settings.only_heading.empty() && i < log.found.all.size(); ++i) {
    const Observation& one = log.found.all[i];
    if (one.selected && one.trap != no_id) filtered[one.trap] = false;
  }
  return filtered;
}

}  // namespace

std::vector<Difference> compare_records(const Log& first, const Log& second,
                                        const DocumentSettings& document) {
  const Matches matches = match_readings(first, second);
  const Matches similar = match_similar_traps(first, second, matches);
  std::vector<Difference> differences;
  const auto add_unmatched = [&](const Side& side, Agreement status, bool has_similar) {
    if (is_implied(side)) return;
    Difference& row =
        differences.emplace_back(Difference{side.visit().date(), side.key(), status, "wild"});
    (status == Agreement::only_first ? row.first : row.second) = side.reading.wild;
    (status == Agreement::only_first ? row.first_cell : row.second_cell) = side.cell(Role::wild);
    if (has_similar) row.cause = "similar_trap";
  };
  for (Id id = 0; id < first.survey.readings.size(); ++id) {
    const Side side{first, first.survey.readings[id]};
    if (matches.in_second[id] == no_id) {
      add_unmatched(side, Agreement::only_first, similar.in_second[id] != no_id);
    } else {
      compare(side, {second, second.survey.readings[matches.in_second[id]]}, document, differences);
    }
  }
  const std::vector<bool> filtered = filtered_traps(first);
  for (Id id = 0; id < second.survey.readings.size(); ++id) {
    if (matches.in_first[id] != no_id) continue;
    const Side side{second, second.survey.readings[id]};
    const Id trap = matches.traps[side.visit().trap];
    const bool is_filtered =
        trap != no_id && filtered[trap] && second.settings.only_heading.empty();
    if (!is_filtered) add_unmatched(side, Agreement::only_second, similar.in_first[id] != no_id);
  }
  return differences;
}

}  // namespace sitcalc::traps
