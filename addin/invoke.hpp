#pragma once

#include <array>
#include <com/sun/star/beans/XPropertySet.hpp>
#include <com/sun/star/table/XCellRange.hpp>
#include <cstddef>

#include "calc_workbook.hpp"
#include "convert.hpp"
#include "sheet/call.hpp"
#include "sheet/catalogue.hpp"

namespace sitcalc::addin {

inline Value argument(double number, const CalcWorkbook& /*unused*/) { return Cell(number); }
inline Value argument(const rtl::OUString& text, const CalcWorkbook& /*unused*/) {
  return Cell(from_uno(text));
}
inline Value argument(const css::uno::Any& any, const CalcWorkbook& /*unused*/) {
  return value_from(any);
}
inline Value argument(const Rows& rows, const CalcWorkbook& /*unused*/) { return grid_from(rows); }
inline Value argument(const css::uno::Reference<css::table::XCellRange>& range,
                      const CalcWorkbook& workbook) {
  return workbook.area_of(range);
}

css::uno::Any any_from(const Result& result);

/// What makes Calc show the error value for the exception that is being handled.
css::uno::Any error_value();

/// The one way from Calc into the core, and so the one place that catches its exceptions.
template <class... Arguments>
css::uno::Any invoke(std::size_t function,
                     const css::uno::Reference<css::beans::XPropertySet>& document,
                     const Arguments&... arguments) {
  try {
    const CalcWorkbook workbook(document);
    std::array<Value, sizeof...(Arguments)> values{argument(arguments, workbook)...};
    return any_from(run(*all_functions()[function], values, workbook));
  } catch (...) {
    return error_value();
  }
}

}  // namespace sitcalc::addin
