#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "traps/detect/contents.hpp"
#include "traps/detect/framing.hpp"

// The first stage: what each cell, column and row could be. It never throws.
namespace sitcalc::traps {

/// What an option's text must match: the heading in any case, or else its letters and digits alone.
std::array<std::string, 2> keys_of_heading(std::string_view text);

struct Column {
  /// Where its own heading stands.
  Id row = 0;
  Id x = 0;
  /// The words of all its rows of headings.
  std::string text;
  /// What they say, and then what the contents make of that.
  Heading heading;
  Heading suggested = {};
  /// The heading that it shares with its neighbours, or else its only one.
  Label over = {};
  /// What it says of itself below `over`, or beside a date: "Sterile".
  std::string part = {};
  /// The date, week, month or day that its heading names. It is a bare number only in a run of
  /// them.
  Label time = {};
  /// The last number in its heading, which is its time if the user says that times run across.
  Label number = {};
  /// The same number as a date: 523 is 5/23.
  Label short_date = {};
  /// Its own heading, where that is one letter of a pair such as W and S. `heading` and `part` then
  /// say what the letter may stand for.
  std::string letter = {};
  /// The species or trap that a count's heading names.
  Code subject = 0;
  /// The trap or area that it names beside its time or its part, and the area over that.
  Label name = {};
  Label area = {};
  /// `heading` and `subject` say only what was counted, and not where or when.
  bool is_crossed = false;
  /// It stands just left of crossed headings, so its own may be their row's label.
  bool is_corner = false;
  /// Its heading is a plain count's, but several others have it too.
  bool is_one_of_many = false;
  Contents contents = {};
  std::array<std::string, 2> keys = {};

  /// Its heading, less a time that it stands under.
  [[nodiscard]] const std::string& own_text() const { return time && !part.empty() ? part : text; }
};

/// What the rows above a table, and the sheet's name, say about all of it.
struct Title {
  /// "Fecha: 8/12/2025", "Zone | North", "Week 3".
  ByRole<Label> facts;
  std::optional<int> year;
  /// "Season 2025/26": `year` is the first of two.
  bool two_years = false;
  /// Those of all its words.
  Meanings meanings;
  /// The first cells of the rows that hold several numbers, and so may be readings.
  std::vector<Label> unread;

  [[nodiscard]] bool says(Meaning meaning) const { return meanings.has(meaning); }
  /// Takes on the words of an earlier table's title, and its year if this one has none.
  void inherit(const Title& first) {
    meanings |= first.meanings;
    if (year) return;
    year = first.year;
    two_years = first.two_years;
  }
};

/// Rows under one set of headings.
struct Table {
  Id page = 0;
  /// Among its sheet's, from 1.
  Id number = 0;
  /// The first row of headings, and the first below them. They are equal if it has none.
  Id top = 0;
  Id body = 0;
  Id end = 0;
  Title title = {};
  std::vector<Column> columns;
  /// Those of its body that are neither blank nor the headings again.
  std::vector<Id> rows = {};
  Pest pest = Pest::unknown;
  /// Its headings or trap types name light, CO2 or BG traps.
  bool night_traps = false;
  /// It counts midges or sand flies.
  bool night_fliers = false;
  /// SITcalc has written it, from files that were each understood by themselves.
  bool is_imported = false;
};

struct Proposal {
  std::vector<Page> pages;
  /// In the sheets' order. Every sheet that holds anything has one.
  std::vector<Table> tables;
  Framing framing = {};
  /// Some table has a column of areas.
  bool has_areas = false;
  /// Some sheet is a log on its side.
  bool may_turn = false;

  [[nodiscard]] std::string name_of(const Spot& spot) const {
    return pages[spot.sheet].sheet().name_of(spot.row, spot.column);
  }
};

/// What a row of a wide table gives for each column from `first` on, by the label on its left.
Role role_of_row(const Page& page, Id row, Id first);

/// Often only some of the eggs are put to hatch.
bool counts_tested_eggs(const Column& column);

Proposal detect(std::vector<Sheet> sheets, const DocumentSettings& document,
                const Framing& framing = {});

/// Finds the tables anew, unless they were found with this framing.
void reframe(Proposal& proposal, const Framing& framing);

}  // namespace sitcalc::traps
