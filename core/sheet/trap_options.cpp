#include "sheet/trap_options.hpp"

#include <array>
#include <string>

#include "models/checks.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

using traps::Role;
using traps::role_names;

/// In the order of traps::role_names.
constexpr std::array<std::string_view, role_names.size()> column_help{
    "The traps' names: a heading or a column's letter, or several joined by +.",
    "The day on which the trap was read.",
    "The day on which it was set.",
    "The days of exposure.",
    "The wild flies. Several, joined by +, are added up.",
    "The sterile flies.",
    "A count that includes the sterile flies.",
    "The area.",
    "The species.",
    "The sex, where each has a row.",
    "Wild or sterile, where each has a row.",
    "Whether the trap was lost or not serviced.",
    "The row's own FTD.",
    "The week, where there are no dates.",
    "The year of that week."};

const std::vector<std::string>& column_options(bool other) {
  static const auto names = [] {
    std::array<std::vector<std::string>, 2> both;
    for (const std::string_view role : role_names) {
      both[0].push_back(std::string(role) + "_column");
      both[1].push_back("other_" + both[0].back());
    }
    return both;
  }();
  return names.at(other ? 1 : 0);
}

std::string text_of(const Options& options, std::string_view name) {
  return std::string(trimmed(options.cell(name).spelled()));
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

}  // namespace

std::vector<Option> trap_options() {
  std::vector<Option> options{
      {"by", "Gives each `area`, `trap` or value under any heading its own rows."},
      {"period", "What each row covers.", "week", {"week", "month", "year", "date", "all"}},
      {"weeks", "Weeks from Monday, or epidemiological weeks from Sunday.", "iso", {"iso", "epi"}},
      {"only", "Uses only the rows that have a value under a heading: `only=Area:North`."},
      {"species", "The species to use. Without it each is a group of its own."},
      {"absent", "What to make of a `species` that occurs nowhere.", "error", {"error", "zero"}},
      {"sex",
       "Where counts are split by sex. Without it: their total if there is one, else the males.",
       "",
       {"males", "females", "both"}},
      {"blank", "What a row with only blank counts is.", "unserviced", {"unserviced", "zero"}},
      {"default_days",
       "The exposure where nothing else gives it. Without it: the median interval between a trap's "
       "readings, or 7."},
      {"max_days", "The longest gap between readings that is taken for their exposure.", "35"},
      {"dates", "The order of day and month, where no date shows it.", "", {"dmy", "mdy"}},
      {"swapped_dates",
       "Whether Calc took days for months when the dates came in.",
       "",
       {"no", "yes"}},
      {"year", "The year of the first week, where weeks are only numbered."},
      {"threshold", "The wild FTD above which `action` is `suppress`.", "0.1"},
      {"confidence", "The confidence of the limits.", "0.95"},
      {"slack", "The most days by which two records may differ on the date of a visit.", "3"}};
  for (std::size_t i = 0; i < role_names.size(); ++i)
    options.push_back({column_options(false)[i], column_help.at(i)});
  for (const std::string& name : column_options(true))
    options.push_back({name, "The same, in the second sheet of a reconciliation."});
  return options;
}

traps::Settings trap_settings(const Options& options) {
  traps::Settings settings;
  for (std::size_t i = 0; i < role_names.size(); ++i) {
    settings.columns[static_cast<Role>(i)].text = text_of(options, column_options(false)[i]);
  }
  if (options.has("dates")) settings.dates.order = options.choice<DateOrder>("dates");
  if (options.has("swapped_dates")) settings.dates.swapped = options.yes("swapped_dates");
  if (options.has("year"))
    settings.year = static_cast<int>(require_whole("year", options.number("year"), 1950, 2100));
  if (options.has("sex")) settings.sex = options.choice<traps::Sexes>("sex");
  settings.weeks = options.choice<WeekSystem>("weeks");
  settings.species = text_of(options, "species");
  settings.absent_is_zero = options.yes("absent");
  settings.blank_is_zero = options.yes("blank");
  read_only(text_of(options, "only"), settings);
  settings.default_days = options.maybe_number("default_days");
  if (settings.default_days) require_positive("default_days", *settings.default_days);
  require_positive("max_days", settings.max_days = options.number("max_days"));
  settings.period = options.choice<traps::PeriodKind>("period");
  settings.by = text_of(options, "by");
  require_not_negative("threshold", settings.threshold = options.number("threshold"));
  require_open_share("confidence", settings.confidence = options.number("confidence"));
  settings.slack = static_cast<double>(require_whole("slack", options.number("slack"), 0, 60));
  return settings;
}

traps::Settings other_trap_settings(const Options& options) {
  traps::Settings settings = trap_settings(options);
  settings.option_prefix = "other_";
  for (std::size_t i = 0; i < role_names.size(); ++i) {
    traps::NamedColumn& column = settings.columns[static_cast<Role>(i)];
    column.inherited = !options.has(column_options(true)[i]);
    if (!column.inherited) column.text = text_of(options, column_options(true)[i]);
  }
  return settings;
}

std::vector<traps::Sheet> sheets_in(const Call& call, std::string_view name) {
  const Area area = call.reference(name);
  std::vector<traps::Sheet> sheets;
  for (Area one = area; one.first.sheet <= area.last.sheet; ++one.first.sheet) {
    one.last.sheet = one.first.sheet;
    sheets.push_back({call.workbook().sheet_name(one.first.sheet), call.workbook().read(one),
                      area.first.row, area.first.column});
  }
  return sheets;
}

}  // namespace sitcalc
