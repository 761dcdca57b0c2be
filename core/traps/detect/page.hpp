#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "cells/dates.hpp"
#include "traps/detect/labels.hpp"
#include "traps/sheet.hpp"

namespace sitcalc::traps {

enum class Form : std::uint8_t {
  blank,
  number,   ///< Or text that spells one.
  missing,  ///< "NA", "-".
  no_data,  ///< "no data": there was a catch, but it is not known.
  fault,
  text,
  clock,  ///< "18:00".
  // These say when.
  date,
  yearless,   ///< "9 March".
  month,      ///< "March", "2024-03".
  week,       ///< "Wk 3", "2026-W03".
  study_day,  ///< "Day 3".
};

/// What one value could mean, whichever column it is in.
struct Sense {
  /// "1,200" is 1200 here.
  double number = 0;
  /// Those of all its words.
  Meanings meanings = {};
  /// The value to read as its date: itself, an interval's end, or itself with a leap year added.
  Code day = 0;
  /// An interval's start.
  Code start = 0;
  Form form = Form::blank;
  Status status = Status::ordinary;
  /// A number whose mark may be a decimal one.
  bool in_doubt = false;

  [[nodiscard]] bool is_number() const { return form == Form::number; }
  /// A number may be one too.
  [[nodiscard]] bool could_be_date() const { return day != 0 && form != Form::yearless; }
  [[nodiscard]] bool is_time() const { return form >= Form::date || could_be_date(); }
  [[nodiscard]] bool is_value() const {
    return form == Form::number || form == Form::date || form == Form::yearless;
  }
  /// A number, or words, that stand for a count which is not known.
  [[nodiscard]] bool is_missing_code() const;
  [[nodiscard]] bool says(Meaning meaning) const { return meanings.has(meaning); }
};

/// A value in the headings or the title, and where it stands.
struct Label {
  Code code = 0;
  Id row = 0;
  Id column = 0;
  explicit operator bool() const { return code != 0; }
};

/// A sheet, with the sense of each of its values.
class Page {
 public:
  Page(Sheet sheet, const DateReader& dates);

  /// Gives a code to a part of a heading or title.
  Code add(const Cell& value);
  void stack(std::vector<std::vector<Id>> parts) { sheet_.stack(std::move(parts)); }
  void put(Id row, Id column, Code code) { sheet_.put(row, column, code); }
  void turn(Id top) { sheet_.turn(top); }
  void restore() { sheet_.restore(); }
  void borrow(const Page& other, Id column, const std::vector<Id>& rows) {
    sheet_.borrow(other.sheet_, column, rows);
    make_senses();
  }

  [[nodiscard]] const Sheet& sheet() const { return sheet_; }
  [[nodiscard]] Code name() const { return name_; }
  [[nodiscard]] std::size_t values() const { return senses_.size(); }
  [[nodiscard]] Code code(Id row, Id column) const { return sheet_.column(column)[row]; }
  [[nodiscard]] const Cell& cell(Code code) const { return sheet_.values()[code]; }
  [[nodiscard]] std::string text(Code code) const;
  [[nodiscard]] const Sense& sense(Code code) const { return senses_[code]; }
  [[nodiscard]] const Sense& sense(Id row, Id column) const { return senses_[code(row, column)]; }

  /// The cell, or else the nearest on its left that is filled, as a merged cell's first is.
  [[nodiscard]] Label merged(Id row, Id column) const;

  /// What the value would say as a heading.
  [[nodiscard]] const Heading& heading(Code code) const;
  [[nodiscard]] SummaryLabel summary(Code code) const;
  /// The value in "Date: 9 March 2026", if a title has read it. Else the whole.
  [[nodiscard]] Code value_after_label(Code code) const;
  /// Notes that for `value_after_label`.
  Code add_value_after_label(Code code);
  /// Whether it is a number that lies among the dates of recent decades.
  [[nodiscard]] bool is_recent_day(const Sense& sense) const;

 private:
  void make_senses();
  Sense sense_of(Code code);
  void read_time(const std::string& text, const std::vector<Word>& words, Code code, Sense& sense);

  Sheet sheet_;
  DateReader dates_;
  std::vector<Sense> senses_;
  Code name_ = 0;
  std::unordered_map<Code, Code> labelled_;
  mutable std::unordered_map<Code, Heading> headings_;
  mutable std::unordered_map<Code, SummaryLabel> summaries_;
};

}  // namespace sitcalc::traps
