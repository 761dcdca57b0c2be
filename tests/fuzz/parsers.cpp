// For libFuzzer, through ./sitcalc fuzz. The first byte chooses the parser. A refusal is fine; a
// crash, a hang or an exception that is not ours is not.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "cells/dates.hpp"
#include "cells/numbers.hpp"
#include "cells/text_file.hpp"
#include "sheet/formula/names.hpp"
#include "sheet/formula/parser.hpp"
#include "sheet/whole_workbook.hpp"
#include "sitcalc/error.hpp"
#include "support/sheet.hpp"
#include "traps/reconcile/reconcile.hpp"

namespace sitcalc::testing {
namespace {

void read_as_cell(const std::string& text) {
  const auto number = parse_number(text);
  if (number && !std::isfinite(number->value)) std::abort();
  const auto date = parse_date(text);
  if (date && !date->day_first && !date->month_first) std::abort();
  parse_week(text);
}

/// The options are on the first line. A form feed starts a second sheet, to reconcile with.
void read_as_trap_sheet(const std::string& text) {
  const std::size_t start = std::min(text.find('\n'), text.size());
  const std::size_t end = std::min(text.find('\f', start), text.size());
  const Sheet book(text.substr(start, end - start));
  const traps::Settings settings = settings_from(text.substr(0, start), book);
  const SheetChoice choice = choose_sheets(book, std::vector<std::size_t>{0}, settings);
  if (end < text.size()) {
    traps::reconcile(choice.sheets, settings, {{"Other", grid_of(text.substr(end + 1))}}, settings,
                     book);
  } else {
    summarise(choice, settings, book);
  }
}

void read_as_formula(const std::string& text) {
  formula::mended(text, [](std::string_view) { return false; });
  formula::parse(text);
  formula::parse_reference(text, 0, Sheet());
}

}  // namespace
}  // namespace sitcalc::testing

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace sitcalc::testing;
  if (size == 0) return 0;
  const std::string text(data + 1, data + size);
  try {
    switch (data[0]) {
      case 'c':
        read_as_cell(text);
        break;
      case 't':
        sitcalc::text_format_of(text);
        break;
      case 'f':
        read_as_formula(text);
        break;
      default:
        read_as_trap_sheet(text);
    }
  } catch (const sitcalc::Error&) {
  } catch (const sitcalc::formula::Undecidable&) {
  }
  return 0;
}
