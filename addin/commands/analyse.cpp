#include <algorithm>
#include <memory>

#include "analysis/analysis.hpp"
#include "calc/undo.hpp"
#include "commands/commands.hpp"
#include "sheet/routine/file_options.hpp"
#include "sheet/trap_options.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc::addin {
namespace {

[[noreturn]] void refuse_sheet() {
  throw InputError(
      "This does not look like a trap sheet. Go to the sheet that has the traps, dates and "
      "counts, and try again.");
}

/// The run that has the selected sheets, and those of the analysis that is being edited.
Area run_of(const Workspace& workspace, const std::optional<Analysis>& analysis) {
  std::vector<std::size_t> sheets = workspace.document.selected_sheets();
  if (analysis) {
    const TrapRecord record = analysis->record();
    for (const auto& other : record.others.values) {
      if (other) std::erase(sheets, other->first.sheet);
    }
    const Area& log = record.cells;
    for (std::size_t sheet = log.first.sheet; sheet <= log.last.sheet; ++sheet)
      sheets.push_back(sheet);
  }
  std::erase_if(sheets, [&](std::size_t sheet) { return is_own_sheet(workspace.workbook, sheet); });
  if (sheets.empty()) refuse_sheet();
  return run_of_sheets(workspace, sheets);
}

/// With the sheets after the log that go on with it, if the user wants them.
Area with_new_sheets(const Workspace& workspace, const traps::Log& log, const Area& cells) {
  std::vector<std::size_t> later = sheets_beside(workspace, cells);
  std::erase_if(later, [&](std::size_t sheet) { return sheet < cells.last.sheet; });
  const auto end = std::ranges::find_if_not(
      later, [&](std::size_t sheet) { return continues(log, workspace.workbook, sheet); });
  const Message question = Message("Add the new sheets to the analysis of {0}?",
                                   workspace.workbook.sheet_name(cells.first.sheet));
  if (end == later.begin() || !workspace.user.agrees(question, true)) return cells;
  return whole_sheets(workspace, cells.first.sheet, end[-1]);
}

/// A formula cannot refer to a run that has its own sheet in it.
void move_own_sheets_out(const Workspace& workspace, TrapRecord& record) {
  Area& run = record.cells;
  const RecordSheets records(workspace, record);
  for (std::size_t sheet = run.first.sheet; sheet < run.last.sheet;) {
    if (is_own_sheet(workspace.workbook, sheet)) {
      // Calc 26.8 does not undo a move to the end.
      with_own_undo(
          workspace.document,
          [=](const Document& open) { open.move_sheet(sheet, open.sheet_count()); },
          [=](const Document& open) { open.move_sheet(open.sheet_count() - 1, sheet); });
      --run.last.sheet;
    } else {
      ++sheet;
    }
  }
  records.find_again(record);
}

}  // namespace

void analyse_trap_sheet(const Workspace& workspace) {
  const auto is_own = [&](std::size_t sheet) { return is_own_sheet(workspace.workbook, sheet); };
  const std::optional<Analysis> earlier =
      std::ranges::all_of(workspace.document.selected_sheets(), is_own)
          ? Analysis::nearest(workspace)
          : Analysis::selected(workspace);
  Area cells = run_of(workspace, earlier);
  const TrapRecord before = earlier ? earlier->record() : TrapRecord();
  const auto make_form = [&] {
    auto made = std::make_unique<TrapForm>(workspace.workbook, cells);
    if (!earlier && !made->is_plausible()) refuse_sheet();
    if (earlier) made->set_options(before.options);
    made->use_records(before, sheets_beside(workspace, cells));
    return made;
  };
  std::unique_ptr<TrapForm> made = make_form();
  if (const std::size_t last = cells.last.sheet; earlier) {
    cells = with_new_sheets(workspace, made->log(), cells);
    if (cells.last.sheet != last) made = make_form();
  }
  TrapForm& form = *made;
  if (!earlier || (!before.others[traps::RecordKind::traps] &&
                   form.record(cells).others[traps::RecordKind::traps]))
    form.group_as_usual();
  std::string programme = earlier ? earlier->programme() : "";
  if (!workspace.user.completes(form, programme)) return;
  std::optional<Analysis> analysis = earlier;
  workspace.in_one_step(Message("Analyse This Trap Sheet"), [&] {
    TrapRecord record = form.record(cells);
    move_own_sheets_out(workspace, record);
    cells = record.cells;
    if (earlier) {
      earlier->expect_sheets(cells.last.sheet - cells.first.sheet + 1);
      earlier->change(record, programme, form.log());
    } else {
      analysis = Analysis::add(workspace, record, programme, form.log());
    }
  });
  if (analysis && !earlier) analysis->freeze_headings();
  if (analysis) analysis->show();
  if (form.problem()) return workspace.user.tell(open_matter(form));
  if (earlier && std::ranges::any_of(form.log().proposal.tables, &traps::Table::is_imported) &&
      reads_cells_otherwise(before.options, form.options(), workspace.workbook))
    workspace.user.tell(
        Message("⚠ The imported readings keep the columns and days with which they were read. If "
                "this change is for them too, delete their rows and import the files again."));
}

}  // namespace sitcalc::addin
