#include "sheet/routine/unread_sheets.hpp"

#include <algorithm>

#include "sheet/trap_options.hpp"

namespace sitcalc {
namespace {

using traps::RecordKind;

Day last_release_on(const Area& cells, traps::Settings settings, const Workbook& workbook) {
  OtherRecords records;
  records[RecordKind::releases] = cells;
  settings.other_sheets = records_in(records, workbook);
  const std::vector<traps::Release> all = read_records(settings, workbook).releases;
  return all.empty() ? Day::min() : std::ranges::max(all, {}, &traps::Release::date).date;
}

}  // namespace

std::optional<Message> unread_sheet(const TrapRecord& record, std::vector<std::size_t> sheets,
                                    const Workbook& workbook) {
  for (const std::optional<Area>& used : record.others.values) {
    if (used) std::erase(sheets, used->first.sheet);
  }
  if (sheets.empty()) return std::nullopt;
  const traps::Log log = describe_log(detect_in(workbook, std::array{record.cells}),
                                      settings_of(record, workbook), workbook);
  const auto found = find_records(workbook, sheets, log);
  for (const std::size_t sheet : sheets) {
    bool is_new = continues(log, workbook, sheet);
    for (std::size_t kind = 0; kind < traps::record_kinds; ++kind) {
      is_new = is_new || (std::ranges::count(found.values.at(kind), sheet) > 0 &&
                          !record.others.values.at(kind) && !record.declined.values.at(kind));
    }
    if (is_new)
      return Message(
          "The sheet {0} is not in the report. To add it, choose SITcalc > Analyse This Trap "
          "Sheet.",
          workbook.sheet_name(sheet));
  }
  const std::optional<Area>& in_use = record.others[RecordKind::releases];
  for (const std::size_t sheet : found[RecordKind::releases]) {
    if (in_use && last_release_on(with_room_to_grow(workbook, sheet), log.settings, workbook) >
                      last_release_on(*in_use, log.settings, workbook))
      return Message(
          "The sheet {0} has later releases, which are not in the report. Move them to the sheet "
          "{1}.",
          workbook.sheet_name(sheet), workbook.sheet_name(in_use->first.sheet));
  }
  return std::nullopt;
}

}  // namespace sitcalc
