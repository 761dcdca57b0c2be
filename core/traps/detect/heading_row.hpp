#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "cells/dates.hpp"
#include "traps/detect/headings.hpp"
#include "traps/sheet.hpp"

namespace sitcalc::traps {

/// A cell in the headings or the title.
struct Label {
  Cell cell;
  std::size_t row = 0;
  std::size_t column = 0;
};

struct Column {
  std::size_t x = 0;
  /// The row of its own heading.
  std::size_t y = 0;
  /// Both rows' words, if it has two.
  std::string text;
  Heading heading;
  /// The heading that it shares with its neighbours, or else its only one.
  Label over;
  /// What it says of itself, below `over` or beside a date: "Sterile".
  std::optional<Heading> part = std::nullopt;
  /// The date or week that `over` names.
  std::optional<Cell> time = std::nullopt;
};

/// One or two rows of headings, each with the role that its words and the cells below it suggest.
struct HeadingRow {
  std::size_t top = 0;
  /// The first row below.
  std::size_t body = 0;
  std::vector<Column> columns;
  /// The columns that the user named, by role.
  ByRole<std::vector<std::size_t>> named;

  /// The column with that heading, or else that role's name or that letter.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name, const Sheet& sheet) const;
  /// The columns that fit a role best. More than one is a tie.
  [[nodiscard]] std::vector<const Column*> best(Role role) const;
  [[nodiscard]] bool has(Role role) const { return !best(role).empty(); }
  /// The headings, for a message.
  [[nodiscard]] std::string listed() const;
};

/// What it takes to read a sheet's headings.
struct Context {
  const Sheet& sheet;
  const Settings& settings;
  const DateReader& dates;
};

/// Reads the row at `top` as headings, with the next if that splits them.
HeadingRow read_heading_row(const Context& context, std::size_t top);

/// The headings of a table that has none, and whose columns the user has named by letter.
HeadingRow no_heading_row(const Context& context);

/// Throws an InputError that names both columns and the option that chooses between them.
[[noreturn]] void refuse_tie(const Context& context, Role role, const Column& a, const Column& b);

}  // namespace sitcalc::traps
