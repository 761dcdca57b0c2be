#include "analysis/order.hpp"

#include <array>
#include <boost/algorithm/string/replace.hpp>

#include "analysis/parts.hpp"
#include "sheet/routine/report_table.hpp"

namespace sitcalc::addin {
namespace {

constexpr std::size_t order_settings = 4;
constexpr std::size_t order_blocks = 75;

/// A block's name comes first.
enum BlockColumn : std::size_t { hectares = 1, density_now, density_next, flies, pupae, remark };

std::string column_in(const Analysis& analysis, BlockColumn column) {
  return "INDEX(" + analysis.name_of("blocks") + ";0;" + std::to_string(column + 1) + ')';
}

Area column_of(Area cells, std::size_t column) {
  cells.last.column = cells.first.column += column;
  return cells;
}

}  // namespace

void add_order_form(const Analysis& analysis, const Address& corner) {
  const Desk& desk = analysis.desk();
  const Page page(desk, corner.sheet);
  const std::size_t left = corner.column;
  const auto dress_as_input = [&](const Area& cells, std::string_view format) {
    Look look{.paper = input_yellow, .side = Side::left, .shrunk = true, .line_below = input_edge};
    look.format = desk.document.number_format(format);
    for (std::size_t y = cells.first.row; y <= cells.last.row; ++y)
      page.range(y, cells.first.column, 1, cells.columns()).dress(look);
  };
  page.across(corner.row, left, remark + 1, band_look)
      .write(translated(
          Message("To have the report total next week's order, list the release blocks")));
  const std::array<Message, order_settings> labels{
      Message("Pupae that give a flying insect"), Message("Target ratio"),
      Message("Lowest release density"), Message("Highest release density")};
  std::size_t row = corner.row + 1;
  const Area settings = page.area(row, left + 1, order_settings);
  for (const Message& label : labels) {
    page.cell(row, left).dress({.ink = hint_grey, .points = 9, .side = Side::left, .shrunk = true});
    page.write(row++, left, label);
  }
  dress_as_input(settings, "#,##0");
  desk.set_format({settings.first, settings.first}, "0%");
  const CellRange hint = page.range(settings.first.row, left + 2, order_settings, remark - 1);
  hint.merge();
  hint.dress(hint_look);
  page.write(settings.first.row, left + 2,
             Message("Densities are sterile flies per hectare and week. With a target and both "
                     "bounds, a block that has an area's name follows that area's ratio. Otherwise "
                     "it keeps its density."));
  const Area blocks = page.area(row + 2, left, order_blocks, remark + 1);
  const std::array headings{Message("Block"),       Message("Hectares"),
                            Message("Density now"), Message("Density next week"),
                            Message("Flies"),       Message("Pupae")};
  for (std::size_t x = 0; x < headings.size(); ++x) {
    page.range(row, left + x, 2).merge();
    page.range(row, left + x, 2).dress(heading_look);
    page.range(row, left + x).dress({.side = Side::left});
    page.write(row, left + x, headings.at(x));
  }
  page.range(0, left + density_now, 1, 4).set_width(2500);
  page.range(0, left + remark).set_width(5500);
  dress_as_input(page.area(blocks.first.row, left, order_blocks, density_next), "General");
  page.range(blocks.first.row, left + density_next, order_blocks, 3)
      .dress({.side = Side::left, .format = desk.document.number_format("#,##0"), .shrunk = true});
  page.range(blocks.first.row, left + remark, order_blocks)
      .dress({.ink = alert_red, .shrunk = true});
  analysis.define("rule", settings);
  analysis.define("blocks", blocks);
}

void fill_order_form(const Analysis& analysis, const Area& workings) {
  const auto rule = analysis.area_of("rule");
  const auto blocks = analysis.area_of("blocks");
  if (!rule || !blocks) return;
  const Desk& desk = analysis.desk();
  const auto setting = [&](std::size_t y) {
    const Address cell{rule->first.sheet, rule->first.row + y, rule->first.column};
    return desk.reference({cell, cell});
  };
  const auto of_areas = [&](std::string_view column) {
    Area cells = column_of(workings, report_column(column));
    cells.first.row += 2;
    cells.last.row = workings.first.row + least_report_rows - 1;
    return desk.reference(cells);
  };
  const std::vector<std::pair<std::string, std::string>> meanings{
      {"{bounded}", "AND(COUNT({target};{least};{most})=3;N({target})>0;N({least})<=N({most}))"},
      {"{sound}", "AND(COUNT({hectares};{now})=2;MIN({hectares};{now})>=0)"},
      {"{ratio}", "SUMPRODUCT({rows};" + of_areas("ratio") + ')'},
      {"{has_ratio}", "SUMPRODUCT({rows}*ISNUMBER(" + of_areas("ratio") + "))=1"},
      {"{rows}", "(UPPER(" + of_areas("area") + ")=UPPER(TRIM({name})))*(TRIM({name})<>\"\")"},
      {"{fliers}", setting(0)},
      {"{target}", setting(1)},
      {"{least}", setting(2)},
      {"{most}", setting(3)}};
  const std::array names{"{name}", "{hectares}", "{now}", "{next}", "{flies}", "{pupae}"};
  const auto fill = [&](BlockColumn column, std::string formula) {
    for (const auto& [short_form, meaning] : meanings)
      boost::replace_all(formula, short_form, meaning);
    fill_down(desk, column_of(*blocks, column), [&](const std::string& row) {
      std::string own = formula;
      for (std::size_t x = 0; x < names.size(); ++x)
        boost::replace_all(own, names.at(x), column_letters(blocks->first.column + x) + row);
      return own;
    });
  };
  fill(density_next,
       R"f(IF({sound};IFERROR(IF(AND({bounded};{has_ratio};{now}>0);IF({ratio}=0;{most};)f"
       R"f(MEDIAN({least};{now}*{target}/{ratio};{most}));{now});"");""))f");
  fill(flies, R"f(IF(ISNUMBER({next});{hectares}*{next};""))f");
  fill(
      pupae,
      R"f(IF(AND(ISNUMBER({flies});N({fliers})>0;N({fliers})<=1);ROUNDUP({flies}/{fliers};0);""))f");
  const auto words = [](const Message& message) { return text_literal(translated(message)); };
  const std::string areas = desk.reference(column_of(*blocks, hectares));
  const std::vector<std::pair<std::string, std::string>> remarks{
      {"COUNTA({name}:{now})=0", "\"\""},
      {"NOT({sound})", words(Message("Left out: it needs hectares and a density"))},
      {"AND(COUNT(" + areas + ")>2;2*{hectares}=SUM(" + areas + ");{hectares}>0)",
       words(Message("It looks like a total, and was counted"))},
      {"AND({fliers}<>\"\";{pupae}=\"\")",
       words(Message("The share of pupae must be at most 100%"))},
      {"COUNTA({target}:{most})=0", "\"\""},
      {"NOT({bounded})",
       words(Message("Check the target ratio and the lowest and highest density."))},
      {"IFERROR(SUMPRODUCT({rows});1)=0", words(Message("No area has this name"))}};
  std::string formula;
  for (const auto& [test, text] : remarks)
    formula.append("IF(").append(test).append(";").append(text).append(";");
  fill(remark, formula + "\"\"" + std::string(remarks.size(), ')'));
}

std::string order_sentence(const Analysis& analysis) {
  const std::string total = "FIXED(SUM(" + column_in(analysis, flies) + ");0)";
  const std::string to_rear = "FIXED(SUM(" + column_in(analysis, pupae) + ");0)";
  return "IF(COUNT(" + column_in(analysis, flies) + ")=0;\"\";\" \"&IF(COUNT(" +
         column_in(analysis, pupae) + ")=0;" +
         filled_in(Message("To order for next week: {0} flies.", "\1"), total) + ';' +
         filled_in(Message("To order for next week: {0} flies, from {1} pupae.", "\1", "\2"), total,
                   to_rear) +
         "))";
}

std::string order_cautions(const Analysis& analysis) {
  const std::string count = "SUMPRODUCT(--(" + column_in(analysis, remark) + "<>\"\"))";
  return "IF(" + count + "=0;\"\";" +
         filled_in(Message("Release blocks to check, beside the report: {0}.", "\1"), count) +
         "&\" \")";
}

}  // namespace sitcalc::addin
