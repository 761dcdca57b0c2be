#pragma once

#include "traps/detect/proposal.hpp"

// The steps that find a sheet's tables, whose order is in proposal.cpp.
namespace sitcalc::traps {

/// The tables of a sheet that is not empty, with their headings, titles and rows.
std::vector<Table> find_tables(Page& page, const Framing& framing);

/// A table with only its headings: the row at `top`, and those down to `body`, or else any below it
/// that split them.
Table read_headings(Page& page, Id top, std::optional<Id> body = std::nullopt);
Table no_headings(const Page& page, Id top);
/// The cells of one row, as headings.
std::vector<Column> headings_in(Page& page, Id y);
/// Takes apart headings that cross several facts, in the rows before `end`. With `is_told`, the
/// user has said which rows they have.
void read_crossed_headings(Page& page, Id end, bool is_told, Table& table);

/// Rewrites a pivot table of Calc or Excel, if one starts in column `left`, as a plain table.
void make_pivot_table_plain(Page& page, Id left);
/// Whether the sheet is a log whose headings go down column `x`. It is turned if the options allow.
bool turn_if_sideways(Page& page, Id x, const Framing& framing);

Title read_title(Page& page, Id first_row, Id end_row);
/// Whether a row just above new headings belongs to their title, and not to the table before.
bool is_title_row(const Page& page, Id row);

/// For ODK, KoboToolbox and Darwin Core: sets apart what a form records of itself, and gives a
/// sample's size its unit.
void read_export_headings(const Page& page, Table& table);
/// Where the table is a repeat group of `parent`, adds the parent's columns to its page.
bool join_parent(Page& page, const Table& table, const Page& parent_page, const Table& parent);

/// The columns of each of the tables, or dated visits, that were taken for this one. Empty if it is
/// only one.
std::vector<std::vector<Id>> side_by_side(const Page& page, const Table& table);

/// Adds to the titles of one sheet's tables what only their neighbours show: that "Males" and
/// "Females" over them are sexes, say, or that the date over the first holds for those beside it.
void read_captions(const Page& page, std::vector<Table>& tables);

}  // namespace sitcalc::traps
