#include "traps/detect/proposal.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "traps/detect/own_tables.hpp"
#include "traps/detect/steps.hpp"
#include "traps/settings.hpp"

namespace sitcalc::traps {
namespace {

/// "Trap lost", with ticks below. Under a bare "Damaged", 0 and 1 may as well count insects.
bool ticks_lost_traps(const Column& column) {
  const Contents& contents = column.contents;
  if (!column.heading.says(Meaning::lost) || read_note(column.text) != Status::lost) return false;
  return contents.mostly(&Contents::answers) ||
         (contents.within(0, 1) && (column.heading.says(Meaning::trap) || contents.least == 1));
}

/// Numbers beside the months that run in order within each are their days, whatever they are
/// called.
bool has_days_of(const Page& page, const Table& table, const Column& months, const Column& column) {
  if (months.suggested.role != Role::month || column.suggested.role != Role::none ||
      !column.contents.within(1, 31))
    return false;
  std::size_t rises = 0;
  std::size_t falls = 0;
  for (std::size_t i = 1; i < table.rows.size(); ++i) {
    const Code month = page.code(table.rows[i], months.x);
    const double step =
        page.sense(table.rows[i], column.x).number - page.sense(table.rows[i - 1], column.x).number;
    if (step != 0 && (month == 0 || month == page.code(table.rows[i - 1], months.x)))
      ++(step > 0 ? rises : falls);
  }
  return std::max(rises, falls) >= std::max<std::size_t>(6, 20 * std::min(rises, falls)) &&
         column.contents.most > 21 && months.contents.values.size() > 1;
}

/// A short list beside the log, past an empty column, is no part of the rows that it stands in.
void set_side_list_aside(const Page& page, Table& table) {
  const std::span below = std::span(table.rows).subspan(table.rows.size() / 3);
  const auto is_gap = [](const Column& one) {
    return one.text.empty() && one.contents.values.empty();
  };
  const auto reaches_down = [&](const Column& one) {
    return one.contents.filled > 0 &&
           std::ranges::any_of(below, [&](Id y) { return page.code(y, one.x) != 0; });
  };
  const auto last = std::find_if(table.columns.rbegin(), table.columns.rend(), reaches_down);
  const auto end = table.columns.end();
  for (auto one = std::find_if(last.base(), end, is_gap); one != end; ++one) {
    const bool is_label =
        !one->contents.could_be_counts() || one->contents.mostly(&Contents::likely_dates);
    if (is_label && one->contents.filled > 1) one->suggested = {Role::unused, Fit::exact};
  }
}

/// In a run of species, a name that does not look like one is a species too.
void complete_species(Table& table) {
  const auto is_species = [](const Column& one) {
    return one.heading.species && one.heading.is_count();
  };
  std::vector<Column>& columns = table.columns;
  const auto first = std::ranges::find_if(columns, is_species);
  const auto end = std::find_if(columns.rbegin(), columns.rend(), is_species).base();
  if (const auto known = std::ranges::count_if(columns, is_species);
      known < 4 || known * 3 < (end - first) * 2)
    return;
  for (Column& one : std::span(first, end)) {
    if (one.heading.role != Role::none || one.text.empty() || one.time ||
        !one.contents.within(0, 1e9))
      continue;
    one.heading = {.role = Role::wild, .fit = Fit::loose, .species = true};
  }
}

/// "Count" over column after column says no more than a blank would.
void mark_repeated_counts(Table& table) {
  std::map<std::string_view, int> times;
  for (const Column& column : table.columns) ++times[column.text];
  for (Column& column : table.columns) {
    const Heading& heading = column.heading;
    column.is_one_of_many = times[column.text] > 2 && heading.is(Role::wild) && !heading.total &&
                            heading.kind == Kind::plain && heading.sex == Sex::either;
  }
}

void suggest_roles(Page& page, Table& table) {
  for (Column& column : table.columns) {
    column.keys = keys_of_heading(column.text);
    column.suggested = column.time ? Heading() : suggested_by(column.heading, column.contents);
    if (ticks_lost_traps(column)) column.suggested = {Role::status, Fit::weak};
    if (column.heading.is_count() && !column.time && !column.is_crossed)
      column.subject = page.add(subject_of(column.text));
    for (const Word& word : words_of(page.text(column.over.code))) {
      if (!word.number) continue;
      column.number =
          column.short_date = {page.add(*word.number), column.over.row, column.over.column};
      if (const std::size_t digits = word.text.size(); digits == 3 || digits == 4)
        column.short_date.code = page.add(std::string(word.text).insert(digits - 2, "/"));
    }
    if (!column.part.empty() && !column.is_crossed)
      column.name = {page.add(subject_of(column.part)), column.row, column.x};
    if (column.is_corner && suggested_by({}, column.contents).role != Role::none)
      column.suggested = suggested_by({}, column.contents);
  }
  for (std::size_t x = 1; x < table.columns.size(); ++x) {
    if (has_days_of(page, table, table.columns[x - 1], table.columns[x]))
      table.columns[x].suggested = {Role::day};
  }
  set_side_list_aside(page, table);
}

/// R writes each row's name first, but no heading for it, so that every heading is a column early.
void shift_row_names(Table& table) {
  std::vector<Column>& columns = table.columns;
  const auto unheaded =
      std::ranges::find_if(columns, [](const Column& one) { return one.text.empty(); });
  const std::size_t last = static_cast<std::size_t>(unheaded - columns.begin());
  if (table.body != table.top + 1 || last < 2 || last == columns.size() ||
      unheaded->contents.values.empty() || columns[0].contents.values.size() != table.rows.size() ||
      std::any_of(unheaded, columns.end(), [](const Column& one) { return !one.text.empty(); })) {
    return;
  }
  const auto agreement = [&](std::size_t shift) {
    std::size_t agreeing = 0;
    for (std::size_t x = 0; x < last; ++x) {
      const Heading& heading = columns[x].heading;
      const Contents& contents = columns[x + shift].contents;
      const bool is_date =
          heading.role == Role::date || heading.role == Role::set || heading.is(Role::week);
      const bool holds_dates =
          contents.mostly(&Contents::likely_dates) || contents.mostly(&Contents::weeks);
      const bool is_number = heading.is_count() || heading.role == Role::days || columns[x].time;
      if (is_date ? holds_dates : is_number && !holds_dates && contents.mostly(&Contents::numbers))
        ++agreeing;
    }
    return agreeing;
  };
  const bool numbered = columns[0].contents.serial && columns[0].heading.role == Role::none &&
                        !columns[0].heading.says(Meaning::filler) && table.top == 0 &&
                        unheaded->contents.filled == table.rows.size();
  if (agreement(1) + (numbered ? 1 : 0) <= agreement(0)) return;
  for (std::size_t x = last + 1; x-- > 0;) {
    Column moved = x > 0 ? columns[x - 1] : Column{table.top, 0, {}, {}};
    moved.x = columns[x].x;
    moved.contents = std::move(columns[x].contents);
    columns[x] = std::move(moved);
  }
  columns[0].contents.serial = columns[0].contents.mostly(&Contents::numbers);
}

/// The species that most rows name decide, then the headings of counts, then the title.
void find_pest(const Page& page, Table& table) {
  By<std::size_t, Pest, 4> votes;
  Meanings designs = table.title.meanings;
  Meanings species;
  for (const Column& column : table.columns) {
    const Heading& heading = column.suggested;
    if (heading.species || heading.fit == Fit::exact || column.heading.says(Meaning::quantity))
      ++votes[heading.role == Role::unused ? Pest::unknown : pest_in(column.heading.meanings)];
    if (heading.role == Role::trap || heading.is_count()) designs |= heading.meanings;
    if (heading.role != Role::species && heading.role != Role::type && heading.role != Role::trap)
      continue;
    for (const auto& [code, times] : column.contents.values) {
      const Meanings& meanings = page.sense(code).meanings;
      if (heading.role != Role::trap) votes[pest_in(meanings)] += times;
      (heading.role == Role::species ? species : designs) |= meanings;
    }
  }
  votes[Pest::unknown] = 0;
  table.pest = static_cast<Pest>(std::ranges::max_element(votes.values) - votes.values.begin());
  if (table.pest == Pest::unknown) table.pest = pest_in(table.title.meanings);
  table.night_traps = designs.has(Meaning::night_trap);
  table.night_fliers = designs.has(Meaning::night_flier) || species.has(Meaning::night_flier);
}

std::vector<Table> tables_in(Page& page, const Framing& framing) {
  ContentsReader reader(page);
  std::vector<Table> tables = find_tables(page, framing);
  if (framing.always_headed && !framing.header_rows && tables[0].top == tables[0].body) {
    const auto first = std::ranges::find_if(tables[0].rows, [&](Id y) {
      return std::ranges::count_if(tables[0].columns,
                                   [&](const Column& one) { return page.code(y, one.x) != 0; }) > 1;
    });
    if (first != tables[0].rows.end()) {
      const auto row = static_cast<Id>(page.sheet().row_of(*first) + 1);
      tables = find_tables(page, {std::pair(row, row), true});
    }
  }
  for (Table& table : tables) {
    for (Column& column : table.columns) column.contents = reader.read(column.x, table.rows);
    if (!framing.header_rows) shift_row_names(table);
    read_export_headings(page, table);
    complete_species(table);
    mark_repeated_counts(table);
    suggest_roles(page, table);
    read_imported_headings(table);
    find_pest(page, table);
  }
  return tables;
}

void frame(Proposal& proposal) {
  std::vector<std::vector<Table>> found(proposal.pages.size());
  for (Id id = 0; id < found.size(); ++id) {
    Page& page = proposal.pages[id];
    const Sheet& sheet = page.sheet();
    const auto is_blank = [&](Id x) {
      return std::ranges::count(sheet.column(x), 0U) == sheet.rows();
    };
    Id filled = 0;
    while (filled < sheet.columns() && is_blank(filled)) ++filled;
    if (filled == sheet.columns()) continue;
    const Framing framing = own_framing(page).value_or(proposal.framing);
    if (!framing.header_rows) make_pivot_table_plain(page, filled);
    if (!framing.whole_width)
      proposal.may_turn = turn_if_sideways(page, filled, framing) || proposal.may_turn;
    found[id] = tables_in(page, framing);
    bool changed = false;
    for (Id parent = id; parent-- > 0 && !changed;)
      changed = !found[parent].empty() &&
                join_parent(page, found[id][0], proposal.pages[parent], found[parent][0]);
    if (auto parts = changed || framing.whole_width ? std::vector<std::vector<Id>>()
                                                    : side_by_side(page, found[id][0]);
        !parts.empty()) {
      page.stack(std::move(parts));
      changed = true;
    }
    if (changed) found[id] = tables_in(page, framing);
    read_captions(page, found[id]);
  }
  proposal.tables.clear();
  proposal.has_areas = false;
  for (Id id = 0; id < found.size(); ++id) {
    Id number = 0;
    for (Table& table : found[id]) {
      table.page = id;
      table.number = ++number;
      proposal.has_areas = proposal.has_areas || table.title.facts[Role::area] ||
                           std::ranges::count(table.columns, Role::area, [](const Column& one) {
                             return one.suggested.role;
                           }) > 0;
      if (table.is_imported && !proposal.tables.empty()) table.pest = proposal.tables[0].pest;
      proposal.tables.push_back(std::move(table));
    }
  }
}

}  // namespace

std::array<std::string, 2> keys_of_heading(std::string_view text) {
  std::string letters;
  for (const Word& word : words_of(text)) letters += word.text;
  return {folded(text), letters};
}

bool counts_tested_eggs(const Column& column) {
  const Heading& heading = column.heading;
  return has_term(column.text, Term::tested) && column.contents.mostly(&Contents::wholes) &&
         column.contents.likely_dates == 0 && !heading.says(Meaning::traps) &&
         !heading.says(Meaning::trap) &&
         (heading.role == Role::none || heading.role == Role::unused || heading.is_count());
}

Proposal detect(std::vector<Sheet> sheets, const DocumentSettings& document,
                const Framing& framing) {
  const DateReader dates(document, Settings().dates);
  Proposal proposal{.pages = {}, .tables = {}, .framing = framing};
  proposal.pages.reserve(sheets.size());
  for (Sheet& sheet : sheets) proposal.pages.emplace_back(std::move(sheet), dates);
  frame(proposal);
  return proposal;
}

void reframe(Proposal& proposal, const Framing& framing) {
  if (!proposal.may_turn) proposal.framing.places = framing.places;
  if (std::exchange(proposal.framing, framing) == framing) return;
  for (Page& page : proposal.pages) page.restore();
  frame(proposal);
}

}  // namespace sitcalc::traps
