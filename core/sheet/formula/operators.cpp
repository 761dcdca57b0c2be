#include "sheet/formula/operators.hpp"

#include <algorithm>
#include <cmath>
#include <compare>
#include <string>

#include "cells/numbers.hpp"
#include "cells/text.hpp"

namespace sitcalc::formula {
namespace {

std::string as_text(const Cell& cell, char decimal_mark) {
  std::string text = cell.spelled();
  if (cell.number() != nullptr) std::ranges::replace(text, '.', decimal_mark);
  return text;
}

/// Numbers come before text. A blank is 0 beside a number, and empty text beside text.
std::partial_ordering order(const Cell& left, const Cell& right) {
  if (left.text() == nullptr && right.text() == nullptr)
    return *as_number(left) <=> *as_number(right);
  if (left.number() != nullptr) return std::partial_ordering::less;
  if (right.number() != nullptr) return std::partial_ordering::greater;
  return folded(left.spelled()) <=> folded(right.spelled());
}

double arithmetic(char symbol, double a, double b) {
  if (symbol == '+') return a + b;
  if (symbol == '-') return a - b;
  if (symbol == '*') return a * b;
  return symbol == '/' ? a / b : std::pow(a, b);
}

}  // namespace

std::optional<double> as_number(const Cell& cell) {
  if (cell.text() == nullptr) return cell.empty() ? 0 : *cell.number();
  const std::string_view text = trimmed(*cell.text());
  if (text.find_first_not_of("0123456789+-eE") != std::string_view::npos) return std::nullopt;
  const auto number = parse_number(text);
  return number ? std::optional(number->value) : std::nullopt;
}

std::optional<Cell> apply_unary(std::string_view symbol, const Cell& operand) {
  const auto number = as_number(operand);
  if (!number) return std::nullopt;
  return Cell(symbol == "%" ? *number / 100 : -*number);
}

std::optional<Cell> apply_binary(std::string_view symbol, const Cell& left, const Cell& right,
                                 char decimal_mark) {
  if (symbol == "&") return Cell(as_text(left, decimal_mark) + as_text(right, decimal_mark));
  if (symbol.find_first_of("<=>") != std::string_view::npos) {
    const std::partial_ordering found = order(left, right);
    const char relation = std::is_lt(found) ? '<' : std::is_gt(found) ? '>' : '=';
    return Cell(symbol.find(relation) != std::string_view::npos);
  }
  const auto a = as_number(left);
  const auto b = as_number(right);
  if (!a || !b) return std::nullopt;
  const double result = arithmetic(symbol.front(), *a, *b);
  return std::isfinite(result) ? std::optional<Cell>(result) : std::nullopt;
}

}  // namespace sitcalc::formula
