#include "menu/desk.hpp"

#include <algorithm>
#include <com/sun/star/sheet/CellFlags.hpp>
#include <com/sun/star/sheet/XCellRangesQuery.hpp>
#include <com/sun/star/sheet/XSheetCellRanges.hpp>
#include <com/sun/star/sheet/XSheetOperation.hpp>
#include <com/sun/star/util/XProtectable.hpp>
#include "sheet/formula/expansion.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc::addin {
namespace {

namespace flags = css::sheet::CellFlags;
constexpr sal_Int16 contents = flags::VALUE | flags::DATETIME | flags::STRING | flags::FORMULA;

/// Whether anything but the formula itself stands where the table will be.
bool is_in_the_way(const Desk& desk, const Expansion& expansion) {
  const auto filled = as<css::sheet::XCellRangesQuery>(desk.workbook.range(expansion.after))
                          ->queryContentCells(contents)
                          ->getRangeAddresses();
  return std::ranges::any_of(filled, [&](const css::table::CellRangeAddress& block) {
    return place(block.EndRow) > expansion.before.last.row ||
           place(block.EndColumn) > expansion.before.last.column;
  });
}

}  // namespace

void expand_table(const Desk& desk) {
  const Expansion expansion = expansion_of(desk.selection().first, desk.workbook);
  const std::string where =
      cell_name(expansion.after.first) + ':' + cell_name(expansion.after.last);
  if (as<css::util::XProtectable>(desk.workbook.sheet_at(expansion.after.first.sheet))
          ->isProtected() != sal_False) {
    throw InputError("The sheet \"{0}\" is protected. Unprotect it under Tools, and try again.",
                     desk.workbook.sheet_name(expansion.after.first.sheet));
  }
  if (is_in_the_way(desk, expansion) &&
      !desk.user.agrees(translated(Message(
          "The table needs {0}, and some of those cells are in use. Overwrite them?", where)))) {
    return;
  }
  desk.in_one_step(Message("Expand Table"), [&] {
    as<css::sheet::XSheetOperation>(desk.workbook.range(expansion.before))->clearContents(contents);
    desk.enter_array(expansion.after, expansion.formula);
    // Calc refuses in silence.
    const auto entered = desk.workbook.formula_at(expansion.after.first).array;
    if (!entered || entered->last != expansion.after.last) {
      throw InputError(
          "The table needs {0}, but part of another array formula is there. Move one of them.",
          where);
    }
    desk.format_table(expansion.after, expansion.table);
  });
}

}  // namespace sitcalc::addin
