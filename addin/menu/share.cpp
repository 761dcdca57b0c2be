#include "menu/desk.hpp"

#include <com/sun/star/frame/XStorable.hpp>
#include <com/sun/star/io/XTempFile.hpp>
#include <com/sun/star/lang/IllegalArgumentException.hpp>
#include <com/sun/star/sheet/CellFlags.hpp>
#include <com/sun/star/sheet/XCalculatable.hpp>
#include <com/sun/star/sheet/XCellRangeData.hpp>
#include <com/sun/star/sheet/XSheetOperation.hpp>
#include <com/sun/star/util/XProtectable.hpp>
#include <set>
#include "cells/text.hpp"
#include "formulas.hpp"
#include "opened_file.hpp"
#include "sheet/formula/names.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc::addin {
namespace {

/// The named expressions that lead to SITcalc, folded.
using OurNames = std::set<std::string>;

bool needs_sitcalc(const std::string& text, const OurNames& names) {
  bool needs = formula::calls_sitcalc(text);
  if (needs || names.empty()) return needs;
  formula::with_names_replaced(text, [&](std::string_view name, bool called) {
    needs = needs || (!called && names.contains(folded(name)));
    return std::string();
  });
  return needs;
}

OurNames names_that_need_sitcalc(const Desk& desk) {
  OurNames names;
  for (bool grown = true; grown;) {
    grown = false;
    for_each_name(desk.workbook, desk.document, [&](const auto& /*all*/, const auto& name) {
      if (needs_sitcalc(from_uno(name->getContent()), names) &&
          names.insert(folded(from_uno(name->getName()))).second)
        grown = true;
    });
  }
  return names;
}

std::vector<Area> areas_that_need_sitcalc(const CalcWorkbook& workbook, std::size_t sheet,
                                          const OurNames& names) {
  std::vector<Area> areas;
  std::set<Address> in_arrays;
  for_each_formula(workbook, sheet, [&](const Address& cell, const rtl::OUString& text) {
    if (in_arrays.erase(cell) > 0 || !needs_sitcalc(from_uno(text), names)) return;
    const Area area = text[0] == '{' ? workbook.formula_at(cell).array.value_or(Area{cell, cell})
                                     : Area{cell, cell};
    areas.push_back(area);
    for (std::size_t y = area.first.row; y <= area.last.row; ++y) {
      for (std::size_t x = area.first.column; x <= area.last.column; ++x)
        in_arrays.insert({sheet, y, x});
    }
    in_arrays.erase(cell);
  });
  return areas;
}

void copy_values(const Area& area, const CalcWorkbook& from, const CalcWorkbook& to) {
  const Rows values = as<css::sheet::XCellRangeData>(from.range(area))->getDataArray();
  const auto range = to.range(area);
  as<css::sheet::XSheetOperation>(range)->clearContents(css::sheet::CellFlags::FORMULA);
  as<css::sheet::XCellRangeData>(range)->setDataArray(values);
  // A cell that is truly empty would be read as 0 by the formulas that stay.
  for (sal_Int32 y = 0; y < values.getLength(); ++y) {
    for (sal_Int32 x = 0; x < values[y].getLength(); ++x) {
      if (values[y][x] == Any(rtl::OUString()))
        range->getCellByPosition(x, y)->setFormula(to_uno("=\"\""));
    }
  }
}

void freeze_sheet(std::size_t sheet, const CalcWorkbook& from, const CalcWorkbook& to,
                  const OurNames& names) {
  const std::vector<Area> areas = areas_that_need_sitcalc(from, sheet, names);
  const auto lock = as<css::util::XProtectable>(to.sheet_at(sheet));
  const bool locked = !areas.empty() && lock->isProtected() != sal_False;
  try {
    if (locked) lock->unprotect({});
  } catch (const css::lang::IllegalArgumentException&) {
    throw InputError("The sheet \"{0}\" is protected. Unprotect it under Tools, and try again.",
                     from.sheet_name(sheet));
  }
  for (const Area& area : areas) copy_values(area, from, to);
  if (locked) lock->protect({});
}

}  // namespace

void save_copy_for_sharing(const Desk& desk) {
  const std::string stem = stem_of(desk.document->getURL());
  const rtl::OUString target = desk.user.file_to_save(
      translated(Message("{0} (for sharing)", stem.empty() ? "SITcalc" : stem)));
  if (target.isEmpty()) return;
  if (target == desk.document->getURL())
    throw InputError(
        "That is the workbook itself, whose formulas would be lost. Give the copy another name.");
  const auto how =
      named_values({{"FilterName", Any(to_uno(target.endsWithIgnoreAsciiCase(to_uno(".ods"))
                                                  ? "calc8"
                                                  : "Calc MS Excel 2007 XML"))}});

  // The work is done on a copy, so the open workbook is never touched.
  const auto scratch = as<css::io::XTempFile>(create_service("com.sun.star.io.TempFile"));
  as<css::frame::XStorable>(desk.document)
      ->storeToURL(scratch->getUri(), named_values({{"FilterName", Any(to_uno("calc8"))}}));
  const OpenedFile file(scratch->getUri());
  const CalcWorkbook copy(as<css::beans::XPropertySet>(file.document()));
  const auto calculation = as<css::sheet::XCalculatable>(file.document());
  const sal_Bool automatic = calculation->isAutomaticCalculationEnabled();
  calculation->enableAutomaticCalculation(sal_False);
  const OurNames names = names_that_need_sitcalc(desk);
  for (const std::size_t sheet : desk.workbook.all_sheets())
    freeze_sheet(sheet, desk.workbook, copy, names);
  for_each_name(copy, file.document(), [&](const auto& all, const auto& name) {
    if (names.contains(folded(from_uno(name->getName())))) all->removeByName(name->getName());
  });
  calculation->enableAutomaticCalculation(automatic);
  as<css::frame::XStorable>(file.document())->storeToURL(target, how);
  desk.user.tell(
      translated(Message("The copy is saved. Its SITcalc results are values, and will not follow "
                         "changes to the data.")));
}

}  // namespace sitcalc::addin
