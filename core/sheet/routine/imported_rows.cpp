#include "sheet/routine/imported_rows.hpp"

#include <algorithm>
#include <cmath>

#include "cells/text.hpp"
#include "traps/detect/own_tables.hpp"

namespace sitcalc {
namespace {

using traps::Id;
using traps::ImportColumn;
using traps::Role;

class RowWriter {
 public:
  RowWriter(const traps::Log& file, const std::string& name, bool names_species,
            const DocumentSettings& document)
      : log_(file),
        source_(file.source()),
        name_(name),
        names_species_(names_species),
        document_(document) {}

  std::vector<ImportedRow> write() {
    const traps::Survey& survey = log_.survey;
    for (const traps::Reading& reading : survey.readings) {
      const traps::Visit& visit = survey.visits[reading.visit];
      if (visit.unlisted) continue;
      ImportedRow& row = start(reading.observation, &visit, reading.species);
      row.counts = counted_in(log_, reading);
      row.is_implied = is_implied_zero(log_, reading);
      for (const auto& [field, count] : row.counts)
        put(row, column_for(field), field == "hatched" ? of_those_tested(reading, count) : count);
    }
    const Counted usual = rows_.empty() ? Counted{{"wild", 0}} : rows_[0].second.counts;
    for (const traps::LeftOut& left : survey.left_out) {
      if (left.cause != traps::Cause::duplicate && !log_.found.all[left.observation].rejected)
        add_faulty(left, usual);
    }
    for (const traps::Visit& visit : survey.visits) {
      if (visit.outcome == traps::Outcome::read || visit.outcome == traps::Outcome::left_out)
        continue;
      ImportedRow& row = start(visit.observation, &visit, log_.found.species_read[0]);
      for (const auto& [field, count] : usual) put(row, column_for(field), {});
      put(row, ImportColumn::outcome,
          visit.outcome == traps::Outcome::lost      ? "lost"
          : visit.outcome == traps::Outcome::setting ? "set"
                                                     : "not serviced");
    }
    std::ranges::stable_sort(rows_, {}, &std::pair<Id, ImportedRow>::first);
    std::vector<ImportedRow> all;
    for (auto& [observation, row] : rows_) {
      add_the_rest(log_.found.all[observation], row);
      all.push_back(std::move(row));
    }
    return all;
  }

 private:
  static void put(ImportedRow& row, ImportColumn column, Cell value) {
    row.cells.emplace_back(heading_of(column), std::move(value));
  }

  [[nodiscard]] ImportColumn column_for(std::string_view field) const {
    if (field == "wild" && log_.found.stage == traps::Stage::eggs) return ImportColumn::eggs;
    if (field == "wild" && log_.found.stage == traps::Stage::larvae) return ImportColumn::larvae;
    return static_cast<ImportColumn>(
        std::ranges::find(traps::imported_headings, name_key(field), name_key) -
        traps::imported_headings.begin());
  }

  /// A reading's hatch is scaled to all its eggs, but the file's column of tested eggs is kept.
  [[nodiscard]] double of_those_tested(const traps::Reading& reading, double hatched) const {
    const traps::Observation& one = log_.found.all[reading.observation];
    const Id x = source_.block_of(one).counts.tested;
    if (x == traps::no_id || reading.wild == 0) return hatched;
    const traps::Sense& tested = source_.page_of(one).sense(one.row, x);
    return tested.is_number() ? std::round(hatched * tested.number / reading.wild * 1e6) / 1e6
                              : hatched;
  }

  ImportedRow& start(Id observation, const traps::Visit* visit, Id species) {
    const traps::Observations& found = log_.found;
    const traps::Observation& one = found.all[observation];
    const auto when = visit != nullptr ? visit->when : one.when;
    ImportedRow& row =
        rows_
            .emplace_back(
                observation,
                ImportedRow{
                    {0,
                     std::string(found.trap_name(one.trap)),
                     std::string(found.areas.spelled(
                         one.trap == traps::no_id ? traps::no_id : found.traps[one.trap].area)),
                     std::string(found.species.spelled(species)),
                     traps::day_of(when.value_or(traps::Moment())),
                     {}},
                    when.has_value()})
            .second;
    if (row.of.species.empty() && names_species_)
      row.of.species = source_.page_of(one).text(source_.block_of(one).counts.species);
    if (!row.of.area.empty()) put(row, ImportColumn::area, row.of.area);
    put(row, ImportColumn::trap, row.of.trap);
    put(row, ImportColumn::date,
        when ? Cell(day_number(row.of.date, document_) +
                    traps::days_from_to(traps::moment_of(row.of.date), *when))
             : in_doubt(source_.spot_of(one, Role::date)));
    // Days between visits are left to the whole log, which has the visit before.
    const bool has_days = visit != nullptr && visit->days > 0 &&
                          visit->days_from != traps::DaysFrom::visits &&
                          visit->days_from != traps::DaysFrom::assumed;
    if (has_days || one.states_days())
      put(row, ImportColumn::days, has_days ? visit->days : one.days);
    if (has_days) row.stated_days = stated_days_of(*visit);
    const auto& at = source_.block_of(one).at;
    if (at[Role::traps] || at[Role::mean] || one.traps != 1)
      put(row, ImportColumn::traps, one.traps);
    if (!row.of.species.empty()) put(row, ImportColumn::species, row.of.species);
    return row;
  }

  /// It stays unreadable until the user corrects it, whatever made it so.
  [[nodiscard]] Cell in_doubt(const traps::Spot& spot) const {
    return "? " + source_.text_at(spot);
  }

  void add_faulty(const traps::LeftOut& left, const Counted& usual) {
    const traps::Observation& one = log_.found.all[left.observation];
    const std::vector<Id>& species = log_.found.species_read;
    ImportedRow& row = start(left.observation,
                             left.visit == traps::no_id ? nullptr : &log_.survey.visits[left.visit],
                             species.size() == 1 ? species[0] : one.species);
    row.is_faulty = true;
    const traps::Counts& counts = source_.block_of(one).counts;
    for (const auto& [field, count] : usual) {
      const auto* part = std::ranges::find(traps::part_names, field);
      const std::vector<Id>& columns =
          part != traps::part_names.end()
              ? counts.parts[static_cast<traps::Part>(part - traps::part_names.begin())]
          : field == "wild" ? counts.wild
                            : counts.sterile;
      // Its wild count is sound, and may be a detection. The log will leave it out as the file did.
      if (left.cause == traps::Cause::partial && columns.size() == 1) {
        const traps::Page& page = source_.page_of(one);
        put(row, column_for(field), page.cell(page.code(one.row, columns[0])));
        continue;
      }
      std::vector<std::string> texts;
      texts.reserve(columns.size());
      for (const Id x : columns) texts.push_back(source_.text_at(source_.spot_in(one, x)));
      put(row, column_for(field), "? " + joined(texts, " + "));
    }
  }

  /// The file's other columns, so that the log can be grouped by them.
  void add_the_rest(const traps::Observation& one, ImportedRow& row) const {
    const traps::Page& page = source_.page_of(one);
    const traps::Table& table = source_.table_of(one);
    const auto& at = source_.block_of(one).at;
    const auto cell = [&](Role role) { return page.cell(source_.code_of(one, role)); };
    if (at[Role::type]) put(row, ImportColumn::type, cell(Role::type));
    if (const auto place = at[Role::y] ? position_in(cell(Role::x), cell(Role::y),
                                                     table.columns[at[Role::y].column].heading)
                                       : std::nullopt) {
      put(row,
          place->named_plane     ? ImportColumn::easting
          : place->named_degrees ? ImportColumn::longitude
                                 : ImportColumn::x,
          place->x);
      put(row,
          place->named_plane     ? ImportColumn::northing
          : place->named_degrees ? ImportColumn::latitude
                                 : ImportColumn::y,
          place->y);
    }
    for (const traps::Column& column : table.columns) {
      const Role role = source_.layout_of(one).uses[column.x].role;
      const bool is_label =
          role == Role::area || role == Role::type || role == Role::species || role == Role::trap;
      const bool is_part = std::ranges::count(source_.layout_of(one).trap_parts, column.x) > 0;
      const bool is_kept = role == Role::unused || role == Role::notes || role == Role::status ||
                           is_part || (is_label && !column.heading.is(role));
      const bool is_ours =
          std::ranges::count(traps::imported_headings, name_key(column.text), name_key) > 0;
      if (is_kept && !is_ours && !column.text.empty() && !column.time &&
          page.code(one.row, column.x) != 0)
        row.cells.emplace_back(column.text, role == Role::area
                                                ? Cell(row.of.area)
                                                : page.cell(page.code(one.row, column.x)));
    }
    put(row, ImportColumn::file,
        log_.proposal.pages.size() > 1 ? name_ + " / " + page.sheet().name() : name_);
    put(row, ImportColumn::row, page.sheet().address_of(one.row, 0).row + 1);
  }

  const traps::Log& log_;
  traps::Source source_;
  const std::string& name_;
  bool names_species_;
  const DocumentSettings& document_;
  /// Each with its observation.
  std::vector<std::pair<Id, ImportedRow>> rows_;
};

}  // namespace

Counted counted_in(const traps::Log& log, const traps::Reading& reading) {
  Counted counted;
  const auto add = [&](traps::Part part) {
    const auto count = log.survey.part_of(reading, part);
    if (count) counted.emplace_back(traps::part_names.at(static_cast<std::size_t>(part)), *count);
  };
  add(traps::Part::wild_males);
  add(traps::Part::wild_females);
  // A sum of the two that the file does not state would not follow a later change to either.
  const bool is_only_their_sum =
      counted.size() == 2 &&
      log.source().block_of(log.found.all[reading.observation]).counts.wild.size() > 1 &&
      reading.wild == counted[0].second + counted[1].second;
  if (counted.empty() || (log.found.sex == traps::Sex::either && !is_only_their_sum))
    counted.emplace_back("wild", reading.wild);
  const std::size_t wild = counted.size();
  add(traps::Part::sterile_males);
  add(traps::Part::sterile_females);
  if (counted.size() == wild && reading.sterile) counted.emplace_back("sterile", *reading.sterile);
  add(traps::Part::hatched);
  return counted;
}

std::optional<double> stated_days_of(const traps::Visit& visit) {
  const bool is_stated = visit.days_from == traps::DaysFrom::sheet ||
                         (visit.days_from == traps::DaysFrom::dates && visit.has_set_date);
  return is_stated ? std::optional(visit.trap_days()) : std::nullopt;
}

bool is_implied_zero(const traps::Log& log, const traps::Reading& reading) {
  return is_implied(log.found, reading) &&
         std::ranges::all_of(counted_in(log, reading),
                             [](const auto& count) { return count.second == 0; });
}

std::vector<ImportedRow> rows_in(const traps::Log& file, const std::string& name,
                                 bool names_species, const DocumentSettings& document) {
  return RowWriter(file, name, names_species, document).write();
}

std::vector<std::string> shape_of(const std::vector<std::string>& headings) {
  std::vector<std::string> shape;
  for (auto i = static_cast<std::size_t>(ImportColumn::traps);
       i <= static_cast<std::size_t>(ImportColumn::larvae); ++i) {
    if (std::ranges::count(headings, traps::imported_headings.at(i)) > 0)
      shape.emplace_back(traps::imported_headings.at(i));
  }
  return shape;
}

}  // namespace sitcalc
