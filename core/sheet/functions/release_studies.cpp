#include <array>
#include <cmath>
#include <map>
#include <numbers>

#include "cells/text.hpp"
#include "sheet/functions/subjects.hpp"
#include "sheet/functions/trap_calls.hpp"
#include "traps/studies/marked_log.hpp"

namespace sitcalc::subjects {
namespace {

// The catches are 1000 × 0.8ᵗ / t × exp(−r² / 10,000 t), rounded.
constexpr std::string_view small_study =
    "Trap|Date|Days|Pink|Wild|||Trap|Easting|Northing\n"
    "T1|2026-05-05|1|623|8|||T1|50|0\nT2|2026-05-05|1|294|8|||T2|0|100\nT3|2026-05-05|1|15|8|||T3|-"
    "200|0\n"
    "T1|2026-05-06|1|282|8\nT2|2026-05-06|1|194|8|||Mark|Date|Released|Easting|Northing\nT3|2026-"
    "05-06|1|43|8|||Pink|2026-05-04|100000|0|0\n"
    "T1|2026-05-07|1|157|8\nT2|2026-05-07|1|122|8\nT3|2026-05-07|1|45|8";

std::vector<Parameter> study_parameters() {
  return {log_argument(), options_argument(),
          arg::ranges("records",
                      "The register with each trap's place, and the release log with each "
                      "release's mark, date, place and number.")};
}

std::vector<Option> study_options() {
  return with_trap_options(
      {{"mark", "The one mark to fit. Without it: all together."},
       {"mark_column", "The heading of the log's column of marks, if it is not found."},
       {"view", "The rows of MRR_CATCHES.", "traps", {"traps", "releases", "days", "distances"}}});
}

traps::MarkedLog marked_log_of(const Call& call) {
  const traps::Settings settings = settings_of(call);
  const Options options = call.options();
  return read_marked_log(detected(call, settings), settings, options.cell("mark").spelled(),
                         options.cell("mark_column").spelled(), call.workbook());
}

Message drift_in_words(const Place& drift) {
  const std::array ways{Message("east"),       Message("north-east"), Message("north"),
                        Message("north-west"), Message("west"),       Message("south-west"),
                        Message("south"),      Message("south-east")};
  const auto way = static_cast<std::size_t>(
      std::lround(4 * std::atan2(drift.y, drift.x) / std::numbers::pi) + 8);
  return Message(
      "they moved {0} m a day, towards the {1}, and distances are from their moving middle",
      std::round(std::hypot(drift.x, drift.y)), ways.at(way % ways.size()));
}

/// Formulas look for the first words of each, so those are the same in every language.
std::vector<Message> warnings_of(const traps::MarkedLog& marked, const ReleaseStudy& study) {
  std::vector<Message> all;
  if (study.too_near)
    all.emplace_back(
        "{0}: {1}", "too near",
        Message("many insects passed the farthest trap, so leaving is hard to tell from dying"));
  if (study.too_short)
    all.emplace_back("{0}: {1}", "too short",
                     Message("the study ended before most insects had died"));
  if (study.drift) all.emplace_back("{0}: {1}", "drift", drift_in_words(*study.drift));
  if (!marked.unplaced.empty())
    all.emplace_back("{0}: {1}", "left out",
                     Message("traps with no place: {0}", excerpt(joined(marked.unplaced))));
  if (!marked.unreleased.empty())
    all.emplace_back("{0}: {1}", "left out",
                     Message("counts with no release: {0}", excerpt(joined(marked.unreleased))));
  for (const Message& doubt : marked.doubts) all.emplace_back("{0}: {1}", "doubt", doubt);
  return all;
}

Result study_table(const Call& call) {
  const traps::MarkedLog marked = marked_log_of(call);
  const ReleaseStudy study =
      release_study(marked.releases, marked.readings, marked.log.settings.confidence);
  const std::vector<Message> warnings = warnings_of(marked, study);
  Grid table = call.table();
  const auto add = [&](const char* name, const StudyFigure& one, const Message& own,
                       bool is_fitted = true) {
    std::vector<Message> parts = is_fitted ? warnings : std::vector<Message>();
    parts.push_back(own);
    table.add_row({name, one.estimate, one.low, one.high,
                   call.in_its_language(table.rows() == 1 ? with_basis_of_log(marked.log, parts)
                                                          : traps::in_a_row(parts, "{0}; {1}"))});
  };
  add("daily_survival", study.daily_survival, Message("marks: {0}", excerpt(joined(marked.marks))));
  add("life_expectancy", study.life_expectancy, Message("in days"));
  add("diffusion", study.diffusion, Message("in m² a day"));
  add("mean_distance", study.mean_distance, Message("in metres, over the study's days"));
  add("radius_90", study.radius_90, Message("in metres, over the study's days"));
  add("recaptured", study.recaptured, Message("share of those released"), false);
  add("wild_per_hectare", study.wild_per_hectare,
      Message("if wild and marked insects are equally easy to trap"));
  add("ratio", study.ratio, Message("marked per wild insect in the traps"), false);
  return table;
}

Function study_entry() {
  return {
      .name = "MRR_STUDY",
      .summary =
          "Survival, movement and the wild population, from the records of a "
          "mark-release-recapture study.",
      .parameters = study_parameters(),
      .options = study_options(),
      .columns =
          {{"quantity", "What the row estimates. The method below lists them."},
           {"estimate", "Empty if the catches do not give it."},
           {"low", "Its lower limit."},
           {"high", "Its upper limit. It is empty if there is none."},
           {"basis",
            "Its unit, and what it rests on. `too near`, `too short`, `drift`, `left out`, `doubt` "
            "and `check` are warnings."}},
      .method =
          "The release log names the marks, under a heading such as Mark or Colour. The log has "
          "them in one column, or has a column for each. "
          "Unmarked insects are `wild`, or have a blank mark. With no marks, the log's sterile "
          "count is used. "
          "Places are in degrees, or in metres on a plane. Males are counted, unless you give "
          "`sex`.\n\n"
          "| Quantity | Is |\n|---|---|\n"
          "| `daily_survival` | s. Insects that the traps remove count as dead |\n"
          "| `life_expectancy` | −1 / ln s, in days |\n"
          "| `diffusion` | D, in m² a day |\n"
          "| `mean_distance`, `radius_90` | The mean distance of the living insects, and the "
          "radius that holds 90%, over the study's days |\n"
          "| `recaptured` | The share of those released. Its limits are exact binomial ones |\n"
          "| `wild_per_hectare` | The wild catch per trap-day, over a |\n"
          "| `ratio` | Marked per wild insect in the traps, after the first release |\n\n"
          "A trap at distance r catches a × N × sᵗ × exp(−r² / 4Dt) / 4πDt on day t after a "
          "release of N. "
          "A Poisson regression fits a, s and D to the sum of that over each reading's days. "
          "A drift in one direction is added if it is both clear and large. "
          "The limits come from leaving out each trap and each date in turn, so they allow for "
          "good traps and bad weather.\n\n"
          "Insects were simulated one by one in 300 studies: read daily, read every third day, and "
          "with uneven traps and weather. "
          "The 95% limits of the survival, the diffusion and the wild population each held the "
          "truth in 90% to 100% of the studies of each kind.",
      .advice =
          "List every reading, the empty ones too. Set traps well beyond where most insects go, "
          "and trap until few are left. The model assumes even ground: a hedge or a village that "
          "holds the insects makes D too low. Each day's catch is put at the time of its reading. "
          "If the insects are caught all day, D can be a quarter too low. Many insects fly far on "
          "their first day and then settle, which also makes the survival too high. Compare the "
          "curves of MRR_CATCHES with the catches. If released males are harder to trap than wild "
          "ones, the wild population comes out too high.",
      .source = "Guideline 4.1.2, 6.1.2, 6.1.3",
      .search_words = "MRR, colour, dust, dye, flight range, how far they fly, how long they live",
      .examples = {{R"(=SIT_PICK(MRR_STUDY(A1:E10;"";H1:J4;H6:L7);"estimate";"daily_survival"))",
                    "0.80", "Invented catches of insects of which a fifth die each day.",
                    small_study}},
      .compute = study_table};
}

/// Some recaptures, added up.
struct CatchRow {
  Cell name;
  Cell east = {};
  Cell north = {};
  double readings = 0;
  double days = 0;
  double distance = 0;
  double trap_days = 0;
  double caught = 0;
  double expected = 0;
};

Result catches_table(const Call& call) {
  enum class View { traps, releases, days, distances };
  const auto view = call.options().choice<View>("view");
  const traps::MarkedLog marked = marked_log_of(call);
  Grid table = call.table();
  if (view == View::releases) {
    for (const StudyRelease& one : marked.releases)
      table.add_row({marked.marks[one.mark], one.place.x, one.place.y, {}, {}, {}, {}, {}});
    return table;
  }
  const ReleaseStudy study = release_study(marked.releases, marked.readings);
  constexpr double rings = 12;
  const double width =
      std::ranges::max(study.recaptures, {}, &Recapture::distance).distance / rings;
  std::map<double, CatchRow> rows;
  for (const Recapture& one : study.recaptures) {
    const StudyReading& reading = marked.readings[one.reading];
    const double key = view == View::traps  ? static_cast<double>(reading.trap)
                       : view == View::days ? one.days
                                            : std::ceil(one.distance / width);
    CatchRow& row = rows[key];
    if (view == View::traps && row.readings == 0)
      row = {marked.traps[reading.trap], reading.place.x, reading.place.y};
    ++row.readings;
    row.days += one.days;
    row.distance += one.distance;
    row.trap_days += reading.days * reading.traps;
    row.caught += one.caught;
    row.expected += one.expected;
  }
  for (const auto& [key, row] : rows) {
    table.add_row({row.name, row.east, row.north, row.days / row.readings,
                   row.distance / row.readings, row.caught, row.caught / row.trap_days,
                   row.expected / row.trap_days});
  }
  return table;
}

Function catches_entry() {
  return {.name = "MRR_CATCHES",
          .summary =
              "A study's recaptures by trap, day or distance, beside those that MRR_STUDY expects, "
              "for maps and charts.",
          .parameters = study_parameters(),
          .options = study_options(),
          .columns = {{"name", "The trap, or the release's mark."},
                      {"east", "Its place, in metres from the first release."},
                      {"north", "The same."},
                      {"day", "The mean days since the mark's latest release."},
                      {"distance", "The mean metres from it. `view=distances` has twelve rings."},
                      {"caught", "Marked insects."},
                      {"caught_ftd", "The same per trap per day, for one mark on average."},
                      {"expected_ftd", "What the fitted model expects."}},
          .advice =
              "If the catches lie on one side of the expected curve for several days or rings in a "
              "row, the model does not describe your insects.",
          .examples = {{R"(=SIT_PICK(MRR_CATCHES(A1:E10;"view=days";H1:J4;H6:L7);"caught"))", "932",
                        "The invented catches of the first day.", small_study}},
          .compute = catches_table};
}

}  // namespace

std::vector<Function> release_studies() { return {study_entry(), catches_entry()}; }

}  // namespace sitcalc::subjects
