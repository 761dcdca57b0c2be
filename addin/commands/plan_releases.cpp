#include <algorithm>

#include "analysis/analysis.hpp"
#include "analysis/plan.hpp"
#include "commands/commands.hpp"
#include "sheet/campaign_ranges.hpp"
#include "sitcalc/error.hpp"
#include "workspace/formulas.hpp"

namespace sitcalc::addin {
namespace {

/// A row for each week and area, with its releases.
struct WeeklyTotals {
  Area cells;
  /// The same, as a formula.
  std::string name;
  std::optional<traps::Log> log = std::nullopt;
};

/// Those of an analysis, or a table of them that the user keeps on the sheet in view.
WeeklyTotals weekly_totals(const Workspace& workspace) {
  const std::size_t sheet = workspace.selection().first.sheet;
  const Address last = workspace.document.sheet(sheet).last_used();
  constexpr std::size_t room = 500;
  const Area own{{sheet, 0, 0}, {sheet, std::min(last.row + room, sheet_rows - 1), last.column}};
  const Area top{own.first, {sheet, std::min<std::size_t>(last.row, 20), last.column}};
  const auto selected = Analysis::selected(workspace);
  if (!selected && !is_own_sheet(workspace.workbook, sheet) &&
      has_weekly_headings(workspace.workbook.read(top)))
    return {own, workspace.reference(own)};
  const auto analysis = Analysis::nearest(workspace);
  const auto cells = analysis ? analysis->area_of("weekly") : std::nullopt;
  if (!analysis || !cells)
    throw InputError(
        "This workbook has no log yet. Go to the trap sheet, and choose Analyse This Trap Sheet.");
  if (const std::string fault = log_of(*analysis).fault(); !fault.empty())
    throw InputError("{0}", fault);
  return {*cells, analysis->name_of("weekly"), read_record(analysis->record(), workspace.workbook)};
}

}  // namespace

void plan_releases(const Workspace& workspace) {
  const WeeklyTotals totals = weekly_totals(workspace);
  const Grid table = workspace.workbook.read(totals.cells);
  std::vector<std::string> groups = groups_in(table);
  if (groups.empty()) groups.emplace_back();
  if (groups.size() > 1) groups = workspace.user.areas_to_plan(groups);
  std::vector<AreaToPlan> areas;
  std::vector<Message> refused;
  for (const std::string& group : groups) {
    try {
      areas.push_back(area_to_plan({"weekly", table, workspace.workbook}, group,
                                   totals.log ? &*totals.log : nullptr));
    } catch (const Error& failure) {
      if (groups.size() == 1) throw;
      if (refused.size() < 6) refused.emplace_back("{0}: {1}", group, failure.message());
    }
  }
  if (!areas.empty()) {
    const Address first{workspace.document.sheet_count(), 0, 0};
    workspace.in_one_step(Message("Plan Releases…"), [&] {
      for (const AreaToPlan& area : areas) add_plan_page(workspace, totals.name, area);
    });
    workspace.document.select({first, first});
  }
  if (!refused.empty())
    refused.insert(refused.begin(),
                   Message("Areas that get no plan: {0}.", groups.size() - areas.size()));
  if (const auto fault = totals.log ? fault_in_releases(*totals.log) : std::nullopt)
    refused.push_back(*fault);
  if (!refused.empty()) workspace.user.tell(traps::in_a_row(refused, "{0}\n{1}"));
}

}  // namespace sitcalc::addin
