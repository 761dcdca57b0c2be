#pragma once

#include "sheet/routine/form.hpp"

namespace sitcalc {

/// A warning, if one of those sheets has later readings, later releases, or a kind of record that
/// is not in use. No formula can see such a sheet.
std::optional<Message> unread_sheet(const TrapRecord& record, std::vector<std::size_t> sheets,
                                    const Workbook& workbook);

}  // namespace sitcalc
