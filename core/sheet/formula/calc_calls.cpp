#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <string>
#include <tuple>
#include <utility>

#include "cells/text.hpp"
#include "sheet/formula/evaluator.hpp"
#include "sheet/formula/operators.hpp"

namespace sitcalc::formula {
namespace {

bool among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

bool takes_arrays(std::string_view name) {
  return among(name, {"sumproduct", "mmult", "transpose", "frequency", "lookup", "linest"});
}

/// Functions that depend on chance, on where they stand, or on what lies outside the document.
bool cannot_be_repeated(std::string_view name) {
  return name.starts_with("rand") ||
         among(name, {"cell", "current", "dde", "formula", "getpivotdata", "info", "isformula",
                      "isref", "multiple.operations", "sheet", "sheets", "style", "subtotal",
                      "aggregate", "webservice"});
}

std::size_t shifted(std::size_t place, double by) {
  const double moved = static_cast<double>(place) + by;
  if (moved < 0 || moved >= static_cast<double>(sheet_rows)) throw Undecidable();
  return static_cast<std::size_t>(moved);
}

}  // namespace

Value Evaluator::call_calc(const Expression& call) {
  const std::string name = folded(call.text);
  if (cannot_be_repeated(name)) throw Undecidable();
  if (among(name, {"if", "iferror", "ifna", "iserror", "isna", "isnumber", "istext", "choose"})) {
    return branch(name, call);
  }
  const bool array_mode = std::exchange(array_mode_, array_mode_ || takes_arrays(name));
  std::vector<Value> arguments;
  for (const Expression& one : call.operands) arguments.push_back(evaluate(one));
  const bool on_reference = !arguments.empty() && std::holds_alternative<Area>(arguments[0]);
  const bool locates = among(name, {"row", "column", "indirect"}) ||
                       (on_reference && among(name, {"offset", "index", "rows", "columns"}));
  Value value = locates ? locate(name, arguments) : hand_to_calc(name, std::move(arguments));
  array_mode_ = array_mode;
  return value;
}

/// The argument that a value of the first selects, where 0 is the first itself. For a test such as
/// ISERROR this is also its answer.
std::size_t Evaluator::selection(std::string_view name, const Cell& first) const {
  if (const Fault* fault = first.fault()) {
    if (!name.ends_with("na")) return name.ends_with("error") ? 1 : 0;
    const Failure& why = failure(*fault);
    const ErrorCode code = why.origin ? workbook_->formula_at(*why.origin).error : why.code;
    if (code == ErrorCode::none) throw Undecidable();
    return code == ErrorCode::not_available ? 1 : 0;
  }
  if (name == "isnumber") return first.number() != nullptr ? 1 : 0;
  if (name == "istext") return first.text() != nullptr ? 1 : 0;
  if (!among(name, {"if", "choose"})) return 0;
  const auto number = as_number(first);
  if (!number || (name == "choose" && (*number < 1 || *number > 255))) throw Undecidable();
  if (name == "choose") return static_cast<std::size_t>(*number);
  return *number != 0 ? 1 : 2;
}

/// Functions that choose between their arguments, or that look at an error and go on.
Value Evaluator::branch(std::string_view name, const Expression& call) {
  if (call.operands.empty()) throw Undecidable();
  Value tested = evaluate(call.operands[0]);
  const auto selected = [&](const Cell& cell) { return selection(name, cell); };
  const auto argument = [&](std::size_t place) -> Value {
    if (place == 0) return tested;
    return place < call.operands.size() ? evaluate(call.operands[place]) : Cell(0);
  };

  std::vector<Grid> operands{operand(tested)};
  if (name.starts_with("is")) {
    return each(operands, [&](std::span<const Cell> cells) { return selected(cells[0]); });
  }
  if (operands[0].cells().size() == 1) return argument(selected(operands[0].at(0, 0)));
  for (std::size_t i = 1; i < std::max<std::size_t>(call.operands.size(), 3); ++i) {
    operands.push_back(operand(argument(i)));
  }
  return each(operands, [&](std::span<const Cell> cells) {
    return cells[std::min(selected(cells[0]), cells.size() - 1)];
  });
}

/// Functions of a reference's place, which Calc cannot run away from the sheet.
Value Evaluator::locate(std::string_view name, const std::vector<Value>& arguments) {
  if (name == "indirect") {
    if (arguments.size() != 1) throw Undecidable();
    return look_up(operand(arguments[0]).at(0, 0).spelled());
  }
  if (!arguments.empty() && !std::holds_alternative<Area>(arguments[0])) throw Undecidable();
  Area area = arguments.empty() ? Area{cell_, cell_} : std::get<Area>(arguments[0]);
  if (name == "rows") return Cell(area.rows());
  if (name == "columns") return Cell(area.columns());
  if (name == "row" || name == "column") {
    if (array_mode_ && (arguments.empty() || (name == "row" ? area.rows() : area.columns()) > 1))
      throw Undecidable();
    return Cell((name == "row" ? area.first.row : area.first.column) + 1);
  }
  double down = whole_number(arguments, 1, 0);
  double across = whole_number(arguments, 2, 0);
  auto height = static_cast<double>(area.rows());
  auto width = static_cast<double>(area.columns());
  if (name == "offset") {
    height = whole_number(arguments, 3, height);
    width = whole_number(arguments, 4, width);
  } else {
    if (area.rows() == 1 && arguments.size() == 2) std::swap(down, across);
    if (down > height || across > width) return Cell(fail({}));
    if (down > 0) std::tie(down, height) = std::pair(down - 1, 1);
    if (across > 0) std::tie(across, width) = std::pair(across - 1, 1);
  }
  area.first = {area.first.sheet, shifted(area.first.row, down),
                shifted(area.first.column, across)};
  return spanning(area.first, {area.first.sheet, shifted(area.first.row, height - 1),
                               shifted(area.first.column, width - 1)});
}

double Evaluator::whole_number(const std::vector<Value>& arguments, std::size_t place,
                               double fallback) {
  if (place >= arguments.size() || std::holds_alternative<Omitted>(arguments[place])) {
    return fallback;
  }
  const Grid cells = operand(arguments[place]);
  if (cells.cells().size() > 1 || cells.at(0, 0).number() == nullptr) throw Undecidable();
  return std::trunc(*cells.at(0, 0).number());
}

Value Evaluator::hand_to_calc(std::string_view name, std::vector<Value> arguments) {
  bool given_range = false;
  for (Value& argument : arguments) {
    if (std::holds_alternative<Omitted>(argument)) continue;
    auto* area = std::get_if<Area>(&argument);
    if (area != nullptr && area->first.sheet != area->last.sheet) throw Undecidable();
    if (area != nullptr && area->rows() == sheet_rows) {
      area->last.row = std::max<std::size_t>(workbook_->read(*area).rows(), 2) - 1;
    }
    given_range = given_range || (area != nullptr && !area->single());
    Grid cells = cells_of(argument);
    if (const Fault* fault = first_fault(cells.cells())) {
      if (name.starts_with("count") || name.starts_with("is")) throw Undecidable();
      return Cell(*fault);
    }
    // A cell stays a range, since SUM and its like treat text in a range differently.
    if (area == nullptr && cells.cells().size() == 1) {
      argument = Cell(cells.at(0, 0));
    } else {
      argument = std::move(cells);
    }
  }
  const auto result = workbook_->call_builtin(name, arguments);
  if (!result) return Cell(fail({}));
  // Calc ran it as an array formula, where the cell would have taken one value of the range.
  if (given_range && !array_mode_ && cells_of(*result).cells().size() > 1) throw Undecidable();
  Grid cells = cells_of(*result);
  for (std::size_t y = 0; y < cells.rows(); ++y) {
    for (std::size_t x = 0; x < cells.columns(); ++x) {
      if (cells.at(y, x).fault() != nullptr) cells.at(y, x) = fail({});
    }
  }
  return cells;
}

}  // namespace sitcalc::formula
