#pragma once

#include <com/sun/star/sheet/XNamedRange.hpp>
#include <com/sun/star/sheet/XNamedRanges.hpp>
#include <functional>
#include <string>
#include "calc_workbook.hpp"
#include "office.hpp"

namespace sitcalc::addin {

/// Calls `each` with every formula of a sheet. An array formula comes for each of its cells, in
/// braces.
void for_each_formula(const CalcWorkbook& workbook, std::size_t sheet,
                      const std::function<void(const Address&, const rtl::OUString&)>& each);

/// Calls `each` with every named expression of the document and its sheets.
void for_each_name(const CalcWorkbook& workbook, const Reference<css::uno::XInterface>& document,
                   const std::function<void(const Reference<css::sheet::XNamedRanges>&,
                                            const Reference<css::sheet::XNamedRange>&)>& each);

}  // namespace sitcalc::addin
