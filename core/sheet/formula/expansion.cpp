#include "sheet/formula/expansion.hpp"

#include <algorithm>
#include "sheet/catalogue.hpp"
#include "sheet/formula/evaluator.hpp"
#include "sheet/formula/names.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

using formula::Expression;

/// SIT_PAD(table; 60), with its number written out.
bool has_fixed_padding(const Expression& expression) {
  return expression.kind == Expression::Kind::call &&
         find_function(expression.text) == find_function("SIT_PAD") &&
         expression.operands.size() == 2 &&
         expression.operands[1].kind == Expression::Kind::constant;
}

Grid result_at(const Address& corner, const Expression& expression, const Workbook& workbook) {
  formula::Evaluator evaluator(workbook, corner, true);
  Grid table = evaluator.result_of(expression);
  if (const Fault* fault = table.at(0, 0).fault()) {
    throw InputError(evaluator.failure(*fault).message.value_or(
        Message("The formula gives an error. Mend that first.")));
  }
  return table;
}

/// The formula, less any wrapping by `with_comparable_text`.
std::string unwrapped(const std::string& formula) {
  const std::size_t extra = with_comparable_text("=").size();
  if (formula.size() <= extra) return formula;
  const std::string inner =
      '=' + formula.substr(std::string_view("=IF(ISTEXT(").size(), (formula.size() - extra) / 3);
  return with_comparable_text(inner) == formula ? inner : formula;
}

Expansion worked_out(const CellFormula& cell, const Area& before, const Workbook& workbook) {
  Expansion expansion{unwrapped(cell.text), {}, before, before};
  const Expression expression = formula::parse(expansion.formula);
  if (has_fixed_padding(expression)) {
    const std::size_t needed = result_at(before.first, expression.operands[0], workbook).rows();
    const double* rows = expression.operands[1].values.at(0, 0).number();
    // Room for as much again, since it has grown once.
    if (rows != nullptr && static_cast<double>(needed) > *rows) {
      expansion.formula.erase(expansion.formula.rfind(';') + 1);
      expansion.formula += std::to_string(std::min(2 * needed, needed + 1000)) + ')';
    }
  }
  expansion.table = result_at(before.first, formula::parse(expansion.formula), workbook);
  const bool has_text =
      std::ranges::any_of(expansion.table.cells().subspan(expansion.table.columns()), &Cell::text);
  if (has_text && expression.kind == Expression::Kind::call)
    expansion.formula = with_comparable_text(expansion.formula);
  expansion.after.last = {before.first.sheet, before.first.row + expansion.table.rows() - 1,
                          before.first.column + expansion.table.columns() - 1};
  return expansion;
}

}  // namespace

std::string with_comparable_text(const std::string& formula) {
  const std::string table = formula.substr(1);
  return "=IF(ISTEXT(" + table + ");" + table + "&\"\";" + table + ')';
}

Expansion expansion_of(const Address& cell, const Workbook& workbook) {
  const CellFormula content = workbook.formula_at(cell);
  Expansion expansion;
  try {
    if (formula::calls_sitcalc(content.text))
      expansion = worked_out(content, content.array.value_or(Area{cell, cell}), workbook);
  } catch (const formula::Undecidable&) {
    throw InputError(
        "SITcalc cannot work through this formula. Give each argument a cell of its own, and ask "
        "again.");
  }
  if (expansion.table.cells().size() < 2) {
    throw InputError(
        "Select a cell whose formula gives a SITcalc table, such as FTD_WEEKLY, and try again.");
  }
  if (expansion.after.last.row >= sheet_rows || expansion.after.last.column >= sheet_columns) {
    throw DomainError(
        "The table has {0} rows and {1} columns, and does not fit on the sheet from here.",
        expansion.table.rows(), expansion.table.columns());
  }
  return expansion;
}

}  // namespace sitcalc
