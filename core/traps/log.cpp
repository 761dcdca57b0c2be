#include "traps/log.hpp"

#include <algorithm>
#include <utility>

#include "sitcalc/error.hpp"
#include "traps/detect/sections.hpp"
#include "traps/steps.hpp"

namespace sitcalc::traps {

Spot Log::spot_in(const Entry& entry, std::size_t column) const {
  return {static_cast<Id>(sections[entry.section].sheet), entry.row, static_cast<Id>(column)};
}

Spot Log::spot_of(const Entry& entry, Role role) const {
  const Block& block = block_of(entry);
  if (role == Role::sterile && !block.counts.sterile.empty())
    return spot_in(entry, block.counts.sterile[0]);
  for (const Role held :
       {role, role == Role::date ? Role::week : role, role == Role::date ? Role::day : role}) {
    const Source& source = block.sources[held];
    if (source.column) return spot_in(entry, *source.column);
    if (source.fixed) {
      return {spot_in(entry, 0).sheet, static_cast<Id>(source.fixed->row),
              static_cast<Id>(source.fixed->column)};
    }
  }
  return spot_in(entry, block.counts.wild[0]);
}

Spot Log::spot_of(const Entry& entry) const {
  return spot_of(entry,
                 sections[entry.section].shape == Shape::long_table ? Role::trap : Role::wild);
}

Log read_log(std::vector<Sheet> sheets, const Settings& settings, const DocumentSettings& document,
             bool auditing) {
  Log log;
  log.settings = settings;
  log.auditing = auditing;
  log.sheets = std::move(sheets);
  DateReader dates(document, settings.dates);
  NumberReader numbers(document);
  for (std::size_t sheet = 0; sheet < log.sheets.size(); ++sheet) {
    for (Section& section : find_sections({log.sheets[sheet], settings, dates})) {
      section.sheet = sheet;
      log.sections.push_back(std::move(section));
    }
  }
  if (log.sections.empty())
    throw InputError("The range is empty. Give the trap sheet with its headings.");
  for (Id section = 0; section < log.sections.size(); ++section)
    add_entries(log, section, dates, numbers);
  identify_entries(log, dates);
  date_entries(log, dates);
  count_entries(log, numbers);
  make_visits(log);
  find_exposures(log);
  if (auditing) finish_audit(log, numbers);
  return log;
}

}  // namespace sitcalc::traps
