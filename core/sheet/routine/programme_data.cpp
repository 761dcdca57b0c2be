#include "sheet/routine/programme_data.hpp"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cctype>
#include <cmath>
#include <map>

#include "cells/text.hpp"
#include "sheet/trap_options.hpp"
#include "traps/records/record_table.hpp"

namespace sitcalc {
namespace {

bool is_in_a_name(char c) {
  return !is_ascii(c) || std::isalnum(static_cast<unsigned char>(c)) != 0;
}

/// "VQ 103" is "vq-103", and 12,953 is 12.953.
std::string secret_key(std::string_view text) {
  std::string key = traps::key_of(boost::replace_all_copy(std::string(text), ",", "."));
  std::erase_if(key, [](char c) { return !is_in_a_name(c) && c != '.'; });
  return key;
}

/// Whether it is no ordinary word or count, and so gives a trap away even inside a sentence.
bool is_telling(std::string_view key) {
  return key.size() >= 10 || (std::ranges::any_of(key, is_digit) && key.size() >= 2);
}

void learn_secrets(const traps::Page& page, const traps::Column& column, traps::Role role,
                   TrapSecrets& secrets) {
  for (const auto& value : column.contents.values) {
    if (role == traps::Role::trap) secrets.add_name(page.text(value.code));
    if (role != traps::Role::x && role != traps::Role::y) continue;
    if (page.sense(value.code).is_number()) secrets.add_coordinate(page.sense(value.code).number);
    secrets.add_name(page.text(value.code));
  }
}

/// A few cells beside a long log, such as a threshold, are the user's settings.
bool is_side_note(const traps::Table& table, const traps::Column& column, traps::Role role) {
  return role == traps::Role::unused && column.contents.filled <= 3 && table.rows.size() >= 12;
}

/// The label of a row of totals or of FTD, or a sentence under the table. Null for a row of data.
const traps::Column* label_of(const traps::RecordTable& cells, traps::Id y) {
  const auto is_filled = [&](const traps::Column& one) { return !cells.cell(y, one.x).empty(); };
  const auto first = std::ranges::find_if(cells.table.columns, is_filled);
  if (first == cells.table.columns.end() || cells.cell(y, first->x).text() == nullptr)
    return nullptr;
  const std::string text = cells.text(y, first->x);
  const bool is_note =
      text.size() > 30 && std::ranges::count_if(cells.table.columns, is_filled) == 1;
  return is_note || cells.page.summary(cells.page.code(y, first->x)).whole ||
                 (cells.table.rows.back() - y < 10 &&
                  traps::read_heading(text).is(traps::Role::ftd))
             ? &*first
             : nullptr;
}

void add_table(const traps::Log& log, const traps::Layout& layout, SheetData& data,
               TrapSecrets& secrets) {
  const traps::Table& table = log.proposal.tables[layout.table];
  const traps::RecordTable cells(log.proposal, table);
  const traps::Sheet& sheet = cells.page.sheet();
  for (const traps::Column& column : table.columns) data.headings.insert(column.text);
  if (table.rows.empty()) return;
  data.rows += table.rows.size();
  std::map<traps::Id, std::vector<traps::Id>> labels;
  for (const traps::Id y : table.rows) {
    if (const traps::Column* label = label_of(cells, y)) labels[label->x].push_back(y);
  }
  for (const traps::Column& column : table.columns) {
    const traps::Role role =
        column.x < layout.uses.size() ? layout.uses[column.x].role : traps::Role::unused;
    for (const traps::Role one : {role, column.heading.role})
      learn_secrets(cells.page, column, one, secrets);
    if (is_side_note(table, column, role) ||
        sheet.address_of(table.rows.front(), column.x).column >= sheet_columns)
      continue;
    traps::Id first = table.body;
    const auto add_up_to = [&](traps::Id end) {
      if (first < end)
        data.cells.push_back({sheet.address_of(first, column.x, data.sheet),
                              sheet.address_of(end - 1, column.x, data.sheet)});
      first = end + 1;
    };
    for (const traps::Id y : labels[column.x]) {
      add_up_to(y);
      secrets.allow(cells.text(y, column.x));
    }
    add_up_to(table.rows.back() + 1);
  }
  for (const traps::Block& block : layout.blocks)
    secrets.add_name(cells.page.text(block.at[traps::Role::trap].code));
}

/// The user's own summary of the log has formulas where a record has typed numbers.
bool is_worked_out(const traps::RecordTable& cells, std::size_t sheet, const Workbook& workbook) {
  int balance = 0;
  for (const traps::Id y :
       std::span(cells.table.rows).first(std::min<std::size_t>(cells.table.rows.size(), 10))) {
    for (const traps::Column& column : cells.table.columns) {
      const Address place = cells.page.sheet().address_of(y, column.x, sheet);
      if (cells.cell(y, column.x).number() == nullptr || column.contents.likely_dates > 0 ||
          place.column >= sheet_columns)
        continue;
      balance += workbook.formula_at(place).text.empty() ? -4 : 1;
    }
  }
  return balance > 0;
}

}  // namespace

void TrapSecrets::add_name(std::string_view name) {
  // A trap's bare number gives nothing away, and any cell may have it.
  if (const std::string key = secret_key(name); key.size() >= 2 && !parse_number(name))
    keys_.insert(key);
}

void TrapSecrets::add_coordinate(double value) {
  const double size = std::abs(value);
  const auto add = [&](double one) {
    const bool is_round =
        one < 1000 ? std::round(one * 100) / 100 == one : std::fmod(one, 100) == 0;
    if (!is_round) keys_.insert(secret_key(Cell(one).spelled()));
  };
  add(size);
  // People copy a place with fewer decimals.
  for (const double scale : {1e3, 1e4, 1e5}) add(std::round(size * scale) / scale);
}

void TrapSecrets::allow(std::string_view name) { keys_.erase(secret_key(name)); }

std::optional<std::string> TrapSecrets::first_in(std::string_view text) const {
  constexpr std::size_t longest = 60;
  text = trimmed(text);
  if (keys_.contains(secret_key(text))) return std::string(text);
  for (std::size_t first = 0; first < text.size(); ++first) {
    if (!is_in_a_name(text[first]) || (first > 0 && is_in_a_name(text[first - 1]))) continue;
    for (std::size_t end = first + 1; end <= std::min(text.size(), first + longest); ++end) {
      if (!is_in_a_name(text[end - 1]) || (end < text.size() && is_in_a_name(text[end]))) continue;
      const std::string_view part = text.substr(first, end - first);
      if (const std::string key = secret_key(part); is_telling(key) && keys_.contains(key))
        return std::string(part);
    }
  }
  return std::nullopt;
}

std::optional<std::string> TrapSecrets::first_in_formula(std::string_view formula) const {
  const std::vector<std::string_view> parts = split(formula, '"');
  for (std::size_t i = 1; i < parts.size(); i += 2) {
    if (auto found = first_in(parts[i])) return found;
  }
  return std::nullopt;
}

std::optional<std::string> TrapSecrets::first_in_xml(std::string_view xml) const {
  std::set<std::string_view> seen;
  for (const std::string_view element : split(xml, '<')) {
    const std::size_t end = std::min(element.find('>'), element.size());
    std::vector texts{element.substr(std::min(end + 1, element.size()))};
    // Styles have names such as T1, and charts have references such as Log.T1.
    const std::vector<std::string_view> parts = split(element.substr(0, end), '"');
    for (std::size_t i = 1; i < parts.size(); i += 2) {
      if (parts[i - 1].ends_with("value=") || parts[i - 1].ends_with("table:name=") ||
          parts[i].find("&quot;") != std::string_view::npos)
        texts.push_back(parts[i]);
    }
    for (const std::string_view text : texts) {
      if (!seen.insert(text).second || element.starts_with("svg:desc")) continue;
      const std::string plain = boost::replace_all_copy(std::string(text), "&quot;", "\"");
      if (auto found = plain.starts_with("of:") || plain.find("[.") != std::string::npos
                           ? first_in_formula(plain)
                           : first_in(plain))
        return found;
    }
  }
  return std::nullopt;
}

SheetData data_on(std::size_t sheet, const std::optional<std::string>& options,
                  const Workbook& workbook, TrapSecrets& secrets) {
  std::vector<traps::Sheet> cells{traps::Sheet(workbook.sheet_name(sheet))};
  workbook.read_in_parts({{sheet, 0, 0}, {sheet, sheet_rows - 1, sheet_columns - 1}},
                         [&](const Grid& rows) { cells[0].add_rows(rows); });
  const traps::Proposal record = traps::detect_records(cells, workbook);
  const auto kind = kind_of_record(record, 0, false);
  const bool is_own =
      !options && kind != traps::RecordKind::corrections && is_own_sheet(workbook, sheet);
  SheetData data{sheet, {}, 0, {}, kind == traps::RecordKind::areas && !options && !is_own};
  if (data.has_areas || is_own) return data;
  const traps::Settings settings = trap_settings(options.value_or(""), false, workbook);
  const traps::Log log =
      describe_log(traps::detect(std::move(cells), workbook), settings, workbook);
  for (const traps::Layout& layout : log.schema.layouts) {
    const traps::RecordTable its(log.proposal, log.proposal.tables[layout.table]);
    if (options || ((kind || layout.likeness > traps::Likeness::faint) &&
                    !is_worked_out(its, sheet, workbook)))
      add_table(log, layout, data, secrets);
  }
  for (const traps::Table& table : record.tables) {
    const traps::Id x = kind == traps::RecordKind::traps
                            ? traps::RecordTable(record, table).trap_column()
                            : traps::no_id;
    if (x != traps::no_id)
      learn_secrets(record.pages[0], table.columns[x], traps::Role::trap, secrets);
  }
  return data;
}

}  // namespace sitcalc
