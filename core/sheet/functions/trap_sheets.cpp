#include "sheet/functions/subjects.hpp"
#include "sheet/trap_options.hpp"
#include "sheet/trap_tables.hpp"

namespace sitcalc::subjects {
namespace {

using traps::Log;

constexpr std::string_view sample_log =
    "Trap|Date|Wild|Sterile\n"
    "T1|2026-03-09|2|140\n"
    "T2|2026-03-09|5|0\n"
    "T1|2026-03-16|0|90\n"
    "T2|2026-03-16||";

Parameter log_argument() {
  return arg::reference(
      "log",
      "The trap sheet with its headings: a range, whole columns, or one range on a run of sheets.");
}

Parameter options_argument() {
  return arg::optional_options(
      "Settings such as \"by=area; period=month\", or a range of names and values.");
}

Log log_of(const Call& call, bool auditing = false) {
  return traps::read_log(sheets_in(call, "log"), trap_settings(call.options()), call.workbook(),
                         auditing);
}

Result reconciled(const Call& call) {
  const Options options = call.options();
  return differences_table(
      traps::reconcile(sheets_in(call, "log"), trap_settings(options), sheets_in(call, "other"),
                       other_trap_settings(options), call.workbook()),
      call.table(), call.workbook());
}

Function weekly_entry() {
  return {.name = "FTD_WEEKLY",
          .summary =
              "FTD and the sterile-to-wild ratio for each week, from a trap sheet as you keep it.",
          .parameters = {log_argument(), options_argument()},
          .options = trap_options(),
          .columns = {{"period",
                       "The week, as 2026-W03. `unplaced` holds the rows with no readable date."},
                      {"group", "The area, trap or species, or `all`."},
                      {"start", "The period's first day."},
                      {"traps", "Distinct traps that were read."},
                      {"trap_days", "Their days of exposure."},
                      {"wild", "Wild flies."},
                      {"sterile", "Sterile flies."},
                      {"wild_ftd", "Wild flies per trap per day."},
                      {"wild_low", "Its lower confidence limit."},
                      {"wild_high", "Its upper limit."},
                      {"sterile_ftd", "Sterile flies per trap per day."},
                      {"ratio", "Sterile flies per wild fly."},
                      {"coverage",
                       "The share of readings with a sterile fly. The guideline asks for 85%."},
                      {"action", "`suppress` above the threshold, else `release`."},
                      {"left_out", "Rows that were not used. FTD_AUDIT says why."}},
          .method =
              "FTD is all the flies over all the trap-days of the readings whose service date "
              "falls in the period.\n\n"
              "The limits are exact Poisson limits, widened for clumping. With Y flies in T "
              "trap-days they are φ/T times the "
              "gamma quantiles of shape Y/φ and Y/φ + 1, where φ is Pearson's χ² of the readings "
              "over its degrees of freedom, and at least 1.",
          .advice =
              "Read FTD_AUDIT beside it: a week with rows left out, or with few traps, rests on "
              "less than it seems. "
              "A trap that was not serviced adds neither flies nor days until it is next read.",
          .source = "Guideline 4.2.3, 10.1",
          .examples = {{"=SIT_PICK(FTD_WEEKLY(A1:D5);\"wild_ftd\";\"2026-W11\")", "0.5",
                        "Seven wild flies in 14 trap-days.", sample_log}},
          .compute = [](const Call& call) -> Result {
            return weekly_table(log_of(call), call.table(), call.workbook());
          }};
}

Function audit_entry() {
  return {
      .name = "FTD_AUDIT",
      .summary =
          "The faults in a trap sheet: each one's cell, what it did to the figures, and how to "
          "mend it.",
      .parameters = {log_argument(), options_argument()},
      .options = trap_options(),
      .columns = {{"cell", "Where, as Sheet.E18. Empty for a week in which a trap has no row."},
                  {"trap", "The row's trap."},
                  {"date", "The row's date."},
                  {"problem", "One of [these](../trap-sheets.md#what-the-audit-finds), or `none`."},
                  {"effect", "`left out` of the figures, or only to `check`."},
                  {"detail", "What is wrong, and what to do."}},
      .advice = "Give it the same options as FTD_WEEKLY, so that both read the sheet alike.",
      .examples = {{"=SIT_PICK(FTD_AUDIT(A1:D5);\"problem\")", "not_serviced",
                    "The last row has no counts.", sample_log}},
      .compute = [](const Call& call) -> Result {
        return audit_table(log_of(call, true), call.table(), call.workbook());
      }};
}

Function reconcile_entry() {
  return {
      .name = "FTD_RECONCILE",
      .summary =
          "Where a trap sheet disagrees with a second record or with a report, and the likely "
          "cause.",
      .parameters =
          {log_argument(),
           arg::reference(
               "other",
               "Another record of the same visits, or a report of FTD by period and perhaps area."),
           options_argument()},
      .options = trap_options(),
      .columns = {{"period", "The week of the visit or figure."},
                  {"key", "The trap, or the report's group."},
                  {"status",
                   "`differs`, `only_first`, `only_second`, or one row that says `agrees`."},
                  {"field", "`wild`, `sterile`, `date`, `days`, `wild_ftd` or `sterile_ftd`."},
                  {"first", "The value in `log`."},
                  {"second", "The value in `other`."},
                  {"cause",
                   "One of [the usual slips](../trap-sheets.md#what-reconciling-finds), if it "
                   "explains the difference."},
                  {"first_cell", "Where the first value stands."},
                  {"second_cell", "Where the second does."}},
      .advice =
          "A row that the audit leaves out of one sheet shows here as being only in the other, so "
          "audit both first.",
      .examples =
          {{"=SIT_PICK(FTD_RECONCILE(A1:D3;F1:G2);\"cause\")", "sterile_included",
            "The report counts every fly as wild.",
            "Trap|Date|Wild|Sterile||Week|FTD\nT1|2026-03-09|2|63||2026-W11|5\nT2|2026-03-09|5|0"}},
      .compute = reconciled};
}

Function log_entry() {
  return {.name = "TRAP_LOG",
          .summary = "The readings of a trap sheet as SITcalc understands them, one to a row.",
          .parameters = {log_argument(), options_argument()},
          .options = trap_options(),
          .columns = {{"trap", "In its commonest spelling."},
                      {"area", "Its area, if the sheet has areas."},
                      {"species", "If the sheet has species."},
                      {"date", "The day of the service, or the first day of its week."},
                      {"period", "The week that it counts in."},
                      {"days", "The exposure."},
                      {"days_from", "`sheet`, `dates`, `visits` or `assumed`."},
                      {"wild", "Wild flies."},
                      {"sterile", "Sterile flies."},
                      {"cell", "Where the wild count stands."}},
          .advice =
              "Look at it once for each new design of sheet, to see that the right columns were "
              "taken. It also turns a wide sheet into a list for a pivot table.",
          .examples = {{"=SIT_PICK(TRAP_LOG(A1:D5);\"days_from\";3)", "visits",
                        "The second reading of T1 takes its days from the first.", sample_log}},
          .compute = [](const Call& call) -> Result {
            return readings_table(log_of(call), call.table(), call.workbook());
          }};
}

}  // namespace

Subject trap_sheets() {
  return {"trap-sheets",
          "Trap sheets",
          "These read your own monitoring sheets. [How trap sheets are read](../trap-sheets.md) "
          "has the rules, and [the guide](../reconcile.md) a worked week.",
          {weekly_entry(), audit_entry(), reconcile_entry(), log_entry()}};
}

}  // namespace sitcalc::subjects
