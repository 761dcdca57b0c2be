#include "formulas.hpp"

#include <com/sun/star/sheet/CellFlags.hpp>
#include <com/sun/star/sheet/XCellRangeFormula.hpp>
#include <com/sun/star/sheet/XCellRangesQuery.hpp>
#include <com/sun/star/sheet/XSheetCellRanges.hpp>

namespace sitcalc::addin {

void for_each_formula(const CalcWorkbook& workbook, std::size_t sheet,
                      const std::function<void(const Address&, const rtl::OUString&)>& each) {
  const auto cells = workbook.sheet_at(sheet);
  const auto blocks = as<css::sheet::XCellRangesQuery>(cells)
                          ->queryContentCells(css::sheet::CellFlags::FORMULA)
                          ->getRangeAddresses();
  for (const css::table::CellRangeAddress& block : blocks) {
    const auto range = cells->getCellRangeByPosition(block.StartColumn, block.StartRow,
                                                     block.EndColumn, block.EndRow);
    const auto rows = as<css::sheet::XCellRangeFormula>(range)->getFormulaArray();
    for (sal_Int32 y = 0; y < rows.getLength(); ++y) {
      for (sal_Int32 x = 0; x < rows[y].getLength(); ++x)
        each({sheet, place(block.StartRow + y), place(block.StartColumn + x)}, rows[y][x]);
    }
  }
}

void for_each_name(const CalcWorkbook& workbook, const Reference<css::uno::XInterface>& document,
                   const std::function<void(const Reference<css::sheet::XNamedRanges>&,
                                            const Reference<css::sheet::XNamedRange>&)>& each) {
  std::vector<Reference<css::uno::XInterface>> owners{document};
  for (const std::size_t sheet : workbook.all_sheets())
    owners.emplace_back(workbook.sheet_at(sheet));
  for (const auto& owner : owners) {
    const auto names = property<Reference<css::sheet::XNamedRanges>>(owner, "NamedRanges");
    const auto all = names->getElementNames();
    for (const rtl::OUString& name : all)
      each(names, as<css::sheet::XNamedRange>(names->getByName(name)));
  }
}

}  // namespace sitcalc::addin
