#include "analysis/workings.hpp"
#include "calc/files.hpp"
#include "commands/commands.hpp"
#include "sheet/routine/geojson.hpp"
#include "sheet/routine/unread_sheets.hpp"
#include "sheet/weather_ranges.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc::addin {

namespace {

ItemValues items_of(const Workspace& workspace, const LogInUse& log) {
  return {workspace.document, log.analysis ? log.analysis->area_of("workings") : std::nullopt};
}

}  // namespace

void export_report(const Workspace& workspace) {
  if (const auto analysis = log_in_use(workspace).analysis) analysis->refresh();
  const LogInUse log = log_in_use(workspace);
  if (!log.report) {
    throw InputError(
        "This workbook has no report yet. Go to the trap sheet, and choose Analyse This Trap "
        "Sheet.");
  }
  if (const std::string fault = log.fault(); !fault.empty())
    throw InputError("The report has no figures yet. {0}", fault);
  const ItemValues items = items_of(workspace, log);
  const std::string period = items(workings::Item::period).spelled();
  if (items && period.empty())
    throw InputError("The report has no figures yet. {0}",
                     items(workings::Item::headline).spelled());
  const auto unread =
      log.analysis
          ? unread_sheet(log.record, sheets_beside(workspace, log.record.cells), workspace.workbook)
          : std::nullopt;
  if (unread && workspace.user.is_person() &&
      !workspace.user.agrees(Message("{0} Export the report as it is?", *unread), false))
    return;
  const Message name =
      Message("{0} (report)", workspace.name() + (period.empty() ? "" : ' ' + period));
  const std::string target =
      workspace.file_to_save(Message("Export Report…"), name, {{"PDF", ".pdf"}});
  if (target.empty()) return;
  workspace.document.export_pdf(target, *log.report);
  const Message saved("The report is saved.");
  workspace.user.note(unread ? Message("{0} {1}", saved, *unread) : saved);
}

void export_traps(const Workspace& workspace) {
  const LogInUse log = log_in_use(workspace);
  const Cell day = items_of(workspace, log)(workings::Item::period, 3);
  const TrapsForGis found = traps_for_gis(
      read_record(log.record, workspace.workbook),
      day.number() == nullptr ? std::nullopt
                              : std::optional(day_of(*day.number(), workspace.workbook)));
  const std::string target =
      workspace.file_to_save(Message("Export Traps for GIS…"),
                             Message("{0} (traps)", workspace.name()), {{"GeoJSON", ".geojson"}});
  if (target.empty()) return;
  write_file(target, found.geojson);
  std::vector<Message> sentences{Message("Traps saved: {0}.", found.features)};
  if (found.unplaced > 0)
    traps::append_to(sentences, "Of these, with no usable coordinates: {0}.", found.unplaced);
  if (!found.in_degrees) {
    traps::append_to(
        sentences,
        "The coordinates are not degrees. In the GIS, give the layer their coordinate system.");
  }
  workspace.user.tell(traps::in_a_row(sentences, "{0} {1}"));
}

}  // namespace sitcalc::addin
