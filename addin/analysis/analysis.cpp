#include "analysis/analysis.hpp"

#include <algorithm>
#include <array>

#include "analysis/differences.hpp"
#include "analysis/parts.hpp"
#include "analysis/report.hpp"
#include "analysis/settings.hpp"
#include "analysis/tables.hpp"
#include "analysis/upgrade.hpp"
#include "calc/chart.hpp"
#include "calc/undo.hpp"
#include "cells/text.hpp"
#include "sheet/formula/why.hpp"
#include "sheet/trap_options.hpp"
#include "sitcalc/error.hpp"
#include "workspace/formulas.hpp"

namespace sitcalc::addin {
namespace {

/// No report is made of figures that are probably wrong. Calc moves a run of sheets' left edge when
/// only the first gets a column.
constexpr std::string_view strict = "unanswered=strict; left_edge=sheet; order=gravity; ";

/// In the order of traps::RecordKind.
constexpr std::array<std::string_view, traps::record_kinds> record_parts{
    "register", "releases", "corrections", "areas", "fruit"};

std::optional<Area> area_named(const CalcWorkbook& workbook, std::string_view name) {
  const auto found = workbook.document().names().find(name);
  const auto cells = found ? found->cells() : std::nullopt;
  return cells ? std::optional(workbook.area_of(*cells)) : std::nullopt;
}

Area printed_part(const Workspace& workspace, const Area& page) {
  return workspace.document.sheet(page.first.sheet).print_area().value_or(page);
}

/// The error's message, or the words that say that a table is waiting or full.
std::function<std::string()> fault_of(const Workspace& workspace,
                                      const std::optional<Area>& table) {
  return [&workspace, table]() -> std::string {
    if (!table) return translated(Message("Some of its sheets have been deleted."));
    const SheetCell first = workspace.document.cell(table->first);
    if (first.error() != ErrorCode::none) {
      const std::string why = explain({table->first, table->first}, workspace.workbook);
      return why.empty() ? first.shown() : why;
    }
    const std::string last =
        workspace.document.cell({table->first.sheet, table->last.row, table->first.column}).shown();
    if (first.shown().empty())
      return translated(Message("Fill in the yellow cells to see the result."));
    return last.starts_with("…") ? last : "";
  };
}

std::optional<LogInUse> log_of_template(const Workspace& workspace) {
  const auto cells = area_named(workspace.workbook, "trap_log");
  const auto options = area_named(workspace.workbook, "log_options");
  const auto on_report = area_named(workspace.workbook, "next_density");
  if (!cells || !options || !on_report || options->columns() != 2) return std::nullopt;
  const Grid given = workspace.document.range(*options).values();
  return LogInUse{
      {*cells, spelled(option_values(given, workspace.workbook))},
      "trap_log",
      R"f(TEXTJOIN("; ";1;IF((INDEX(log_options;0;2)="")+(INDEX(log_options;0;1)="threshold");"";)f"
      R"f(INDEX(log_options;0;1)&"="&INDEX(log_options;0;2))))f",
      std::nullopt,
      printed_part(workspace, *on_report),
      fault_of(workspace, area_named(workspace.workbook, "weekly_table"))};
}

}  // namespace

std::string AnalysisNames::name_of(std::string_view part) const {
  return ("analysis" + (number_ > 1 ? std::to_string(number_) : "") + '_').append(part);
}

std::optional<Area> AnalysisNames::area_of(std::string_view part) const {
  return area_named(workbook_, name_of(part));
}

bool AnalysisNames::note_place() const {
  const auto cells = area_of("workings");
  const auto noted = document().names().find(name_of("place"));
  if (!cells || !noted || noted->formula() == std::to_string(cells->first.sheet + 1)) return false;
  require_no_dormant_link(workbook_);
  noted->set_formula(std::to_string(cells->first.sheet + 1));
  return true;
}

void AnalysisNames::fit_pages() const {
  fit_report_page(*this);
  fit_printed_tables(*this);
  fit_printed_differences(*this);
}

void note_places_on_opening(const Document& document) {
  for (std::size_t number = 1;; ++number) {
    const AnalysisNames names(document, number);
    if (!document.names().find(names.name_of("log"))) return;
    const Unrecorded unrecorded(document);
    names.note_place();
  }
}

// The check reads every formula of the workbook, and most imports define no name.
void Analysis::check_links() const {
  if (!links_checked_) require_no_dormant_link(workspace_->workbook);
  links_checked_ = true;
}

void Analysis::define(std::string_view part, const std::string& formula) const {
  const NamedExpressions all = workspace_->document.names();
  if (const auto name = all.find(name_of(part)); name && name->formula() == formula) return;
  check_links();
  all.define(name_of(part), formula);
}

void Analysis::define(std::string_view part, const Area& area) const {
  const auto now = area_of(part);
  if (!now || now->first != area.first || now->last != area.last)
    define(part, workspace_->reference(area));
}

std::string Analysis::arguments() const {
  return name_of("log") + ';' + text_literal(std::string(strict)) + '&' + name_of("options");
}

std::vector<std::string> Analysis::record_names() const {
  std::vector<std::string> names;
  for (const std::string_view part : record_parts) {
    if (workspace_->document.names().find(name_of(part))) names.push_back(name_of(part));
  }
  return names;
}

std::string Analysis::records() const {
  const std::vector<std::string> names = record_names();
  return names.empty() ? "" : ';' + joined(names, ";");
}

void Analysis::define_log(const TrapRecord& record) const {
  define("log", record.cells);
  define("corner", {record.cells.first, record.cells.first});
  for (std::size_t kind = 0; kind < traps::record_kinds; ++kind) {
    const std::string_view part = record_parts.at(kind);
    if (const auto& area = record.others.values.at(kind)) {
      define(part, *area);
    } else {
      define(part, record.declined.values.at(kind) ? "0" : "\"\"");
    }
  }
}

std::vector<Analysis> Analysis::all_in(const Workspace& workspace) {
  std::vector<Analysis> all;
  for (Analysis one(workspace, 1); workspace.document.names().find(one.name_of("log"));
       ++one.number_) {
    if (one.area_of("log") && one.area_of("options") && one.area_of("workings") &&
        one.area_of("report"))
      all.push_back(one);
  }
  return all;
}

std::optional<Analysis> Analysis::selected(const Workspace& workspace) {
  const std::vector<std::size_t> sheets = workspace.document.selected_sheets();
  for (const Analysis& one : all_in(workspace)) {
    for (const char* part :
         {"log", "report", "options", "grid", "weekly", "audit", "workings", "differences",
          "corrections", "register", "releases", "areas", "fruit"}) {
      const auto area = one.area_of(part);
      const auto has = [&](std::size_t sheet) {
        return sheet >= area->first.sheet && sheet <= area->last.sheet;
      };
      if (area && std::ranges::any_of(sheets, has)) return one;
    }
  }
  return std::nullopt;
}

std::optional<Analysis> Analysis::nearest(const Workspace& workspace) {
  const std::vector<Analysis> all = all_in(workspace);
  return all.empty() ? std::nullopt : std::optional(selected(workspace).value_or(all.back()));
}

Analysis Analysis::add(const Workspace& workspace, const TrapRecord& record,
                       const std::string& programme, const traps::Log& log) {
  Analysis analysis(workspace, 1);
  analysis.check_links();
  // One whose report has been deleted gives up its names, unless formulas may still use them.
  const auto is_taken = [&] {
    return std::ranges::any_of(
        std::array{"report", "options", "grid", "weekly", "audit", "workings", "differences"},
        [&](const char* part) { return analysis.area_of(part).has_value(); });
  };
  while (is_taken()) ++analysis.number_;
  const Extent extent = extent_of(log);
  analysis.define_log(record);
  analysis.expect_sheets(record.cells.last.sheet - record.cells.first.sheet + 1);
  add_report_page(analysis);
  add_settings_page(analysis);
  analysis.write("options", record.options);
  analysis.write("programme", programme);
  add_table_pages(analysis);
  analysis.fill_pages(extent);
  analysis.fit();
  return analysis;
}

void Analysis::fill_pages(const Extent& extent) const {
  define("place", std::to_string(area_of("workings").value_or(Area()).first.sheet + 1));
  define("agreement", "\"\"");
  fill_tables(*this, extent, true);
  fill_settings_page(*this);
  fill_report_page(*this, extent);
}

void Analysis::fit() const {
  const bool has_moved = names().note_place();
  names().fit_pages();
  with_own_undo(
      workspace_->document,
      [number = number_, has_moved](const Document& open) {
        if (has_moved) relink_charts(open);
        place_charts({open, number});
      },
      [](const Document&) {});
}

void Analysis::refresh() const {
  const auto fit_rows = [&] {
    names().note_place();
    if (!is_of_release_0_2(*this)) names().fit_pages();
  };
  // Calc records a change to rows even when it is told not to.
  if (!workspace_->document.is_read_only())
    in_a_step_if_any(workspace_->document, translated(Message("Report")), fit_rows);
  const Unrecorded unrecorded(workspace_->document);
  if (workspace_->document.is_read_only()) fit_rows();
  relink_charts(workspace_->document);
  place_charts(names());
}

TrapRecord Analysis::record() const {
  const auto cells = area_of("log");
  const auto options = area_of("options");
  if (!cells || !options) throw InputError("Some of its sheets have been deleted.");
  TrapRecord record{*cells, workspace_->document.cell(options->first).shown()};
  record.cells.first.column = 0;
  for (std::size_t kind = 0; kind < traps::record_kinds; ++kind) {
    const auto name = workspace_->document.names().find(name_of(record_parts.at(kind)));
    record.others.values.at(kind) = area_of(record_parts.at(kind));
    record.declined.values.at(kind) = name && name->formula() == "0";
  }
  return record;
}

std::string Analysis::programme() const {
  const auto cell = area_of("programme");
  return cell ? workspace_->document.cell(cell->first).shown() : "";
}

void Analysis::write(std::string_view part, const std::string& text) const {
  const auto area = area_of(part);
  // The same text may come from the user's own formula.
  if (!area || workspace_->document.cell(area->first).shown() == text) return;
  workspace_->require_unprotected(area->first.sheet);
  workspace_->set_values({area->first, area->first}, Grid(Cell(text)));
}

void Analysis::change(const TrapRecord& record, const std::string& programme,
                      const traps::Log& log) const {
  with_own_undo(
      workspace_->document, [](const Document&) {},
      [number = number_](const Document& open) {
        place_charts({open, number});
      });
  define_log(record);
  write("options", record.options);
  write("programme", programme);
  if (is_of_release_0_2(*this)) {
    check_links();
    bring_up_to_date(*this, extent_of(log));
  } else {
    fill_tables(*this, extent_of(log), false);
  }
  fit();
}

std::size_t Analysis::expected_sheets() const {
  const auto name = workspace_->document.names().find(name_of("sheets"));
  const auto number = name ? parse_number(name->formula()) : std::nullopt;
  return number ? static_cast<std::size_t>(std::clamp(number->value, 0.0, 1e6)) : 0;
}

void Analysis::expect_sheets(std::size_t count) const {
  if (count != expected_sheets()) define("sheets", std::to_string(count));
}

void Analysis::freeze_headings() const {
  for (const char* part : {"grid", "weekly", "audit"}) {
    if (const auto table = area_of(part)) keep_headings_in_view(*workspace_, table->first.sheet);
  }
}

void Analysis::show() const {
  if (const auto report = area_of("report"))
    workspace_->document.select({report->first, report->first});
}

RecordSheets::RecordSheets(const Workspace& workspace, const TrapRecord& record)
    : workspace_(workspace) {
  for (std::size_t kind = 0; kind < traps::record_kinds; ++kind) {
    if (const auto& area = record.others.values.at(kind))
      names_.values.at(kind) = workspace.workbook.sheet_name(area->first.sheet);
  }
}

void RecordSheets::find_again(TrapRecord& record) const {
  for (std::size_t kind = 0; kind < traps::record_kinds; ++kind) {
    if (auto& area = record.others.values.at(kind))
      area->first.sheet = area->last.sheet =
          workspace_.workbook.find_sheet(names_.values.at(kind)).value_or(0);
  }
}

LogInUse log_of(const Analysis& analysis) {
  const Workspace& workspace = analysis.workspace();
  TrapRecord record = analysis.record();
  record.options.insert(0, strict);
  const auto report = analysis.area_of("report");
  auto fault = fault_of(workspace, analysis.area_of("workings"));
  for (const std::string_view part : record_parts) {
    const auto name = workspace.document.names().find(analysis.name_of(part));
    if (name && name->formula().find("#REF!") != std::string::npos)
      fault = [] { return translated(deleted_record()); };
  }
  return {record,
          analysis.name_of("log"),
          text_literal(std::string(strict)) + '&' + analysis.name_of("options"),
          analysis,
          report ? std::optional(printed_part(workspace, *report)) : std::nullopt,
          fault};
}

LogInUse log_in_use(const Workspace& workspace) {
  auto analysis = Analysis::selected(workspace);
  if (auto log = analysis ? std::nullopt : log_of_template(workspace)) return *log;
  if (!analysis) analysis = Analysis::nearest(workspace);
  if (analysis) return log_of(*analysis);
  const Area cells = run_of_sheets(workspace, workspace.document.selected_sheets());
  return {
      {cells, std::string(strict)}, workspace.reference(cells), text_literal(std::string(strict))};
}

Area whole_sheets(const Workspace& workspace, std::size_t first, std::size_t last) {
  std::size_t used = 0;
  for (std::size_t sheet = first; sheet <= last; ++sheet)
    used = std::max(used, workspace.document.sheet(sheet).last_used().column);
  return {{first, 0, 0}, {last, sheet_rows - 1, std::min(sheet_columns - 1, used + 250)}};
}

std::vector<std::size_t> sheets_beside(const Workspace& workspace, const Area& log) {
  std::vector<std::size_t> sheets = workspace.workbook.all_sheets();
  std::erase_if(sheets, [&](std::size_t sheet) {
    return (sheet >= log.first.sheet && sheet <= log.last.sheet) ||
           is_own_sheet(workspace.workbook, sheet);
  });
  return sheets;
}

Area run_of_sheets(const Workspace& workspace, const std::vector<std::size_t>& sheets) {
  if (sheets.empty()) throw InputError("Select a cell first.");
  const auto [first, last] = std::ranges::minmax(sheets);
  for (std::size_t sheet = first; sheet <= last; ++sheet) {
    if (std::ranges::count(sheets, sheet) > 0 || is_own_sheet(workspace.workbook, sheet)) continue;
    throw InputError(
        "The selected sheets must be next to one another. Drag their tabs together, and try "
        "again.");
  }
  return whole_sheets(workspace, first, last);
}

Message open_matter(const TrapForm& form) {
  return Message("{0} Answer that with SITcalc > Analyse This Trap Sheet.",
                 form.problem().value_or(Message()));
}

}  // namespace sitcalc::addin
