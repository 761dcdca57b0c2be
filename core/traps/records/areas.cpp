#include <algorithm>
#include <optional>

#include "cells/text.hpp"
#include "traps/names.hpp"
#include "traps/records/record_table.hpp"

namespace sitcalc::traps {
namespace {

PestStatus status_named_in(const std::string& text) {
  if (has_term(text, Term::low_prevalence)) return PestStatus::low_prevalence;
  if (has_term(text, Term::pest_free)) return PestStatus::free;
  return has_term(text, Term::infested) ? PestStatus::infested : PestStatus::unstated;
}

/// Unstated for "not free", "no longer free" and "free (suspended)", but not for "free area no. 2".
PestStatus status_in(const std::string& text) {
  const std::vector<Word> words = words_of(text);
  const auto denies = [](const Word& word, const Word& next) {
    return word.means(Meaning::no) && !next.number;
  };
  return has_word(words, Meaning::negation) || has_term(text, Term::suspended) ||
                 std::ranges::adjacent_find(words, denies) != words.end()
             ? PestStatus::unstated
             : status_named_in(text);
}

struct AreaColumns {
  explicit AreaColumns(const RecordTable& record) {
    for (const Column& column : record.table.columns) {
      const Heading& heading = column.heading;
      const auto take = [&](Id& x) { x = std::min(x, column.x); };
      const auto is_status = [&](const auto& value) {
        return status_named_in(record.page.text(value.code)) != PestStatus::unstated;
      };
      const bool of_insects = heading.says(Meaning::count) || heading.says(Meaning::sterile) ||
                              heading.says(Meaning::released);
      if (has_term(column.text, Term::threshold)) {
        take(threshold);
      } else if (heading.says(Meaning::density) ||
                 (heading.says(Meaning::hectares) && of_insects)) {
        take(density);
      } else if (heading.says(Meaning::hectares)) {
        take(hectares);
      } else if (has_term(column.text, Term::block)) {
        take(block);
      } else if (area == no_id && (heading.says(Meaning::area) || heading.says(Meaning::place)) &&
                 !heading.says(Meaning::status)) {
        take(area);
      } else if (std::ranges::any_of(column.contents.values, is_status) &&
                 !heading.says(Meaning::notes) &&
                 (column.x > 0 || std::ranges::all_of(column.contents.values, is_status) ||
                  heading.says(Meaning::status))) {
        take(status);
      }
    }
  }

  Id area = no_id;
  Id block = no_id;
  Id hectares = no_id;
  Id density = no_id;
  Id threshold = no_id;
  Id status = no_id;
};

void add_rule(const std::string& area, const AreaRule& rule, std::size_t row, Records& records) {
  if (!rule.threshold && rule.status == PestStatus::unstated) return;
  AreaRule& known = records.areas[key_of(area)];
  records.area_rows.try_emplace(key_of(area), row, area);
  const bool has_status = known.status != PestStatus::unstated;
  if ((known.threshold && rule.threshold && known.threshold != rule.threshold) ||
      (has_status && rule.status != PestStatus::unstated && known.status != rule.status)) {
    records.findings.push_back(
        finding_in(RecordKind::areas, row, Problem::unreadable_record,
                   Message("An earlier row gives {0} another threshold or status, which was used.",
                           excerpt(area))));
  }
  if (!known.threshold) known.threshold = rule.threshold;
  if (!has_status) known.status = rule.status;
}

}  // namespace

AreaRule Records::rule_for(std::string_view group) const {
  if (areas.empty()) return {};
  auto found = areas.find(key_of(group));
  if (found == areas.end()) found = areas.find(key_of(group.substr(0, group.find(" / "))));
  return found == areas.end() ? AreaRule() : found->second;
}

bool lists_areas(const RecordTable& record) {
  const AreaColumns at(record);
  // A release log or a report may have these too, but for each of many dates.
  const auto& columns = record.table.columns;
  const bool is_dated = std::ranges::any_of(
      columns, [](const Column& one) { return one.time || one.suggested.role == Role::week; });
  const bool has_rules = at.threshold != no_id || at.status != no_id;
  const Id name = at.block != no_id ? at.block : at.area;
  if (name == no_id || is_dated) return false;
  if (record.date_columns().empty()) return has_rules || at.hectares != no_id;
  return has_rules && columns[name].contents.values.size() == record.table.rows.size();
}

void read_areas(const RecordTable& record, const Settings& /*settings*/,
                const DocumentSettings& document, Records& records) {
  const AreaColumns at(record);
  std::string area;
  for (const Id y : record.table.rows) {
    if (record.sums_up(y)) continue;
    const auto amount = [&](Id x) {
      return record.amount(y, x, RecordKind::areas, document, records);
    };
    const std::string block = record.text(y, at.block);
    // An area may be written once above its blocks.
    if (!record.text(y, at.area).empty() || block.empty()) area = record.text(y, at.area);
    if (area.empty() && block.empty()) continue;
    const std::string status = record.text(y, at.status);
    const AreaRule rule{amount(at.threshold), status_in(status)};
    if (!status.empty() && rule.status == PestStatus::unstated) {
      records.findings.push_back(finding_in(
          RecordKind::areas, record.number_of(y), Problem::unreadable_record,
          Message("\"{0}\" is no status, and was not used. Write free, low prevalence or infested.",
                  excerpt(status))));
    }
    add_rule(area.empty() ? block : area, rule, record.number_of(y), records);
    const ReleaseBlock one{block.empty() ? area : block, area, amount(at.hectares),
                           amount(at.density)};
    if (!block.empty() || one.hectares || one.density) records.blocks.push_back(one);
  }
}

}  // namespace sitcalc::traps
