#include "menu/desk.hpp"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <com/sun/star/awt/FontUnderline.hpp>
#include <com/sun/star/awt/FontWeight.hpp>
#include <com/sun/star/text/XTextRange.hpp>
#include <com/sun/star/util/XMergeable.hpp>
#include "menu/chart.hpp"
#include "sheet/catalogue.hpp"
#include "sheet/formula/expansion.hpp"
#include "sheet/whole_workbook.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc::addin {
namespace {

constexpr sal_Int32 dark_green = 0x1f5c4d;
/// No chart is drawn of figures that are probably wrong.
constexpr std::string_view strict = "unanswered=refuse; ";

std::string quoted_sheet(const Desk& desk, std::size_t sheet) {
  return "$'" + boost::replace_all_copy(desk.workbook.sheet_name(sheet), "'", "''") + '\'';
}

/// Whole columns, with room for more, so that the tables follow the log as it grows.
std::string reference_to(const Desk& desk, const std::vector<std::size_t>& sheets,
                         std::size_t used_columns) {
  const std::string last = column_letters(std::min(sheet_columns - 1, used_columns + 250));
  return quoted_sheet(desk, sheets.front()) + ".$A$1:" + quoted_sheet(desk, sheets.back()) + ".$" +
         last + '$' + std::to_string(sheet_rows);
}

/// One of the new sheets.
class Page {
 public:
  Page(const Desk& desk, const Message& name, const Message& title)
      : desk_(desk), sheet_(desk.add_sheet(from_uno(translated(name)))) {
    write(0, 0, title);
    set_properties(cell(0, 0), {{"CharHeight", Any(16.0F)},
                                {"CharWeight", Any(css::awt::FontWeight::BOLD)},
                                {"CharColor", Any(dark_green)}});
  }

  [[nodiscard]] std::size_t sheet() const { return sheet_; }
  [[nodiscard]] Area area(std::size_t row, std::size_t column, std::size_t rows = 1,
                          std::size_t columns = 1) const {
    return {{sheet_, row, column}, {sheet_, row + rows - 1, column + columns - 1}};
  }
  [[nodiscard]] Reference<css::table::XCell> cell(std::size_t row, std::size_t column) const {
    return desk_.workbook.range(area(row, column))->getCellByPosition(0, 0);
  }

  void write(std::size_t row, std::size_t column, const Message& text) const {
    as<css::text::XTextRange>(cell(row, column))->setString(translated(text));
  }

  /// A table with room to grow, and in `message_row` the reason if it shows an error.
  [[nodiscard]] Area add_table(Address corner, const std::string& call, const Grid& sample,
                               std::size_t message_row) const {
    const std::size_t rows = std::min(
        sheet_rows - corner.row, sample.rows() + std::clamp<std::size_t>(sample.rows(), 200, 2000));
    const Area cells = area(corner.row, corner.column, rows, sample.columns());
    desk_.enter_array(cells,
                      with_comparable_text("=SIT_PAD(" + call + ';' + std::to_string(rows) + ')'));
    desk_.format_table(cells, sample);
    set_properties(desk_.workbook.range(area(corner.row, 0, 1, corner.column + sample.columns())),
                   {{"CellBackColor", Any(dark_green)}, {"CharColor", Any(sal_Int32{0xffffff})}});
    cell(message_row, 0)->setFormula(to_uno("=SIT_WHY(" + cell_name(cells.first) + ')'));
    set_properties(cell(message_row, 0), {{"CharColor", Any(sal_Int32{0xb00020})},
                                          {"CharWeight", Any(css::awt::FontWeight::BOLD)}});
    return cells;
  }

 private:
  const Desk& desk_;
  std::size_t sheet_;
};

/// The function's headings over a row like those that it gives, to format the columns by.
Grid specimen(std::string_view function, std::vector<Cell> row, std::size_t rows) {
  Grid table = heading_row(*find_function(function));
  table.add_row(std::move(row));
  table.resize_rows(std::max<std::size_t>(rows, 2));
  return table;
}

void add_weekly_page(const Desk& desk, const Page& page, const std::string& log, std::size_t rows) {
  page.write(1, 0, Message("Options"));
  as<css::util::XMergeable>(desk.workbook.range(page.area(1, 1, 1, 4)))->merge(sal_True);
  desk.set_format(page.area(1, 1), "@");
  set_properties(page.cell(1, 1), {{"CellBackColor", Any(sal_Int32{0xfff6d6})}});
  page.write(1, 5, Message("  Type them in the yellow cell, for example: by=area; period=month"));
  const Grid sample =
      specimen("FTD_WEEKLY", {"2026-W01", "a long area's name",
                              1,          1,
                              1,          1,
                              1,          1,
                              1,          1,
                              1,          100.5,
                              1,          "suppress",
                              1,          100.5,
                              100.5,      1,
                              1.5,        1,
                              1,          "males; days between visits; 2 trap types pooled"},
               rows);
  const Area table = page.add_table(
      {0, 18, 0}, "FTD_WEEKLY(" + log + ";\"" + std::string(strict) + "\"&$B$2)", sample, 2);
  add_time_chart(desk.workbook.sheet_at(page.sheet()), page.area(18, 2, table.rows()),
                 page.area(18, 7, table.rows()), page.area(3, 0).first,
                 Message("Wild flies per trap per day"));
}

void add_audit_page(const Desk& desk, const Page& page, const std::string& arguments,
                    std::size_t rows) {
  page.write(1, 0,
             Message("Mend first the rows that are left out, since they change the figures. "
                     "Ctrl-click an arrow to go to its cell."));
  const Grid sample = specimen(
      "FTD_AUDIT",
      {"a long sheet's name.A100", "a trap's name", 1, "unreadable_count", "left out", "detail"},
      rows);
  const Area table = page.add_table({0, 3, 1}, "FTD_AUDIT(" + arguments + ')', sample, 2);
  // From My log.E18 to #'My log'.E18.
  const std::string link = R"f(=IF(ISNUMBER(FIND(".";@));HYPERLINK(REGEX(SUBSTITUTE(@;"'";"''");)f"
                           R"f("^(.*)\.";"#'$1'.");REGEX(@;"^.*\.";"→ "));""))f";
  const Area links = page.area(4, 0, table.rows() - 1);
  for (std::size_t y = links.first.row; y <= links.last.row; ++y) {
    page.cell(y, 0)->setFormula(to_uno(boost::replace_all_copy(link, "@", cell_name({0, y, 1}))));
  }
  set_properties(desk.workbook.range(links), {{"CharColor", Any(sal_Int32{0x0645ad})},
                                              {"CharWeight", Any(css::awt::FontWeight::BOLD)}});
}

}  // namespace

void analyse_trap_sheet(const Desk& desk) {
  const std::vector<std::size_t> sheets = desk.selected_sheets();
  if (sheets.empty() || sheets.back() - sheets.front() + 1 != sheets.size()) {
    throw InputError(
        "The selected sheets must stand next to one another. Drag their tabs together, and try "
        "again.");
  }
  const WorkbookSummary summary = summarise(desk.workbook, sheets, std::string(strict));
  if (!summary.plausible)
    throw InputError(
        "This does not look like a trap sheet. Go to the sheet that has the traps, dates and "
        "counts, and try again.");
  const std::string log = reference_to(desk, sheets, summary.width);
  const Address options{desk.workbook.all_sheets().size(), 1, 1};
  desk.in_one_step(Message("Analyse This Trap Sheet"), [&] {
    add_weekly_page(desk, Page(desk, Message("Weekly"), Message("Weekly table")), log,
                    summary.weekly.rows());
    add_audit_page(desk, Page(desk, Message("Audit"), Message("Faults in the trap sheet")),
                   log + ';' + quoted_sheet(desk, options.sheet) + ".$B$2&\"\"",
                   summary.audit.rows());
  });
  desk.select({options, options});
  if (summary.failure)
    desk.user.tell(translated(Message("{0} Options go in the yellow cell.", *summary.failure)));
}

}  // namespace sitcalc::addin
