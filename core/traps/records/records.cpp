#include "traps/records/records.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "traps/records/record_table.hpp"

namespace sitcalc::traps {
namespace {

std::optional<RecordKind> kind_of(const RecordTable& record, bool given) {
  const Table& table = record.table;
  const auto has = [&](const auto& test) { return !record.all(test).empty(); };
  const bool names_traps = record.with_role(Role::trap) != no_id;
  if (names_traps && record.saying(Meaning::agreed) != no_id) return RecordKind::corrections;
  if (!names_traps && lists_fruit(record)) return RecordKind::fruit;
  if (!names_traps && lists_areas(record)) return RecordKind::areas;
  const bool has_catches = has([](const Column& one) {
    const Heading& heading = one.suggested;
    return one.time ||
           (heading.is_count() && heading.fit < Fit::weak && heading.kind != Kind::sterile &&
            !heading.total && one.contents.numbers > 0);
  });
  const std::vector<Id> dates = record.date_columns();
  const bool of_releases =
      table.title.says(Meaning::released) || record.saying(Meaning::released) != no_id ||
      (record.saying(Meaning::density) != no_id && record.saying(Meaning::hectares) != no_id);
  if (!names_traps && !dates.empty() &&
      ((of_releases && (!has_catches || table.title.says(Meaning::released))) ||
       (given && (of_releases || record.trap_column() == no_id))))
    return RecordKind::releases;
  const Id trap = record.trap_column();
  if (trap == no_id || has_catches || table.columns.size() < 2) return std::nullopt;
  // In a log, each trap comes again and again.
  if (table.columns[trap].contents.values.size() * 3 < table.rows.size()) return std::nullopt;
  return RecordKind::traps;
}

}  // namespace

Finding finding_in(RecordKind kind, std::size_t row, Problem problem, Message detail,
                   std::string trap, std::optional<Day> date) {
  const std::array places{Message("Register, row {0}", row), Message("Releases, row {0}", row),
                          Message("Corrections, row {0}", row), Message("Areas, row {0}", row),
                          Message("Fruit, row {0}", row)};
  return {problem,           std::nullopt, no_id,
          std::move(detail), date,         places.at(static_cast<std::size_t>(kind)),
          std::move(trap),   kind};
}

Proposal detect_records(std::vector<Sheet> sheets, const DocumentSettings& document) {
  Framing framing;
  framing.whole_width = true;
  framing.always_headed = true;
  return detect(std::move(sheets), document, framing);
}

std::optional<RecordKind> kind_of_record(const Proposal& proposal, Id page, bool given) {
  const Table* longest = nullptr;
  for (const Table& table : proposal.tables) {
    if (table.page == page && (longest == nullptr || table.rows.size() > longest->rows.size()))
      longest = &table;
  }
  return longest == nullptr ? std::nullopt : kind_of({proposal, *longest}, given);
}

Records read_records(const Settings& settings, const DocumentSettings& document) {
  constexpr std::array readers{read_register, read_releases, read_corrections, read_areas,
                               read_fruit};
  Records records;
  const Proposal& proposal = *settings.other_sheets;
  for (const Table& table : proposal.tables) {
    const RecordTable record(proposal, table);
    if (table.rows.empty()) continue;
    const auto kind = kind_of_record(proposal, table.page, true);
    if (!kind) {
      gather(records.questions,
             {{Need::asked,
               Message("{0} is no register of traps, release log, or list of corrections, areas or "
                       "fruit samples. Give it with its headings, or leave it out.",
                       record.page.sheet().name())}});
    } else if (kind == kind_of(record, true)) {
      readers.at(static_cast<std::size_t>(*kind))(record, settings, document, records);
    } else {
      records.findings.push_back(finding_in(
          *kind, record.number_of(table.top), Problem::unreadable_record,
          Message(
              "The table that starts here is unlike the rest of the record, and was not used.")));
    }
  }
  return records;
}

}  // namespace sitcalc::traps
