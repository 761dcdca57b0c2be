#include <algorithm>
#include <array>

#include "cells/text.hpp"
#include "cells/vocabulary.hpp"
#include "models/checks.hpp"
#include "sheet/call.hpp"
#include "sheet/functions/subjects.hpp"
#include "sheet/weather_ranges.hpp"
#include "sitcalc/error.hpp"
#include "sitcalc/places.hpp"

namespace sitcalc::subjects {
namespace {

constexpr std::array<std::string_view, 2> unit_names{"degrees", "plane"};

Parameter x_argument() {
  return arg::range("x", "Each one's longitude, or its easting on a plane.");
}
Parameter y_argument() { return arg::range("y", "Each one's latitude, or its northing."); }
Parameter trap_values() {
  return arg::range(
      "values",
      "Each trap's FTD, or its catch over equal days. Leave one that was not read blank.");
}

Parameter units_argument() {
  return {.name = "units",
          .help =
              "Of x and y. With degrees, distances are in metres. On a plane they are in the unit "
              "of x and y. 0, 0 in degrees is no fix.",
          .takes = Takes::text,
          .choices = {unit_names.begin(), unit_names.end()}};
}

Units units_of(const Call& call) {
  return static_cast<Units>(choose("units", call.cell("units"), unit_names));
}

std::vector<Place> places_of(const std::vector<double>& x, const std::vector<double>& y) {
  std::vector<Place> places(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) places[i] = {x[i], y[i]};
  return places;
}

/// 0, 0 in degrees is what a receiver writes when it has no fix.
bool has_no_fix(const Place& place, Units units) {
  return units == Units::degrees && place.x == 0 && place.y == 0;
}

/// Each trap's x, y and value. One with no fix is as if it had no coordinates.
std::vector<Series> traps_on_map(const Call& call, Units units) {
  std::vector<Series> series =
      side_by_side({call.range("x"), call.range("y"), call.range("values")});
  for (std::size_t i = 0; i < series[0].size(); ++i) {
    if (has_no_fix({series[0][i].value_or(1), series[1][i].value_or(1)}, units))
      series[0][i].reset();
  }
  // Among values of 0 or more, -99 is a code for a trap that was not read.
  const auto is_code = [](std::optional<double> one) {
    const double value = one.value_or(0);
    return value == -99 || value == -999 || value == -9999;
  };
  if (std::ranges::all_of(series[2],
                          [&](auto one) { return one.value_or(0) >= 0 || is_code(one); }))
    std::ranges::replace_if(series[2], is_code, std::nullopt);
  return series;
}

Result spots_table(const Call& call) {
  const Units units = units_of(call);
  const auto series = traps_on_map(call, units);
  const auto rows = complete_rows(series);
  const std::vector<std::size_t> numbers = complete_row_numbers(series);
  constexpr std::array classes{"neither", "hot", "cold"};
  Grid table = call.table();
  for (const SpotTest& spot : hot_spots(places_of(rows[0], rows[1]), rows[2], call.number("radius"),
                                        units, call.number("alpha"))) {
    table.add_row({numbers[table.rows() - 1], spot.neighbours, spot.z, spot.p_value, spot.q_value,
                   classes.at(static_cast<std::size_t>(spot.heat))});
  }
  return table;
}

Function spots_entry() {
  return {
      .name = "HOT_SPOTS",
      .summary =
          "The traps around which catches are higher or lower than chance explains. It is rough "
          "when nearly all catches are zero.",
      .parameters = {x_argument(), y_argument(), trap_values(),
                     arg::number("radius",
                                 "Traps within this distance are neighbours. Aim for about eight."),
                     units_argument(),
                     arg::number("alpha", 0.05, "The share of false spots that you accept.")},
      .columns =
          {{"row",
            "The trap's row, counting from below the heading. A row with a blank is left out."},
           {"neighbours", "The traps within the radius, itself too."},
           {"z", "Empty if all the values are alike, or if every trap is its neighbour."},
           {"p_value", "Two-sided, for this trap alone."},
           {"q_value", "The same, allowing for the number of traps tested."},
           {"class", "`hot` or `cold` if q is at most `alpha`, else `neither`."}},
      .method =
          "Getis and Ord's Gi*: z = (Σ neighbours' values − w × mean) / (s × √(w (n − w) / (n − "
          "1))), for w neighbours among n traps whose standard deviation is s. q is Benjamini and "
          "Hochberg's. Degrees are taken on a sphere of radius 6,371,008.8 m.\n\n"
          "Of 500 simulated maps of 100 traps with no pattern, 4% had a hot spot with random "
          "catches of 5 a trap. With catches clumped at k = 0.5, 20% had one, and 2% when the "
          "values were LN(1 + catch).",
      .advice =
          "Use it to choose where to spray, sample fruit or release more. Give one row for each "
          "trap, as TRAP_TOTALS has. Choose the radius before "
          "you look. One very large catch makes all its neighbours hot, even empty ones, so give "
          "LN(1 + catch) for clumped counts. When nearly all catches are zero p is far too small, "
          "and a single fly can make a hot spot: look at the finds themselves.",
      .source = "Guideline 3.4, 4.2.2",
      .search_words = "hotspot, focus, cluster, where is the pest, map",
      .examples =
          {{R"(=SIT_PICK(HOT_SPOTS({0;1;2;3;4;5};{0;0;0;0;0;0};{9;9;0;0;0;0};1;"plane");"z"))",
            "2.236", "The first trap and its neighbour hold the whole catch."}},
      .compute = spots_table};
}

Function catch_entry() {
  return {
      .name = "CATCH_AT",
      .summary = "The catch to expect at a place that has no trap, from the traps around it.",
      .parameters = {x_argument(), y_argument(), trap_values(),
                     arg::number("at_x", "The place's x."), arg::number("at_y", "The place's y."),
                     units_argument(),
                     arg::number("power", 2, "The higher it is, the more the nearest traps count."),
                     arg::optional_number(
                         "nearest", "Use only so many of the nearest traps. Without it: all.")},
      .method =
          "The mean of the values, each weighted by 1 / distance to the `power`. At a trap it is "
          "that trap's own value. Traps that tie for the last of the `nearest` all count.",
      .advice =
          "Fill it over a grid of cells and give them a colour scale, for a map. It never goes "
          "above the highest catch, knows nothing of hosts or barriers, and far from every trap it "
          "tends to the overall mean, not to zero.",
      .source = "Guideline 4.2.2, 7.1.2",
      .search_words = "interpolate, between traps",
      .examples = {{R"(=CATCH_AT({0;300};{0;0};{10;0};100;0;"plane"))", "8",
                    "The nearer trap has four times the weight."}},
      .compute = [](const Call& call) -> Result {
        const Units units = units_of(call);
        const auto rows = complete_rows(traps_on_map(call, units));
        return catch_at(places_of(rows[0], rows[1]), rows[2],
                        {call.number("at_x"), call.number("at_y")}, units, call.number("power"),
                        call.maybe_number("nearest"));
      }};
}

/// For each of so many rows below the heading: whether its stage shows that the pest breeds.
std::vector<bool> breeding_in(const Call& call, std::span<const std::size_t> rows,
                              const Series& counts) {
  std::vector<bool> breeding(rows.size());
  if (!call.has("stages")) return breeding;
  const Range stages = call.range("stages");
  require_row_or_column(stages);
  const auto flies = call.range("flies").grid.cells();
  require_same_size("flies", flies.size(), "stages", stages.grid.cells().size());
  const std::size_t headings = flies.size() - counts.size();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Cell& stage = stages.grid.cells()[headings + rows[i] - 1];
    // Calc passes a single blank cell as 0.
    const std::string text = stage == Cell(0) ? "" : stage.spelled();
    const std::vector<Word> words = words_of(text);
    const bool is_mated = has_term(text, Term::mated);
    using enum Meaning;
    // To pass over a word that is not known could hide an outbreak.
    const std::string key = folded(text);
    const bool is_young =
        has_word(words, {eggs, larvae}) || key == "l1" || key == "l2" || key == "l3";
    const bool is_known = is_mated || is_young ||
                          (has_term(text, Term::unmated) && has_word(words, {female, male})) ||
                          is_wholly(words, {adult, male, female, fed, wild, insect, negation});
    if (!is_known || (is_young && has_word(words, no))) {
      throw InputError(
          "A find has the stage \"{0}\". Enter adult, male, female, mated female, egg, larva or "
          "pupa.",
          excerpt(text));
    }
    breeding[i] = is_young || (is_mated && !has_word(words, {negation, no, male}));
  }
  return breeding;
}

Result trigger_table(const Call& call) {
  const TriggerRule rule{call.number("count"), call.number("radius"), call.number("days"),
                         units_of(call)};
  const Grid dates = day_numbers(call.range("dates"));
  const auto series = side_by_side(
      {{"dates", dates, call.workbook()}, call.range("x"), call.range("y"), call.range("flies")});
  const auto rows = complete_rows(series);
  const std::vector<std::size_t> numbers = complete_row_numbers(series);
  std::vector<Find> finds;
  const std::vector<bool> breeding = breeding_in(call, numbers, series[3]);
  for (std::size_t i = 0; i < numbers.size(); ++i)
    finds.push_back(
        {day_of(rows[0][i], call.workbook()), {rows[1][i], rows[2][i]}, rows[3][i], breeding[i]});
  for (std::size_t i = 0; i < finds.size(); ++i) {
    // To leave it out could hide an outbreak.
    if (rows[3][i] > 0 && has_no_fix({rows[1][i], rows[2][i]}, rule.units))
      throw InputError(
          "The find in row {0} is at 0, 0, which means that the receiver had no fix. Enter its "
          "place.",
          numbers[i]);
  }
  Grid table = call.table();
  for (const TriggerState& state : outbreak_trigger(finds, rule)) {
    table.add_row({numbers[state.find], rows[0][state.find], state.flies,
                   day_number(state.first_date, call.workbook()), state.triggered ? "yes" : "no",
                   breeding[state.find] ? "stage"
                   : state.triggered    ? "count"
                                        : "",
                   numbers[state.centre]});
  }
  return table;
}

Function trigger_entry() {
  return {
      .name = "OUTBREAK_TRIGGER",
      .summary =
          "Whether the finds meet your authority's rule for an outbreak: so many flies within a "
          "radius and a number of days.",
      .parameters = {arg::range("dates", "The date of each find."), x_argument(), y_argument(),
                     arg::range("flies", "The wild flies in each."),
                     arg::number("count", "The flies that make an outbreak."),
                     arg::number("radius", "The radius of the circle that they must lie in."),
                     arg::number(
                         "days",
                         "The days that they must fall in, counting the first and the last."),
                     units_argument(),
                     arg::optional_range("stages",
                                         "Each find's stage. An egg, a larva, a pupa or a mated "
                                         "female is an outbreak by itself.")},
      .columns = {{"row",
                   "The find's row, counting from below the heading. A row with a blank or with no "
                   "fly is left out."},
                  {"date", "Its date. The table is in this order."},
                  {"flies", "The most in any circle that holds it."},
                  {"first_date", "The earliest find in such a circle."},
                  {"triggered",
                   "`yes` from `count` flies on, or for a stage that shows breeding. Else `no`.",
                   true},
                  {"reason", "`stage` or `count`, if it is triggered."},
                  {"centre", "The row of the find on which the fullest circle is centred."}},
      .method =
          "For each find, take the finds of the `days` that end on its date. Of the circles that "
          "are centred on one of them and hold this find, take the fullest.",
      .advice =
          "No rule is a default, since each authority has its own. Two finds 14 days apart span 15 "
          "days. Give `stages` only if your rule has them. A find with no coordinates is left out, "
          "so see that every find has its row.",
      .source = "Guideline 12.1",
      .search_words = "outbreak, found a fly or larva, incursion, detection, start a quarantine",
      .examples =
          {{R"(=SIT_PICK(OUTBREAK_TRIGGER({46090;46097};{0;600};{0;0};{1;2};3;1000;14;"plane");"triggered";-1))",
            "yes", "Three flies, 600 m and a week apart."}},
      .compute = trigger_table};
}

Result capture_table(const Call& call) {
  const auto rows = complete_rows(
      side_by_side_or_one({call.range("x"), call.range("y")}, call.range("attraction")));
  std::vector<LureTrap> traps;
  for (std::size_t i = 0; i < rows[0].size(); ++i)
    traps.push_back({{rows[0][i], rows[1][i]}, rows[2][i]});
  if (call.has("at_x") != call.has("at_y"))
    throw InputError("Give both at_x and at_y, or neither.");
  std::optional<Place> outbreak;
  if (call.has("at_x")) outbreak = {call.number("at_x"), call.number("at_y")};
  Grid table = call.table();
  for (const double escape :
       grid_escape(traps, call.number("diffusion"), call.number("days"), outbreak,
                   call.number("survival"), call.choice<GridMethod>("method")))
    table.add_row({table.rows(), escape, 1 - escape});
  return table;
}

Function capture_entry() {
  return {
      .name = "GRID_CAPTURE",
      .summary =
          "The chance that a grid of traps has caught one fly of an outbreak, day by day. "
          "Places are on a plane, not in degrees.",
      .parameters =
          {arg::range("x", "Each trap's easting, for example in metres."),
           arg::range("y", "Its northing."),
           arg::range("attraction",
                      "1 over the distance at which a trap takes 65% of the flies in "
                      "a day. One number, or one for each trap."),
           arg::number("diffusion", "The flies' diffusion coefficient, for example in m² a day."),
           arg::number("days", "The days to follow."),
           arg::optional_number("at_x", "The outbreak's x. Without it: anywhere among the traps."),
           arg::optional_number("at_y", "The outbreak's y."),
           arg::number("survival", 1, "The flies' daily survival."),
           arg::choice("method", {"trapgrid", "walk"},
                       "With walk, a trap uses up the flies near it, as a real one does.")},
      .columns = {{"day", "From 1."},
                  {"escape", "The chance that one average fly has not been caught."},
                  {"capture", "1 − `escape`."}},
      .method =
          "A trap at distance d takes a fly with chance 1 / cosh(attraction × d) a day, and traps "
          "act independently. "
          "A fly is alive on day t with chance survivalᵗ. With no place given, the result is "
          "averaged over the traps' bounding rectangle. "
          "It is worked out on a lattice, with no random numbers.\n\n"
          "- `trapgrid`: TrapGrid's model. On day t the flies lie normally about the outbreak, "
          "with variance 2 × diffusion × t on each axis, however many were caught. It is right to "
          "0.5%, or to 0.0005 if that is more.\n"
          "- `walk`: each day a fly takes a normal step of variance 2 × diffusion, and may then be "
          "caught. It was within 0.01 of 40,000 simulated flies, in each of 12 cases.",
      .advice =
          "**For a declaration, use `walk` and the flies' real survival.** `trapgrid` with no "
          "deaths can give three times the true chance. It is the chance for one fly: n flies give "
          "1 − escapeⁿ if the outbreak's place is given, and less than that if it is averaged. "
          "Every fly answers the lure here, so real grids catch less. For a single row of traps "
          "the rectangle is a line, which flatters them.",
      .source = "Guideline 4.2.2; Manoukis, Hall and Geib (2014)",
      .search_words = "trap spacing, how far apart, trap density, lure, sensitivity of the network",
      .examples = {{R"(=SIT_PICK(GRID_CAPTURE(0;0;0.1;0;2;10;0);"capture";-1))", "0.876",
                    "A fly that stays 10 m from the trap: 65% on each of two days."}},
      .compute = capture_table};
}

}  // namespace

Subject maps() {
  return {"maps",
          "Maps and outbreaks",
          "Where the pest is, from the traps' coordinates. TRAP_TOTALS gives each trap's place and "
          "catch.",
          {spots_entry(), catch_entry(), trigger_entry(), capture_entry()}};
}

}  // namespace sitcalc::subjects
