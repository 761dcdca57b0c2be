#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "sheet/formula/parser.hpp"
#include "sheet/function.hpp"
#include "sheet/workbook.hpp"
#include "sitcalc/message.hpp"

namespace sitcalc::formula {

/// Why a value is an error.
struct Failure {
  /// `none` where only Calc knows which error it is.
  ErrorCode code = ErrorCode::none;
  /// Empty if SITcalc has nothing to say about it.
  std::optional<Message> message = std::nullopt;
  /// The other cell that the error came from.
  std::optional<Address> origin = std::nullopt;
};

/// Works through one cell's formula as Calc does, but keeps the messages that Calc discards.
/// SITcalc's functions run here, and Calc's own are handed back to it. Throws Undecidable rather
/// than guess.
class Evaluator {
 public:
  Evaluator(const Workbook& workbook, const Address& cell, bool array_formula)
      : workbook_(&workbook), cell_(cell), array_mode_(array_formula) {}

  /// The formula's whole result. A Fault in it leads to its `failure`.
  Grid result_of(const Expression& formula);
  [[nodiscard]] const Failure& failure(const Fault& fault) const { return failures_[fault.id]; }

 private:
  using Rule = std::function<Cell(std::span<const Cell>)>;

  // evaluator.cpp: values, references and operators.
  Value evaluate(const Expression& expression);
  Value look_up(std::string_view name);
  Value operate(const Expression& operation);
  Fault fail(Failure failure);
  Grid cells_of(const Value& value);
  /// The cells that count where one value is expected.
  Grid operand(const Value& value);
  static Value each(const std::vector<Grid>& operands, const Rule& rule);
  static const Fault* first_fault(std::span<const Cell> cells);

  // own_calls.cpp: SITcalc's functions.
  Value call_own(const Function& function, const Expression& call);
  std::optional<Fault> pass(const Parameter& parameter, Value& argument);
  Result run_own(const Function& function, std::vector<Value> arguments,
                 const std::vector<Message>& blanks);

  // calc_calls.cpp: Calc's functions.
  Value call_calc(const Expression& call);
  [[nodiscard]] std::size_t selection(std::string_view name, const Cell& first) const;
  Value branch(std::string_view name, const Expression& call);
  Value locate(std::string_view name, const std::vector<Value>& arguments);
  Value hand_to_calc(std::string_view name, std::vector<Value> arguments);
  double whole_number(const std::vector<Value>& arguments, std::size_t place, double fallback);

  const Workbook* workbook_;
  Address cell_;
  bool array_mode_;
  int names_open_ = 0;
  std::vector<Failure> failures_;
};

}  // namespace sitcalc::formula
