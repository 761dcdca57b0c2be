#pragma once

#include <com/sun/star/uno/Any.hxx>
#include <com/sun/star/uno/Sequence.hxx>
#include <rtl/ustring.hxx>
#include <string>
#include <string_view>

#include "sheet/workbook.hpp"

// Between UNO's values and the core's.
namespace sitcalc::addin {

using Rows = css::uno::Sequence<css::uno::Sequence<css::uno::Any>>;

std::string from_uno(const rtl::OUString& text);
rtl::OUString to_uno(std::string_view text);

/// Calc leaves an error cell void, and makes a blank one empty text.
Grid grid_from(const Rows& rows);
/// A void value is an omitted argument.
Value value_from(const css::uno::Any& value);

/// An empty cell by itself is empty text, since void would be #N/A.
css::uno::Any any_from(const Cell& cell);
css::uno::Any any_from(const Grid& grid);

}  // namespace sitcalc::addin
