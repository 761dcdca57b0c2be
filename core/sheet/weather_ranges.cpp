#include "sheet/weather_ranges.hpp"

#include <algorithm>
#include <utility>
#include "cells/text.hpp"
#include "cells/vocabulary.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

[[noreturn]] void refuse_date(std::string_view name, const Cell& cell) {
  throw InputError("{0} has \"{1}\", which is not a date. Enter it as 2026-03-09.", name,
                   excerpt(cell.spelled()));
}

DateReader reader_of(const Range& range, const DateSettings& settings) {
  DateReader reader(range.document, settings);
  for (const Cell& cell : range.grid.cells()) reader.learn_from(cell);
  return reader;
}

Grid as_day_numbers(const Range& range, const DateReader& reader) {
  Grid days = range.grid;
  bool started = false;
  for (std::size_t i = 0; i < days.cells().size(); ++i) {
    Cell& cell = days.at(i / days.columns(), i % days.columns());
    if (const auto day = reader.read(cell)) {
      cell = day_number(*day, range.document);
      started = true;
    } else if (cell.number() != nullptr || parse_number(cell.spelled()) ||
               (started && !is_missing_mark(cell.spelled()))) {
      refuse_date(range.name, cell);
    }
  }
  return days;
}

/// A pasted table may have a column of means where the minima or maxima were.
void require_heading_for(const Range& range, std::string_view own, std::string_view other) {
  const Cell first = range.grid.cells().empty() ? Cell() : range.grid.cells()[0];
  const std::vector<Word> words = words_of(first.spelled());
  const auto says = [&](std::string_view start) {
    return std::ranges::any_of(words, [&](const Word& word) {
      return word.text.starts_with(start) || word.text.substr(1).starts_with(start);
    });
  };
  if (!says(own) && (says(other) || says("mean") || says("avg") || has_word(words, Meaning::mean)))
    throw InputError(
        "{0} has the heading \"{1}\". Give each day's minimum first, and then its maximum.",
        range.name, excerpt(first.spelled()));
}

}  // namespace

Option swapped_dates_option() {
  return {"swapped_dates",
          "Whether Calc took days for months when the dates came in.",
          "",
          {"no", "yes"}};
}

DateSettings date_settings(const Options& options, DateSettings settings) {
  if (options.has("dates")) settings.order = options.choice<DateOrder>("dates");
  if (options.has("swapped_dates")) settings.swapped = options.yes("swapped_dates");
  return settings;
}

Grid day_numbers(const Range& range) {
  DateReader reader = reader_of(range, {});
  if (const auto doubts = reader.decide(); !doubts.empty())
    throw InputError("{0} Enter the dates as 2026-03-09.", doubts[0].why);
  return as_day_numbers(range, reader);
}

Day day_of(double number, const DocumentSettings& document) {
  return document.day_zero() + std::chrono::days(static_cast<int>(number));
}

WeatherRecord weather_in(const Call& call, const Options& options) {
  DateReader reader = reader_of(call.range("dates"), date_settings(options));
  reader.settle();
  const Grid days = as_day_numbers(call.range("dates"), reader);
  // Where only the means are known, they serve as both.
  if (call.range("tmin").grid != call.range("tmax").grid) {
    require_heading_for(call.range("tmin"), "min", "max");
    require_heading_for(call.range("tmax"), "max", "min");
  }
  const auto columns =
      complete_rows({{"dates", days, call.workbook()}, call.range("tmin"), call.range("tmax")});
  std::vector<WeatherReading> readings;
  for (std::size_t i = 0; i < columns[0].size(); ++i) {
    readings.push_back({day_of(columns[0][i], call.workbook()), columns[1][i], columns[2][i]});
  }
  return WeatherRecord(std::move(readings), options.number("max_gap"));
}

Day date_in(std::string_view name, const Cell& cell, const Options& options,
            const DocumentSettings& document) {
  DateReader reader(document, {date_settings(options).order});
  reader.learn_from(cell);
  reader.settle();
  const auto day = reader.read(cell);
  if (!day) refuse_date(name, cell);
  return *day;
}

std::vector<NamedStage> stages_in(const Range& range) {
  const bool one_stage = range.grid.cells().size() == 3;
  if (!one_stage && range.grid.columns() != 3) {
    throw InputError("stages has {0:column|columns}, but must have 3: name, base and degree-days.",
                     range.grid.columns());
  }
  const auto cells = range.grid.cells();
  Grid bases(cells.size() / 3, 1);
  Grid needs(cells.size() / 3, 1);
  for (std::size_t y = 0; y < bases.rows(); ++y) {
    bases.at(y, 0) = cells[3 * y + 1];
    needs.at(y, 0) = cells[3 * y + 2];
  }
  const auto series =
      side_by_side({{"stages", bases, range.document}, {"stages", needs, range.document}});
  std::vector<NamedStage> stages;
  for (std::size_t i = 0; i < series[0].size(); ++i) {
    const Cell& name = cells[3 * (bases.rows() - series[0].size() + i)];
    if (series[0][i] && series[1][i]) {
      stages.push_back({name, *series[0][i], *series[1][i]});
    } else if (series[0][i] || series[1][i] || !name.empty()) {
      // Leaving it out would end every cycle, and so a quarantine, too early.
      throw InputError(
          "The stage \"{0}\" lacks its base or its degree-days. Enter both, or clear its row.",
          excerpt(name.spelled()));
    }
  }
  if (stages.empty())
    throw InputError("stages has no numbers. Give a row for each: name, base and degree-days.");
  return stages;
}

}  // namespace sitcalc
