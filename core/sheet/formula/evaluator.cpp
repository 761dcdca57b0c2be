#include "sheet/formula/evaluator.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "cells/text.hpp"
#include "sheet/catalogue.hpp"
#include "sheet/formula/operators.hpp"

namespace sitcalc::formula {
namespace {

constexpr std::size_t most_cells = 10'000'000;

/// A name with a relative reference means other cells wherever it is used.
bool is_anchored(const Expression& expression, const Workbook& workbook) {
  if (expression.kind == Expression::Kind::name && parse_reference(expression.text, 0, workbook)) {
    const std::string& text = expression.text;
    const std::size_t dot = text.rfind('.');
    const std::string cells = dot == std::string::npos ? text : text.substr(dot + 1);
    const auto ends = split(cells, ':');
    return std::ranges::all_of(ends, [](std::string_view end) {
      const std::size_t row = end.find_first_of("0123456789");
      return end.starts_with('$') && (row == std::string_view::npos || end[row - 1] == '$');
    });
  }
  return std::ranges::all_of(expression.operands,
                             [&](const Expression& one) { return is_anchored(one, workbook); });
}

}  // namespace

Grid Evaluator::result_of(const Expression& formula) { return operand(evaluate(formula)); }

Value Evaluator::evaluate(const Expression& expression) {
  switch (expression.kind) {
    case Expression::Kind::omitted:
      return Omitted();
    case Expression::Kind::constant:
      return expression.values;
    case Expression::Kind::name:
      return look_up(expression.text);
    case Expression::Kind::operation:
      return operate(expression);
    case Expression::Kind::call:
      break;
  }
  const Function* own = find_function(expression.text);
  return own != nullptr ? call_own(*own, expression) : call_calc(expression);
}

Value Evaluator::look_up(std::string_view name) {
  if (const auto area = parse_reference(name, cell_.sheet, *workbook_)) return *area;
  if (name == "TRUE" || name == "FALSE") return Cell(name == "TRUE");
  constexpr int most_nested = 4;
  const auto content = workbook_->named(name, cell_.sheet);
  if (!content || ++names_open_ > most_nested) throw Undecidable();
  const Expression meaning = parse(*content);
  if (!is_anchored(meaning, *workbook_)) throw Undecidable();
  Value value = evaluate(meaning);
  --names_open_;
  return value;
}

Value Evaluator::operate(const Expression& operation) {
  const std::string_view symbol = operation.text;
  if (symbol == ":") {
    const Value from = evaluate(operation.operands[0]);
    const Value to = evaluate(operation.operands[1]);
    if (!std::holds_alternative<Area>(from) || !std::holds_alternative<Area>(to)) {
      throw Undecidable();
    }
    return spanning(std::get<Area>(from).first, std::get<Area>(to).last);
  }
  std::vector<Grid> operands;
  for (const Expression& one : operation.operands) operands.push_back(operand(evaluate(one)));
  const char mark = symbol == "&" ? workbook_->decimal_mark() : '.';
  const Fault calcs_own = fail({});
  return each(operands, [&](std::span<const Cell> cells) -> Cell {
    if (const Fault* fault = first_fault(cells)) return *fault;
    return (cells.size() == 1 ? apply_unary(symbol, cells[0])
                              : apply_binary(symbol, cells[0], cells[1], mark))
        .value_or(calcs_own);
  });
}

Fault Evaluator::fail(Failure failure) {
  failures_.push_back(std::move(failure));
  return {failures_.size() - 1};
}

Grid Evaluator::cells_of(const Value& value) {
  if (const auto* grid = std::get_if<Grid>(&value)) return *grid;
  if (const auto* cell = std::get_if<Cell>(&value)) return Grid(*cell);
  const auto* area = std::get_if<Area>(&value);
  if (area == nullptr) return Grid(Cell());
  if (area->rows() * area->columns() > most_cells) throw Undecidable();
  const Grid used = workbook_->read(*area);
  Grid cells(area->rows(), area->columns());
  for (std::size_t y = 0; y < used.rows(); ++y) {
    for (std::size_t x = 0; x < used.columns(); ++x) {
      const Address place{area->first.sheet, area->first.row + y, area->first.column + x};
      cells.at(y, x) = used.at(y, x).fault() != nullptr ? fail({.origin = place}) : used.at(y, x);
    }
  }
  return cells;
}

Grid Evaluator::operand(const Value& value) {
  const auto* area = std::get_if<Area>(&value);
  if (area == nullptr || array_mode_) return cells_of(value);
  // Outside an array formula, a range stands for its cell in the formula's own row or column.
  const Address crossing{area->first.sheet, area->rows() == 1 ? area->first.row : cell_.row,
                         area->columns() == 1 ? area->first.column : cell_.column};
  if (crossing.row < area->first.row || crossing.row > area->last.row ||
      crossing.column < area->first.column || crossing.column > area->last.column) {
    return Grid(fail({ErrorCode::value,
                      Message("The range {0}:{1} stands where one value is needed. Refer to one "
                              "cell, or enter the formula with Ctrl+Shift+Enter.",
                              cell_name(area->first), cell_name(area->last))}));
  }
  return cells_of(Area{crossing, crossing});
}

Value Evaluator::each(const std::vector<Grid>& operands, const Rule& rule) {
  // A single row or column repeats; otherwise the smallest operand sets the size.
  const auto common = [](std::size_t a, std::size_t b) {
    return a == 1 || b == 1 ? std::max(a, b) : std::min(a, b);
  };
  std::size_t rows = 1;
  std::size_t columns = 1;
  for (const Grid& grid : operands) {
    rows = common(rows, grid.rows());
    columns = common(columns, grid.columns());
  }
  if (rows * columns > most_cells) throw Undecidable();
  Grid result(rows, columns);
  std::vector<Cell> cells(operands.size());
  for (std::size_t y = 0; y < rows; ++y) {
    for (std::size_t x = 0; x < columns; ++x) {
      std::ranges::transform(operands, cells.begin(), [&](const Grid& grid) {
        return grid.at(y % grid.rows(), x % grid.columns());
      });
      result.at(y, x) = rule(cells);
    }
  }
  return result;
}

const Fault* Evaluator::first_fault(std::span<const Cell> cells) {
  const auto found = std::ranges::find_if(cells, &Cell::fault);
  return found == cells.end() ? nullptr : found->fault();
}

}  // namespace sitcalc::formula
