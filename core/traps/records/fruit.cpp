#include <algorithm>

#include "cells/text.hpp"
#include "traps/records/record_table.hpp"

namespace sitcalc::traps {
namespace {

struct FruitColumns {
  explicit FruitColumns(const RecordTable& record) {
    for (const Column& column : record.table.columns) {
      const Heading& heading = column.heading;
      const bool is_share =
          column.text.find_first_of("%/") != std::string::npos ||
          (heading.says(Meaning::larvae) &&
           (has_term(column.text, Term::weight) || has_term(column.text, Term::fruit)));
      if (is_share || (column.contents.filled > 0 && column.contents.numbers == 0)) continue;
      Id* x = heading.says(Meaning::larvae)           ? &larvae
              : has_term(column.text, Term::weight)   ? &kg
              : has_term(column.text, Term::infested) ? &infested
              : has_term(column.text, Term::fruit)    ? &fruits
                                                      : nullptr;
      if (x != nullptr) *x = std::min(*x, column.x);
    }
    // A weight in another unit would be taken for kilograms.
    if (kg != no_id && folded(record.table.columns[kg].text).find("kg") == std::string::npos)
      kg = no_id;
  }

  Id fruits = no_id;
  Id infested = no_id;
  Id larvae = no_id;
  Id kg = no_id;
};

}  // namespace

bool lists_fruit(const RecordTable& record) {
  const FruitColumns at(record);
  return !record.date_columns().empty() && (at.fruits != no_id || at.kg != no_id) &&
         (at.infested != no_id || at.larvae != no_id) && record.saying(Meaning::released) == no_id;
}

void read_fruit(const RecordTable& record, const Settings& settings,
                const DocumentSettings& document, Records& records) {
  const FruitColumns at(record);
  const Id date = record.date_columns().at(0);
  const Id area = record.with_role(Role::area);
  // "Species" may as well head the fruit's.
  const std::vector<Id> pests =
      record.all([](const Column& one) { return one.contents.mostly(&Contents::pests); });
  const DateReader dates = record.dates_of({date}, settings, document, records.questions);
  for (const Id y : record.table.rows) {
    if (record.sums_up(y)) continue;
    const auto amount = [&](Id x) {
      return record.amount(y, x, RecordKind::fruit, document, records);
    };
    const auto day = dates.read(record.cell(y, date));
    const FruitSample sample{day.value_or(Day()),
                             record.text(y, area),
                             amount(at.fruits),
                             amount(at.infested),
                             amount(at.larvae),
                             amount(at.kg),
                             record.text(y, pests.empty() ? no_id : pests[0])};
    // Its fruit may still be in the laboratory.
    if (!sample.infested && !sample.larvae) continue;
    if (day && !(sample.fruits && sample.infested > sample.fruits)) {
      records.fruit.push_back(sample);
    } else {
      records.findings.push_back(
          finding_in(RecordKind::fruit, record.number_of(y), Problem::unreadable_record,
                     Message("This sample has no date, or more infested fruits than fruits. It was "
                             "left out.")));
    }
  }
}

}  // namespace sitcalc::traps
