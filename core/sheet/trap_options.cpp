#include "sheet/trap_options.hpp"

#include <array>
#include <set>
#include <string>

#include "cells/text.hpp"
#include "models/checks.hpp"
#include "sheet/weather_ranges.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

using traps::nameable_roles;
using traps::Role;

/// In the order of traps::Role.
constexpr std::array<std::string_view, nameable_roles> column_help{
    "The traps' names: a heading or a column's letter, or several joined by +. If sheets head it "
    "differently, join those headings by \\|. `headings` if each column is one trap's visit.",
    "The day on which the trap was read. Any of these options may name a cell, such as `B2`, whose "
    "value holds for the whole table.",
    "The day on which it was set.",
    "The days of exposure.",
    "The wild flies. Several, joined by +, are added up. `headings` takes those whose headings "
    "name a catch.",
    "The sterile flies.",
    "A count that includes the sterile flies.",
    "The area: `sheet` if each sheet is one, `runs` if each run of dates is, or `headings` if it "
    "stands over the dates.",
    "The species: `sheet` if each sheet is one, or `headings` if each `wild_column` is.",
    "The sex, where each has a row.",
    "Wild or sterile, where each has a row.",
    "Whether the trap was lost or not serviced.",
    "The row's own FTD.",
    "The week, where there are no dates.",
    "The year of that week.",
    "The month, where there are no dates.",
    "The day of that month, of the year, or of a study.",
    "The hours of exposure.",
    "How many traps the row stands for.",
    "The row's traps times their days.",
    "The eggs that hatched. It is a percentage if its heading says so, or if it has fractions.",
    "The type of trap or lure.",
    "The longitude, or a grid's easting.",
    "The latitude, or a grid's northing.",
    "Notes, which may say that a trap was lost.",
    "The number of a pool, tube or specimen.",
    "The catch per trap, where a row stands for several. The catch over it gives their number.",
    "Columns to leave alone, joined by +."};
static_assert(!column_help.back().empty());

const std::vector<std::string>& column_options(bool other) {
  static const auto names = [] {
    std::array<std::vector<std::string>, 2> both;
    for (std::size_t i = 0; i < nameable_roles; ++i) {
      both[0].push_back(std::string(name_of(static_cast<Role>(i))) + "_column");
      both[1].push_back("other_" + both[0].back());
    }
    return both;
  }();
  return names.at(other ? 1 : 0);
}

std::string text_of(const Options& options, std::string_view name) {
  return std::string(trimmed(options.cell(name).spelled()));
}

/// Whether the user chose the second of two words. Empty if they have not chosen.
std::optional<bool> chosen(const Options& options, std::string_view name) {
  return options.has(name) ? std::optional(options.yes(name)) : std::nullopt;
}

std::vector<traps::Id> table_numbers(const Options& options, std::string_view name) {
  std::vector<traps::Id> numbers;
  if (!options.has(name)) return numbers;
  const std::string text = text_of(options, name);
  for (const std::string_view part : split(text, '+')) {
    numbers.push_back(
        static_cast<traps::Id>(require_whole(name, options.number_in(name, part), 1, caps::steps)));
  }
  return numbers;
}

/// The two ends of `3-5`, or of `3`, or of `D-`, whose last is empty.
std::pair<std::string_view, std::string_view> ends_of(std::string_view run) {
  const std::size_t dash = run.find_first_of("-:");
  if (dash == std::string_view::npos) return {run, run};
  return {trimmed(run.substr(0, dash)), trimmed(run.substr(dash + 1))};
}

std::vector<std::size_t> columns_in(const std::string& name, const std::string& text) {
  std::set<std::size_t> columns;
  for (const std::string_view run :
       text.empty() ? std::vector<std::string_view>() : split(text, '+')) {
    const auto [from, to] = ends_of(run);
    const auto first = column_from_letters(from);
    const auto last = to.empty() ? std::optional(sheet_columns - 1) : column_from_letters(to);
    if (!first || !last || *first > *last)
      throw InputError(
          "The option {0} is \"{1}\", but must be columns' letters, as in D-AZ or B-F+H.", name,
          excerpt(text));
    for (std::size_t x = *first; x <= *last; ++x) columns.insert(x);
  }
  return {columns.begin(), columns.end()};
}

/// "C", "$C", "B2" and "headings" are places on the sheet.
bool is_place(const traps::NamedColumn& column) {
  const std::string text = folded(column.text.substr(0, column.text.find('+')));
  const std::size_t start = text.starts_with('$') ? 1 : 0;
  const std::size_t end = text.find_last_not_of("0123456789") + 1;
  return !column.inherited &&
         (text == "headings" || (end > start && end <= start + 2 &&
                                 column_from_letters(text.substr(start, end - start))));
}

/// The options that say where the table and its counts are.
void read_layout(const Options& options, const std::string& prefix, traps::Settings& settings) {
  settings.sheets = text_of(options, prefix + "sheets");
  settings.tables = table_numbers(options, prefix + "tables");
  settings.count_columns = columns_in(prefix + "columns", text_of(options, prefix + "columns"));
  settings.across.reset();
  if (options.has(prefix + "across"))
    settings.across = options.choice<traps::Top>(prefix + "across");
  settings.framing = {};
  if (const std::string name = prefix + "header_rows"; options.has(name)) {
    const std::string text = text_of(options, name);
    const auto [from, to] = ends_of(name_key(text) == "none" ? "0" : std::string_view(text));
    const auto row = [&](std::string_view part, double least) {
      return static_cast<traps::Id>(
          require_whole(name, options.number_in(name, part), least, sheet_rows));
    };
    constexpr traps::Id most_rows = 20;
    const traps::Id first = row(from, 0);
    const traps::Id last = row(to, first);
    require_at_most("the number of rows of headings", last - first + 1, "the limit", most_rows);
    settings.framing.header_rows = {first, last};
  }
  settings.framing.whole_width = settings.framing.header_rows || !settings.count_columns.empty();
  for (const traps::NamedColumn& column : settings.columns.values) {
    if (is_place(column)) settings.framing.places.push_back(folded(column.text));
  }
  if (settings.across && settings.across < traps::Top::species)
    settings.framing.places.emplace_back("headings");
}

void read_only(const std::string& text, traps::Settings& settings) {
  if (text.empty()) return;
  const std::size_t colon = text.find(':');
  if (colon != std::string::npos) {
    settings.only_heading = trimmed(std::string_view(text).substr(0, colon));
    settings.only_value = trimmed(std::string_view(text).substr(colon + 1));
  }
  if (settings.only_heading.empty() || settings.only_value.empty()) {
    throw InputError(
        "The option only is \"{0}\", but must be a heading and a value, as in only=Area:North.",
        excerpt(text));
  }
}

void read_exposure(const Options& options, traps::Settings& settings) {
  settings.exposure_given = options.has("exposure");
  if (settings.exposure_given && name_key(text_of(options, "exposure")) != "visits") {
    settings.exposure = options.number("exposure");
    require_positive("exposure", *settings.exposure);
    require_at_most("exposure", *settings.exposure, "the limit", 1000);
  }
  settings.default_days = options.maybe_number("default_days");
  if (settings.default_days) require_positive("default_days", *settings.default_days);
  require_positive("max_days", settings.max_days = options.number("max_days"));
}

void read_calendar(const Options& options, const DocumentSettings& document,
                   traps::Settings& settings) {
  settings.dates = date_settings(options, settings.dates);
  if (options.has("year"))
    settings.year = static_cast<int>(require_whole("year", options.number("year"), 1950, 2100));
  settings.weeks = options.choice<WeekSystem>("weeks");
  settings.weeks_given = options.has("weeks");
  const auto week = [&](std::string_view name) -> std::optional<Week> {
    const auto spelled = parse_week(options.cell(name));
    return spelled && spelled->worded && spelled->year
               ? std::optional(Week{*spelled->year, spelled->number})
               : std::nullopt;
  };
  settings.from_week = week("from");
  settings.to_week = week("to");
  const auto date = [&](std::string_view name, int into_week) -> std::optional<Day> {
    if (!options.has(name)) return std::nullopt;
    return day_or_week(name, options.cell(name), into_week, options, document);
  };
  settings.start = date("start", 0);
  settings.from = date("from", 0);
  settings.to = date("to", 6);
  if (settings.from && settings.to && settings.from > settings.to)
    throw DomainError("from is {0}, but must not be after to, which is {1}.",
                      iso_text(*settings.from), iso_text(*settings.to));
  if (options.has("last"))
    settings.last = static_cast<int>(require_whole("last", options.number("last"), 1, caps::steps));
}

}  // namespace

Day day_or_week(std::string_view name, const Cell& given, int into_week, const Options& options,
                const DocumentSettings& document) {
  const auto week = parse_week(given);
  const auto first =
      week && week->worded && week->year
          ? first_day({*week->year, week->number}, options.choice<WeekSystem>("weeks"))
          : std::nullopt;
  const Day day =
      first ? *first + std::chrono::days(into_week) : date_in(name, given, options, document);
  if (!is_recent_year(static_cast<int>(std::chrono::year_month_day(day).year())))
    throw DomainError("{0} is {1}, but must be a date from 1950 to 2100.", name, iso_text(day));
  return day;
}

std::vector<Option> trap_options() {
  std::vector<std::string_view> figures;
  figures.reserve(traps::numeric_figures.size());
  for (const traps::FigureName& one : traps::numeric_figures) figures.push_back(one.name);
  std::vector<Option> options{
      {.name = "by",
       .help = "Gives each `area`, `trap`, `type` or value under any heading its own rows. Join "
               "several with +.",
       .adds_up = true},
      {"period", "What each row covers.", "week", {"week", "month", "year", "date", "all"}},
      {"weeks",
       "Weeks from Monday, or epidemiological weeks from Sunday. Without it, weeks that are headed "
       "as epidemiological are.",
       "iso",
       {"iso", "epi"}},
      {"from", "The first date or week to use, as 2026-03-09 or 2026-W11."},
      {"to", "The last."},
      {"last", "Uses only the latest so many periods, or weeks with `period=all`."},
      {"only", "Uses only the rows that have a value under a heading: `only=Area:North`."},
      {"released_column",
       "The heading of the release log's number of insects, or of their density."},
      {"record_dates",
       "The order of day and month in the other records' dates.",
       "",
       {"dmy", "mdy"}},
      {"left_edge",
       "With `sheet`, the log is read from column A, even after a column is put before its range.",
       "range",
       {"range", "sheet"}},
      {"sheets", "The sheets to read, joined by +."},
      {"tables",
       "Where a sheet has several tables: those to read, numbered from 1 and joined by +."},
      {"header_rows", "The sheet's rows that hold the headings, as `3` or `3-5`, or `none`."},
      {"across",
       "What runs across the top of the table.",
       "",
       {traps::top_names.begin(), traps::top_names.end()}},
      {"columns", "The columns of counts, as `D-AZ` or `B-F+H`. `D-` is D and all that follow."},
      {"species", "The species to use. Without it each is a group of its own."},
      {"absent",
       "A species with no row at a visit counts as 0. `error` refuses a `species` that occurs "
       "nowhere, and `zero` does not. With `uncounted`, such a visit is not used for it.",
       "error",
       {"error", "zero", "uncounted"}},
      {"sex",
       "Where counts are split by sex. Without it: their total if there is one, else the males, "
       "but the females of mosquitoes if none are sterile.",
       "",
       {"males", "females", "both"}},
      {"stages",
       "Where eggs, larvae and adults have rows of their own: whether only the eldest are counted.",
       "",
       {"eldest", "all"}},
      {"counts",
       "What a count is: its own reading's catch, the catch so far, or the catch per day. With "
       "`rows`, each row is one insect.",
       "",
       {"each", "running", "daily", "rows"}},
      {"blank", "What a row with only blank counts is.", "unserviced", {"unserviced", "zero"}},
      {"unlisted", "What a trap with no row in a week is.", "", {"unserviced", "zero"}},
      {"repeats", "What to do with several rows for one visit.", "", {"check", "add"}},
      {"fractions", "What to do with a count that is not whole.", "", {"refuse", "use"}},
      {"partial",
       "What to do with a wild count whose sterile count is missing.",
       "",
       {"drop", "use"}},
      {"exposure",
       "The days of each reading that states none, or `visits` for the days since the visit "
       "before."},
      {"default_days",
       "The exposure where nothing else gives it. Without it: the median interval between a trap's "
       "readings, or 7."},
      {"max_days", "The longest gap between readings that is taken for their exposure.", "35"},
      {"dates", "The order of day and month, where no date shows it.", "", {"dmy", "mdy"}},
      swapped_dates_option(),
      {"year", "The year of the first reading, where the sheet has none."},
      {"start", "The date of day 0, where days are only numbered."},
      {"threshold",
       "The wild FTD above which `action` is `suppress`. The default is a fruit fly's.", "0.1"},
      {"confidence", "The confidence of the limits.", "0.95"},
      {"unanswered",
       "While a needed question is open: `mark` starts `basis` with \"check\", and `strict` gives "
       "no table. `refuse` is like `strict`, but not for the questions that release 0.2 did not "
       "ask.",
       "mark",
       {"mark", "refuse", "strict"}},
      {"value", "The figure that FTD_GRID shows.", "wild_ftd", figures},
      {"audit",
       "Whether FTD_AUDIT lists ten findings of a kind to check, or all.",
       "short",
       {"short", "all"}},
      {"slack", "The most days by which two records may differ on the date of a visit.", "3"},
      {"span",
       "Whether FTD_RECONCILE compares all periods, or those that both records have.",
       "all",
       {"all", "shared"}},
      {"order",
       "With `gravity`, FTD_RECONCILE lists first what differs. FTD_AUDIT lists first the rows "
       "that are left out, and of each other kind the last ten.",
       "natural",
       {"natural", "gravity"}}};
  for (std::size_t i = 0; i < nameable_roles; ++i)
    options.push_back({column_options(false)[i], column_help.at(i)});
  constexpr std::string_view same = "The same, in the second sheet of a reconciliation.";
  options.push_back({"other_sheets", same});
  options.push_back({"other_tables", same});
  options.push_back({"other_header_rows", same});
  options.push_back({"other_across", same, "", {traps::top_names.begin(), traps::top_names.end()}});
  options.push_back({"other_columns", same});
  for (const std::string& name : column_options(true)) options.push_back({name, same});
  return options;
}

traps::Settings trap_settings(const Options& options, const DocumentSettings& document) {
  traps::Settings settings;
  for (std::size_t i = 0; i < nameable_roles; ++i)
    settings.columns[static_cast<Role>(i)].text = text_of(options, column_options(false)[i]);
  read_layout(options, "", settings);
  settings.released_column = text_of(options, "released_column");
  if (options.has("record_dates"))
    settings.records_order = options.choice<DateOrder>("record_dates");
  read_calendar(options, document, settings);
  read_exposure(options, settings);
  read_only(text_of(options, "only"), settings);
  if (options.has("sex")) settings.sex = options.choice<traps::Sexes>("sex");
  if (options.has("counts")) settings.counts = options.choice<traps::Counting>("counts");
  settings.species = text_of(options, "species");
  settings.all_stages = chosen(options, "stages");
  settings.absent_is_uncounted = options.choice<int>("absent") == 2;
  settings.absent_is_zero = settings.absent_is_uncounted ? false : chosen(options, "absent");
  settings.blank_is_zero = chosen(options, "blank");
  settings.unlisted_is_zero = chosen(options, "unlisted");
  settings.add_repeats = chosen(options, "repeats");
  settings.use_fractions = chosen(options, "fractions");
  settings.use_partial = chosen(options, "partial");
  settings.period = options.choice<traps::PeriodKind>("period");
  settings.period_given = options.has("period");
  settings.by = text_of(options, "by");
  require_not_negative("threshold", settings.threshold = options.number("threshold"));
  settings.threshold_given = options.has("threshold");
  require_open_share("confidence", settings.confidence = options.number("confidence"));
  settings.unanswered = options.choice<traps::Unanswered>("unanswered");
  settings.list_all_findings = options.yes("audit");
  settings.slack =
      static_cast<double>(require_whole("slack", options.number("slack"), 0, caps::slack_days));
  settings.shared_span = options.yes("span");
  settings.gravest_first = options.yes("order");
  return settings;
}

traps::Settings other_trap_settings(const Options& options, const DocumentSettings& document) {
  traps::Settings settings = trap_settings(options, document);
  settings.option_prefix = "other_";
  for (std::size_t i = 0; i < nameable_roles; ++i) {
    traps::NamedColumn& column = settings.columns[static_cast<Role>(i)];
    column.inherited = !options.has(column_options(true)[i]);
    if (!column.inherited) column.text = text_of(options, column_options(true)[i]);
  }
  read_layout(options, "other_", settings);
  return settings;
}

traps::Settings trap_settings(const std::string& text, bool of_other,
                              const DocumentSettings& document) {
  static const std::vector<Option> declared = trap_options();
  const Options options(Grid(Cell(text)), declared, document);
  return of_other ? other_trap_settings(options, document) : trap_settings(options, document);
}

bool is_own_sheet(const Workbook& workbook, std::size_t sheet) {
  if (workbook.named(own_sheet_mark, sheet)) return true;
  // The two that Analyse added in release 0.1 have no mark.
  const std::string message = workbook.formula_at({sheet, 2, 0}).text;
  const auto explains = [&](const Address& table, std::string_view function) {
    return message.ends_with("SIT_WHY(" + cell_name(table) + ')') &&
           workbook.formula_at(table).text.find(function) != std::string::npos;
  };
  return explains({sheet, 18, 0}, "FTD_WEEKLY") || explains({sheet, 3, 1}, "FTD_AUDIT");
}

traps::Proposal detect_in(const Workbook& workbook, std::span<const Area> areas,
                          const traps::Framing& framing) {
  std::vector<traps::Sheet> sheets;
  for (const Area& area : areas) {
    const bool of_several = areas.size() > 1 || area.first.sheet != area.last.sheet;
    for (Area one = area; one.first.sheet <= area.last.sheet; ++one.first.sheet) {
      one.last.sheet = one.first.sheet;
      traps::Sheet& sheet = sheets.emplace_back(workbook.sheet_name(one.first.sheet),
                                                area.first.row, area.first.column);
      sheet.hidden = of_several && workbook.is_hidden(one.first.sheet);
      if (of_several && is_own_sheet(workbook, one.first.sheet)) continue;
      workbook.read_in_parts(one, [&](const Grid& rows) { sheet.add_rows(rows); });
    }
  }
  return traps::detect(std::move(sheets), workbook, framing);
}

}  // namespace sitcalc
