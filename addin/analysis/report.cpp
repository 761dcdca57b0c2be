#include "analysis/report.hpp"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>

#include "analysis/parts.hpp"
#include "analysis/report_charts.hpp"
#include "calc/chart.hpp"
#include "calc/styles.hpp"
#include "cells/text.hpp"

namespace sitcalc::addin {
namespace {

using workings::Item;
using workings::page_columns;
using workings::Part;

/// To their right stands the map.
constexpr std::size_t catch_columns = 4;
constexpr Length table_row = 480;

class ReportPage {
 public:
  ReportPage(const Analysis& analysis, std::size_t sheet, const Area& cells, bool monthly)
      : analysis_(analysis),
        workspace_(analysis.workspace()),
        page_(workspace_, sheet),
        from_(workspace_, cells),
        monthly_(monthly) {}

  void title(std::size_t top) const {
    page_
        .across(top, 0, page_columns,
                {.ink = dark_green, .bold = true, .points = 17, .side = Side::left})
        .set_formula("=IFERROR(" + from_.item(Item::title) + ';' +
                     words(Message("Trapping report")) + ')');
    workspace_.set_height(page_.area(top, 0), 1000);
    const std::string species = analysis_.name_of("species");
    paragraph(top + 1, 900, {.side = Side::left, .wrapped = true, .centred = true},
              "TEXTJOIN(\"  ·  \";1;" + analysis_.name_of("programme") + ';' +
                  analysis_.name_of("site") + ";IF(" + species + "=\"\";" +
                  or_blank(from_.item(Item::period, 2)) + ';' + species + ");" +
                  or_blank(from_.item(Item::scope)) + ';' + analysis_.name_of("author") +
                  ";\"SITcalc \"&SIT_VERSION())");
  }

  void actions(std::size_t top) const { sentences(top, workings::actions, 11); }

  void headline(std::size_t top) const {
    const std::string warnings = workbook_warnings();
    paragraph(
        top, 1400,
        {.paper = 0xf0f3f2, .points = 11, .side = Side::left, .wrapped = true, .centred = true},
        "IF(" + any_record("IFERROR(ERROR.TYPE(ROWS(@))=4;0)") + ";\"⚠ \"&" +
            words(deleted_record()) + ';' +
            why_or(from_.corner(), "IF(" + warnings + "=\"\";\"\";\"⚠ \"&" + warnings + ")&" +
                                       from_.item(Item::headline)) +
            ')');
    const Area cells = page_.area(top, 0, 1, page_columns);
    workspace_.highlight(cells, {{"LEFT($" + cell_name(cells.first) + ";1)=\"⚠\"", style::alert}});
  }

  void first_tables(std::size_t top) const { table(top, workings::first_tables, page_columns); }

  void chart(std::size_t top) const {
    band(top, Item::chart_title);
    draw_catches(analysis_, from_, page_.area(top + 1, 0, 11, page_columns), monthly_);
    note(top + 14, 0, Item::chart_note);
  }

  void places(std::size_t top) const {
    band(top, Item::catches_title);
    table(top + 1, workings::catches, catch_columns);
    draw_map(
        analysis_, from_,
        page_.area(top + 1, catch_columns, workings::catches.rows, page_columns - catch_columns));
    note(top + workings::catches.rows + 2, catch_columns, Item::map_note);
  }

  void second_title(std::size_t top) const {
    paragraph(top, 900, {.ink = dark_green, .bold = true, .points = 14, .side = Side::left},
              or_blank(from_.item(Item::second_title)));
  }

  void second_tables(std::size_t top) const { table(top, workings::second_tables, page_columns); }

  void ratio(std::size_t top) const {
    band(top, Item::ratio_title);
    draw_ratio(analysis_, from_, page_.area(top + 1, 0, 8, page_columns), monthly_);
    page_.across(top + 9, 3, page_columns - 3, hint_look)
        .set_formula('=' + or_blank(from_.item(Item::ratio_note)));
  }

  void notes_title(std::size_t top) const { band(top, Item::notes_title); }

  void agreement(std::size_t top) const {
    paragraph(top, 900, {.points = 9, .side = Side::left, .wrapped = true, .centred = true},
              or_blank(filled_in(Message("Against the second record: {0}", "\1"),
                                 {"INDEX(" + analysis_.name_of("agreement") + ";2;5)"})));
  }

  void notes(std::size_t top) const { sentences(top, workings::notes, 9); }

  /// Rows are hidden only by a command, and the log may have grown since.
  void tell_of_hidden_rows(const Area& rows, Item needed) const {
    const std::string shown = "SUBTOTAL(103;" + workspace_.reference(rows) + ')';
    const std::string item = from_.item(needed);
    const Message more =
        Message("There is more to show here. Choose SITcalc > Analyse This Trap Sheet.");
    paragraph(rows.last.row + 1, 380, {.ink = alert_red, .points = 8, .side = Side::left},
              or_blank("IF(IF(ISNUMBER(" + item + ");" + item + ";LEN(" + item + ")>0)>" + shown +
                       ';' + text_literal("⚠ " + translated(more)) + ";\"\")"));
  }

 private:
  static std::string words(const Message& message) { return text_literal(translated(message)); }

  /// Whether the test, with a record's name for @, holds for any of them.
  [[nodiscard]] std::string any_record(const std::string& test) const {
    std::vector<std::string> tests;
    for (const std::string& name : analysis_.record_names())
      tests.push_back(boost::replace_all_copy(test, "@", name));
    return joined(tests, "+") + ">0";
  }

  /// Of what the function cannot see.
  [[nodiscard]] std::string workbook_warnings() const {
    const auto name = [&](const char* part) { return analysis_.name_of(part); };
    const std::array cases{
        std::pair(
            "SHEETS(" + name("log") + ")<" + name("sheets"),
            Message("The log has fewer sheets than it had. Drag any that is missing back between "
                    "its first and last. If none is, choose SITcalc > Analyse This Trap Sheet.")),
        std::pair("COLUMN(" + name("corner") + ")>1",
                  Message("The log has a new first column, whose changes are not followed. Choose "
                          "SITcalc > Analyse This Trap Sheet.")),
        std::pair(
            any_record(
                "IFERROR(IF(ROWS(@)>1;COUNTA(INDEX(@;ROWS(@);0))+COLUMN(INDEX(@;1;1))-1);0)"),
            Message("One of the other records has outgrown its range. Choose SITcalc > Analyse "
                    "This Trap Sheet.")),
        std::pair("SHEET(" + from_.corner() + ")<>" + name("place"),
                  Message("Sheets have moved, so the charts may be out of date. Choose SITcalc > "
                          "Analyse This Trap Sheet."))};
    std::vector<std::string> parts;
    parts.reserve(cases.size());
    for (const auto& [test, text] : cases)
      parts.push_back("IF(IFERROR(" + test + ";0);" + text_literal(translated(text) + ' ') +
                      ";\"\")");
    return joined(parts, "&");
  }

  void paragraph(std::size_t row, Length height, const Look& look,
                 const std::string& formula) const {
    const SheetCell text = page_.across(row, 0, page_columns, look);
    text.set_formula('=' + formula);
    workspace_.set_height(text.area(), height);
  }

  void band(std::size_t row, Item title) const {
    paragraph(row, 560, band_look, or_blank(from_.item(title)));
  }

  void note(std::size_t row, std::size_t left, Item text) const {
    page_
        .across(row, left, page_columns - left,
                {.ink = hint_grey, .points = 8, .side = Side::left, .shrunk = true})
        .set_formula('=' + or_blank(from_.item(text)));
  }

  /// Each row's tone stands in the hidden column beside it.
  void colour(std::size_t top, const Part& part, std::size_t columns,
              const std::vector<std::pair<workings::Tone, const char*>>& styles) const {
    const Area tones = page_.area(top, page_columns, part.rows);
    workspace_.enter_array(tones, '=' + from_.or_blanks(from_.column(part, page_columns)));
    std::vector<Highlight> rules;
    rules.reserve(styles.size());
    for (const auto& [tone, name] : styles) {
      rules.push_back(
          {'$' + cell_name(tones.first) + '=' +
               text_literal(std::string(workings::tone_names.at(static_cast<std::size_t>(tone)))),
           name});
    }
    workspace_.highlight(page_.area(top, 0, part.rows, columns), rules);
  }

  void sentences(std::size_t top, const Part& part, float points) const {
    using enum workings::Tone;
    page_.range(top, 0, part.rows, page_columns)
        .dress({.points = points, .side = Side::left, .shrunk = true});
    std::vector<std::string> formulas;
    for (std::size_t y = 0; y < part.rows; ++y) {
      formulas.push_back('=' + or_blank(from_.cell(part, y, 0)));
      page_.range(top + y, 0, 1, page_columns).merge();
    }
    page_.range(top, 0, part.rows).set_formulas(formulas);
    workspace_.set_height(page_.area(top, 0, part.rows), static_cast<Length>(points * 55));
    colour(top, part, page_columns,
           {{bad, style::bad}, {warning, style::warning}, {good, style::good}});
  }

  void table(std::size_t top, Part part, std::size_t columns) const {
    using enum workings::Tone;
    const Area cells = page_.area(top, 0, part.rows, columns);
    workspace_.document.range(cells).dress(
        {.points = 9.5F,
         .side = Side::right,
         .format = workspace_.document.number_format("[=0]0;[<1]0.000;General"),
         .shrunk = true});
    page_.range(top, 0, part.rows).dress({.side = Side::left});
    workspace_.set_height(cells, table_row);
    colour(top, part, columns,
           {{heading, style::band},
            {total, style::total},
            {bad, style::bad},
            {warning, style::warning},
            {plain, style::ruled}});
    part.columns = columns;
    workspace_.enter_array(cells, '=' + from_.or_blanks(from_.area(part)));
  }

  const Analysis& analysis_;
  const Workspace& workspace_;
  AddedSheet page_;
  Workings from_;
  bool monthly_;
};

struct Section {
  /// Its rows have this name. Empty if they are always shown.
  std::string_view part;
  std::size_t rows;
  void (ReportPage::*lay_out)(std::size_t top) const;
  /// How many rows are filled, or else a title, without which none is shown.
  Item needed = {};
  /// Kept in view, for what is typed into the log before the next command.
  std::size_t spare = 0;
  std::string_view chart = {};
};

constexpr std::array<Section, 12> sections{{
    {{}, 2, &ReportPage::title},
    {"actions", workings::actions.rows, &ReportPage::actions, Item::actions, 1},
    {{}, 2, &ReportPage::headline},
    {"areas_table", workings::first_tables.rows, &ReportPage::first_tables, Item::first_tables, 1},
    {"chart_rows", 15, &ReportPage::chart, Item::chart_title, 0, catch_chart},
    {"map_rows", workings::catches.rows + 3, &ReportPage::places, Item::catches_title, 0, trap_map},
    {{}, 1, &ReportPage::second_title},
    {"operations", workings::second_tables.rows, &ReportPage::second_tables, Item::second_tables,
     1},
    {"ratio_rows", 10, &ReportPage::ratio, Item::ratio_title, 0, ratio_chart},
    {{}, 1, &ReportPage::notes_title},
    {"notes", workings::notes.rows, &ReportPage::notes, Item::notes, 1},
    {{}, 1, &ReportPage::agreement},
}};

/// One that can be hidden has a row below it, which says if too much is.
std::size_t rows_of(const Section& section) {
  return section.rows + (section.part.empty() ? 0 : 1);
}

std::size_t rows_to_show(const Section& section, const ItemValues& items) {
  constexpr std::size_t while_unknown = 8;
  const Cell needed = items(section.needed);
  if (!items || items(Item::period).empty())
    return section.spare > 0 ? while_unknown : section.rows;
  if (section.spare > 0) return static_cast<std::size_t>(*needed.number()) + section.spare;
  if (needed.empty()) return 0;
  const bool has_no_map = section.needed == Item::catches_title && items(Item::map_note).empty();
  return has_no_map ? static_cast<std::size_t>(*items(Item::catches).number()) + 1 : section.rows;
}

}  // namespace

Message deleted_record() {
  return Message(
      "The sheet of another record has been deleted. Choose SITcalc > Analyse This Trap Sheet.");
}

void add_report_page(const Analysis& analysis, std::optional<std::size_t> place, std::size_t top) {
  const Workspace& workspace = analysis.workspace();
  const AddedSheet page = add_own_page(workspace, Message("Report"), Message(), place);
  page.range(0, 0).set_width(4300);
  page.range(0, 1, 1, page_columns - 3).set_width(1800);
  page.range(0, page_columns - 2).set_width(2700);
  page.range(0, page_columns - 1).set_width(2400);
  page.range(0, page_columns).hide_columns();
  std::size_t row = top;
  for (const Section& section : sections) {
    if (!section.part.empty()) analysis.define(section.part, page.area(row, 0, section.rows));
    row += rows_of(section);
  }
  analysis.define("report", page.area(top, 0, row - top, page_columns));
  add_page_style(workspace.document, "SITcalc Pages", false, 0);
  workspace.set_page_style(page.area(0, 0).first.sheet, "SITcalc Pages");
  page.sheet().set_print_area(page.area(0, 0, row, page_columns));
}

void fill_report_page(const Analysis& analysis, const Extent& extent) {
  const auto report = analysis.area_of("report");
  const auto cells = analysis.area_of("workings");
  if (!report || !cells) return;
  const std::size_t sheet = report->first.sheet;
  const ReportPage page(analysis, sheet, *cells, !extent.long_periods);
  std::size_t row = report->first.row;
  for (const Section& section : sections) {
    (page.*section.lay_out)(row);
    if (!section.part.empty())
      page.tell_of_hidden_rows({{sheet, row, 0}, {sheet, row + section.rows - 1, 0}},
                               section.needed);
    row += rows_of(section);
  }
}

void fit_report_page(const AnalysisNames& names) {
  const auto report = names.area_of("report");
  if (!report || !names.area_of("actions")) return;
  const Worksheet sheet = names.document().sheet(report->first.sheet);
  const Unlocked unlocked(sheet.protection());
  if (unlocked.has_failed()) return;
  const ItemValues items(names.document(), names.area_of("workings"));
  for (const Section& section : sections) {
    const auto rows = section.part.empty() ? std::nullopt : names.area_of(section.part);
    // Rows that the user has added or deleted make a section theirs.
    if (!rows || rows->rows() != section.rows) continue;
    const std::size_t shown = std::min(rows_to_show(section, items), section.rows);
    Area top = *rows;
    Area rest = *rows;
    rest.first.row += shown;
    top.last.row = rest.first.row - 1;
    if (shown > 0) sheet.range(top).show_rows(true);
    if (shown < section.rows) sheet.range(rest).show_rows(false);
  }
  // A logo may stand in rows that were added above the page.
  Area printed = sheet.print_area().value_or(*report);
  if (printed.first.row > 0 && printed.first.row <= report->first.row) {
    printed.first.row = 0;
    sheet.set_print_area(printed);
  }
  constexpr Length one_page = 31'000;
  if (const auto second = names.area_of("operations"); second && second->first.row > 0)
    sheet.cell({0, second->first.row - 1, 0}).start_page(sheet.range(printed).height() > one_page);
}

void place_charts(const AnalysisNames& names) {
  for (const Section& section : sections) {
    const auto rows = section.chart.empty() ? std::nullopt : names.area_of(section.part);
    if (!rows) continue;
    const Worksheet sheet = names.document().sheet(rows->first.sheet);
    const Address below_band{rows->first.sheet, rows->first.row + 1, 0};
    const bool is_shown = sheet.cell(rows->last).is_shown();
    place_chart(sheet, names.name_of(section.chart),
                is_shown ? std::optional(below_band) : std::nullopt);
  }
}

}  // namespace sitcalc::addin
