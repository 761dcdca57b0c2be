#pragma once

#include <span>
#include <string>
#include <vector>

#include "traps/candidates/schema.hpp"

namespace sitcalc::traps {

/// One table's layout while it is being settled. Each step takes the columns that it can explain.
class Draft {
 public:
  Draft(const Proposal& proposal, Id table_id, const Settings& given,
        const DocumentSettings& calendar);

  const Page& page;
  const Table& table;
  const Settings& settings;
  const DocumentSettings& document;
  /// By column: what the proposal suggests, or the user has named.
  std::vector<Heading> headings;
  ByRole<std::vector<Id>> named;
  /// Those of the option `columns`.
  std::vector<Id> count_columns;
  /// Each of the named counts is of the species that heads it.
  bool species_across = false;
  /// What the names beside the times across the top are: the traps, or the areas.
  Role names_across = Role::none;
  /// What all the blocks of a row share.
  ByRole<Binding> at;
  Layout layout;

  [[nodiscard]] Id width() const { return static_cast<Id>(headings.size()); }
  [[nodiscard]] const Contents& contents(Id x) const { return table.columns[x].contents; }
  [[nodiscard]] bool is_free(Id x) const { return layout.uses[x].role == Role::none; }
  /// Whether its numbers could be counts, and no heading is sure that they are something else.
  [[nodiscard]] bool could_count(Id x) const;
  /// The name in its heading, if that is the species which the option `species` asks for. Else 0.
  [[nodiscard]] Code wanted_species_over(Id x) const;
  /// `ROLE_column=none`.
  [[nodiscard]] bool is_off(Role role) const;
  /// Whether anything says when the traps were read.
  [[nodiscard]] bool is_dated() const;
  /// Whether the sheet's days, hours or trap-days are bound.
  [[nodiscard]] bool has_exposure() const;
  /// Whether each row is of one species, sex or kind.
  [[nodiscard]] bool is_itemised() const;

  template <class Test>
  [[nodiscard]] std::vector<Id> free_columns(const Test& test) const {
    std::vector<Id> found;
    for (Id x = 0; x < width(); ++x) {
      if (is_free(x) && test(x)) found.push_back(x);
    }
    return found;
  }
  /// The one that the user named, or else those that fit best. More than one is a tie.
  [[nodiscard]] std::vector<Id> best(Role role) const;
  /// The column with that heading or letter, or no_id.
  [[nodiscard]] Id find(std::string_view name) const;

  /// As if the user had named them.
  void name(Role role, const std::vector<Id>& columns);
  void use(Id x, Role role, Message why);
  /// Without `why`, the reason is the option, the heading or the contents that suggested the role.
  void bind(Role role, Id x, std::optional<Message> why = std::nullopt);
  /// Binds the first of several that fit equally, and offers the others.
  void bind_or_offer(Role role, const std::vector<Id>& tied, Need need);
  /// Binds each of the alternative's columns, or sets it aside.
  void take(const Alternative& alternative);
  [[nodiscard]] Message reason_for(Role role, Id x) const;

  /// The column as a message names it, and as an option does.
  [[nodiscard]] Message shown(Id x) const;
  [[nodiscard]] Message shown(std::span<const Id> columns) const;
  [[nodiscard]] std::string spelled(std::span<const Id> columns) const;
  /// The headings, for a message.
  [[nodiscard]] std::string listed() const;

  /// The alternative that gives columns a role. With no columns, nothing has that role.
  [[nodiscard]] Alternative naming(Role role, std::vector<Id> columns, double doubt) const;

  /// Which of the first two is the role's column. It has no answers yet.
  [[nodiscard]] Question tie(Need need, Role role, std::span<const Id> rivals) const;
  /// That an option names a column which the table does not have.
  [[nodiscard]] Message no_such_column(std::string_view option, std::string_view name) const;
  [[nodiscard]] Message no_such_column(Role role) const;

  /// Adds an answer that gives columns a role, unless the user has already named that role's.
  void offer(Question& question, Role role, std::span<const Id> columns, Message text) const;
  /// The same for each of the first few columns by itself.
  void offer_each(Question& question, Role role, std::span<const Id> columns) const;
  /// One with no answers is dropped, unless it is asked, or is offered with an assumption to show.
  void ask(Question question);

 private:
  [[nodiscard]] Id by_heading(std::string_view name) const;
  [[nodiscard]] std::vector<Id> columns_named(Role role, const std::string& text) const;
  void switch_off(Role role);
  void apply_name(Role role);
  [[nodiscard]] Label cell_named(std::string_view name) const;
};

}  // namespace sitcalc::traps
