#pragma once

#include "office.hpp"

namespace sitcalc::addin {

/// A line of one column against a column of dates, both with their headings, below a cell.
void add_time_chart(const Reference<css::sheet::XSpreadsheet>& sheet, const Area& dates,
                    const Area& values, const Address& corner, const Message& value_title);

}  // namespace sitcalc::addin
