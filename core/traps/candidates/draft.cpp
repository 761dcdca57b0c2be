#include "traps/candidates/draft.hpp"

#include <algorithm>
#include <utility>

#include "cells/address.hpp"
#include "cells/numbers.hpp"
#include "cells/text.hpp"
#include "traps/names.hpp"

namespace sitcalc::traps {
namespace {

bool is_count_role(Role role) {
  return role == Role::wild || role == Role::sterile || role == Role::total;
}

Kind kind_named_by(Role role) {
  if (role == Role::total) return Kind::plain;
  return role == Role::wild ? Kind::wild : Kind::sterile;
}

/// A part of a trap's name may also say where it is, or what type.
bool may_share_with_trap(Role role) {
  return role == Role::area || role == Role::type || role == Role::x || role == Role::y;
}

}  // namespace

Draft::Draft(const Proposal& proposal, Id table_id, const Settings& given,
             const DocumentSettings& calendar)
    : page(proposal.pages[proposal.tables[table_id].page]),
      table(proposal.tables[table_id]),
      settings(given),
      document(calendar) {
  layout.table = table_id;
  layout.rows = std::min(table.rows.size(), settings.most_rows);
  layout.uses.resize(table.columns.size());
  for (Id x = 0; x < table.columns.size(); ++x) {
    if (std::ranges::binary_search(settings.count_columns, page.sheet().place_of(table.top, x)))
      count_columns.push_back(x);
  }
  for (const Column& column : table.columns) headings.push_back(column.suggested);
  for (std::size_t i = 0; i < nameable_roles; ++i) apply_name(static_cast<Role>(i));
}

Id Draft::by_heading(std::string_view name) const {
  const std::array keys = keys_of_heading(name);
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const std::string& key = keys.at(i);
    for (const Column& column : table.columns) {
      const bool spelt_out = !column.letter.empty() &&
                             key == (column.heading.kind == Kind::wild ? "wild" : "sterile") &&
                             column.part.empty();
      if (!key.empty() && (column.keys.at(i) == key || spelt_out)) return column.x;
    }
  }
  // Of several visits in a row, "Count 1" names "Count 2" too.
  const std::string stem = page.sheet().is_stacked() ? stem_of(name) : "";
  const auto has_stem = [&](const Column& one) { return stem_of(one.text) == stem; };
  return !stem.empty() && std::ranges::count_if(table.columns, has_stem) == 1 &&
                 !page.sheet().has_column(name)
             ? std::ranges::find_if(table.columns, has_stem)->x
             : no_id;
}

Id Draft::find(std::string_view name) const {
  name = trimmed(name);
  // $B is a letter even where a heading is B.
  const Sheet& sheet = page.sheet();
  const Id fixed = name.starts_with('$') ? sheet.column_lettered(name.substr(1), table.top) : no_id;
  if (fixed != no_id) return fixed;
  const Id x = by_heading(name);
  return x != no_id ? x : sheet.column_lettered(name, table.top);
}

std::vector<Id> Draft::columns_named(Role role, const std::string& text) const {
  const auto all_named = [&](std::string_view name) {
    std::vector<Id> found;
    // What stands under every week or trap is named once for all.
    for (const Column& column : table.columns) {
      const bool repeats = column.time || by_heading(name) == no_id;
      if ((is_count_role(role) || role == Role::unused) && !column.part.empty() &&
          (folded(column.part) == folded(name) || column.letter == name) && repeats) {
        found.push_back(column.x);
      }
    }
    if (const Id x = found.empty() ? find(name) : no_id; x != no_id) found = {x};
    return found;
  };
  if (const Id whole = text.find('+') != std::string::npos ? by_heading(text) : no_id;
      whole != no_id)
    return {whole};
  std::vector<Id> found;
  for (const std::string_view name : split(text, '+')) {
    const std::vector<Id> some = all_named(name);
    // The letter may be that of a table beside this one.
    if (some.empty() && !page.sheet().has_column(name)) return {};
    for (const Id x : some) {
      if (std::ranges::count(found, x) == 0) found.push_back(x);
    }
  }
  return found;
}

void Draft::switch_off(Role role) {
  for (Id x = 0; x < width(); ++x) {
    const Heading& heading = headings[x];
    const bool same_count =
        heading.is_count() &&
        (role == Role::total ? heading.total : heading.kind == kind_named_by(role));
    if (heading.fit != Fit::named && (is_count_role(role) ? same_count : heading.role == role))
      use(x, Role::unused,
          Message("The option {0} leaves it out.", settings.option_for(role) + "none"));
  }
}

void Draft::apply_name(Role role) {
  const NamedColumn& name = settings.columns[role];
  if (name.text.empty()) return;
  named[role] = columns_named(role, name.text);
  // The sheets of a run may head it differently: "Cc|Medfly".
  for (const std::string_view other : split(name.text, '|')) {
    if (named[role].empty() && other.size() < name.text.size())
      named[role] = columns_named(role, std::string(other));
  }
  if (named[role].empty() && folded(name.text) == "sheet") {
    at[role] = Binding(Label{page.name(), table.top, 0});
  } else if (is_off(role)) {
    switch_off(role);
  } else if (named[role].empty() && folded(name.text) == "headings" &&
             (role == Role::species || role == Role::wild)) {
    species_across = species_across || role == Role::species;
  } else if (named[role].empty() && folded(name.text) == "headings" &&
             (role == Role::trap || role == Role::area)) {
    names_across = role;
  } else if (named[role].empty() && folded(name.text) == "runs" && role == Role::area) {
    layout.areas_by_run = true;
  } else if (const Label cell = named[role].empty() && !is_count_role(role) && !name.inherited
                                    ? cell_named(name.text)
                                    : Label()) {
    at[role] = Binding(cell);
  } else if (named[role].empty() && !name.inherited && (!layout.lacks || is_count_role(role))) {
    layout.lacks = role;
  }
  if (role == Role::area && named[role].size() > 1 &&
      folded(table.columns[named[role].front()].text) !=
          folded(table.columns[named[role].back()].text)) {
    ask({Need::asked, Message("The option {0} names several columns, but takes one. To group by "
                              "several, join their headings with + in by=.",
                              settings.option_for(role))});
  }
  this->name(role, named[role]);
}

Label Draft::cell_named(std::string_view name) const {
  const std::size_t digits = std::min(name.find_first_of("0123456789"), name.size());
  const Sheet& sheet = page.sheet();
  const Id x = sheet.column_lettered(name.substr(0, digits), table.top);
  const auto row = parse_number(name.substr(digits));
  const double y = row ? row->value - 1 - static_cast<double>(sheet.row_of(0)) : -1;
  if (x == no_id || y < 0 || y >= sheet.part_rows()) return {};
  const Id place = table.top / sheet.part_rows() * sheet.part_rows() + static_cast<Id>(y);
  return {page.value_after_label(page.code(place, x)), place, x};
}

void Draft::name(Role role, const std::vector<Id>& columns) {
  for (const Id x : columns) {
    Heading& heading = headings[x];
    layout.uses[x] = {};
    if (role == Role::unused) use(x, role, reason_for(role, x));
    if (role == Role::trap && may_share_with_trap(heading.role)) continue;
    heading = table.columns[x].heading;
    heading.role = is_count_role(role) ? Role::wild : role;
    heading.fit = Fit::named;
    if (is_count_role(role)) {
      heading.kind = kind_named_by(role);
      heading.total = role == Role::total;
    }
  }
}

bool Draft::is_off(Role role) const {
  return named[role].empty() && folded(settings.columns[role].text) == "none";
}

bool Draft::could_count(Id x) const {
  const Heading& heading = headings[x];
  // Beside the pool's name, its "number" may be its size.
  return contents(x).could_be_counts() && !contents(x).mostly(&Contents::likely_dates) &&
         heading.fit != Fit::named &&
         (heading.role == Role::none || heading.is_count() || heading.fit > Fit::exact ||
          heading.role == Role::pool);
}

Code Draft::wanted_species_over(Id x) const {
  const Column& column = table.columns[x];
  if (settings.species.empty() || at[Role::species]) return 0;
  const std::string subject = page.text(column.subject);
  if (is_asked_for(subject, settings.species)) return column.subject;
  return key_of(column.text) == key_of(settings.species) ? column.over.code : 0;
}

bool Draft::is_dated() const {
  return layout.across == Across::times || at[Role::date] || at[Role::set] || at[Role::week] ||
         at[Role::month] || at[Role::day];
}

bool Draft::has_exposure() const {
  return at[Role::days] || at[Role::hours] || at[Role::trap_days];
}

bool Draft::is_itemised() const {
  return at[Role::species].is_column() || at[Role::sex] || at[Role::kind] || at[Role::stage];
}

std::vector<Id> Draft::best(Role role) const {
  if (!named[role].empty()) return {named[role].back()};
  if (at[role]) return {};
  std::vector<Id> found =
      free_columns([&](Id x) { return headings[x].role == role && !table.columns[x].time; });
  const auto is_empty = [&](Id x) {
    return contents(x).filled == 0 && (role != Role::status || contents(x).values.empty());
  };
  // Only the columns that a reading cannot do without keep their roles while they are empty.
  const bool is_label = role == Role::sex || role == Role::kind || role == Role::stage ||
                        role == Role::species || role == Role::traps || role == Role::trap_days ||
                        role == Role::set;
  if (!std::ranges::all_of(found, is_empty) || (is_label && table.rows.size() > 1))
    std::erase_if(found, is_empty);
  Fit fit = Fit::weak;
  for (const Id x : found) fit = std::min(fit, headings[x].fit);
  std::erase_if(found, [&](Id x) { return headings[x].fit != fit; });
  return found;
}

void Draft::use(Id x, Role role, Message why) { layout.uses[x] = {role, std::move(why)}; }

Message Draft::reason_for(Role role, Id x) const {
  if (std::ranges::count(named[role], x) > 0)
    return Message("The option {0} names it.", settings.option_for(role));
  const Role headed = table.columns[x].heading.role;
  if (headed == role || (headed == Role::wild && is_count_role(role)))
    return Message("Its heading says so.");
  return Message("Its cells show it.");
}

void Draft::bind(Role role, Id x, std::optional<Message> why) {
  at[role] = Binding(x);
  use(x, role, why ? std::move(*why) : reason_for(role, x));
}

void Draft::bind_or_offer(Role role, const std::vector<Id>& tied, Need need) {
  bind(role, tied[0]);
  if (tied.size() == 1) return;
  Question question = tie(need, role, tied);
  if (need == Need::offered)
    question.assumed = Message("{0} from {1}", word_for(role), shown(tied[0]));
  offer_each(question, role, std::span(tied).subspan(need == Need::offered ? 1 : 0));
  ask(std::move(question));
}

void Draft::take(const Alternative& alternative) {
  for (const auto& [role, columns, why, is_spare] : alternative.roles) {
    for (const Id x : columns) {
      if (role == Role::unused) {
        layout.uses[x] = {role, why.value_or(Message()), is_spare};
      } else {
        bind(role, x, why);
      }
    }
  }
}

Alternative Draft::naming(Role role, std::vector<Id> columns, double doubt) const {
  Answer answer{
      columns.empty() ? Message("there is no {0} column", word_for(role)) : shown(columns),
      settings.option_for(role) + (columns.empty() ? "none" : spelled(columns))};
  if (columns.size() == 1 && !table.columns[columns[0]].text.empty())
    answer.text = Message("{0} in column {1}", answer.text, page.sheet().letters_of(columns[0]));
  return {std::move(answer), doubt, {{role, std::move(columns)}}};
}

Message Draft::shown(std::span<const Id> columns) const {
  constexpr std::size_t most = 4;
  std::vector<Message> names;
  for (const Id x : columns.first(std::min(most, columns.size()))) names.push_back(shown(x));
  if (columns.size() > most) names.emplace_back("{0}", "…");
  return in_a_row(names, "{0} + {1}");
}

Message Draft::shown(Id x) const {
  const Column& column = table.columns[x];
  const std::string& text = column.own_text();
  if (text.empty()) return Message("column {0}", page.sheet().letters_of(x));
  return Message("\"{0}\"", excerpt(text));
}

std::string Draft::spelled(std::span<const Id> columns) const {
  constexpr std::size_t longest = 40;
  std::vector<std::string> names;
  for (const Id x : columns) {
    const Column& column = table.columns[x];
    const std::string& text = column.own_text();
    const bool plain =
        text.size() <= longest && text.find_first_of(";=+,\"$\n\r") == std::string::npos;
    const std::string letters = page.sheet().letters_of(x);
    if (plain && !text.empty() && (&text == &column.part || by_heading(text) == x)) {
      names.push_back(text);
    } else {
      names.push_back(by_heading(letters) == no_id ? letters : '$' + letters);
    }
  }
  return joined(names, "+");
}

std::string Draft::listed() const {
  constexpr std::size_t most = 15;
  std::vector<std::string> texts;
  for (const Column& column : table.columns) {
    if (!column.text.empty() && texts.size() < most) texts.push_back(excerpt(column.text));
  }
  return texts.empty() ? "(—)" : joined(texts);
}

Question Draft::tie(Need need, Role role, std::span<const Id> rivals) const {
  const auto named_by = [&](Id x) {
    const bool alike = table.columns[rivals[0]].text == table.columns[rivals[1]].text;
    return alike ? naming(role, {x}, 0).answer.text : shown(x);
  };
  return {need, Message("Both {0} and {1} could be the {2} column. Which is it?",
                        named_by(rivals[0]), named_by(rivals[1]), word_for(role))};
}

Message Draft::no_such_column(std::string_view option, std::string_view name) const {
  return Message(
      "The option {0} is \"{1}\", but sheet {2} has no such column. Its headings are: {3}.", option,
      excerpt(name), page.sheet().name(), listed());
}

Message Draft::no_such_column(Role role) const {
  const std::string option = settings.option_for(role);
  return no_such_column(option.substr(0, option.size() - 1), settings.columns[role].text);
}

void Draft::offer(Question& question, Role role, std::span<const Id> columns, Message text) const {
  if (settings.names(role)) return;
  question.answers.push_back(
      {std::move(text), settings.option_for(role) + (columns.empty() ? "none" : spelled(columns))});
}

void Draft::offer_each(Question& question, Role role, std::span<const Id> columns) const {
  const std::size_t most = question.need == Need::offered ? 6 : 24;
  for (const Id& x : columns.first(std::min(most, columns.size())))
    offer(question, role, {&x, 1}, naming(role, {x}, 0).answer.text);
}

void Draft::ask(Question question) {
  if (question.need == Need::asked || !question.answers.empty() ||
      (question.need == Need::offered && question.assumed)) {
    layout.questions.push_back(std::move(question));
  }
}

}  // namespace sitcalc::traps
