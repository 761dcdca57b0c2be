#include "sitcalc/degree_days.hpp"

#include "sheet/call.hpp"
#include "sheet/functions/subjects.hpp"

namespace sitcalc::subjects {
namespace {

Function degree_days_entry() {
  return {
      .name = "DEGREE_DAYS",
      .summary =
          "Degree-days of one day, or their sum over consecutive days, from minimum and maximum "
          "temperatures.",
      .parameters =
          {arg::range("tmin", "The day's minimum, or a range of daily minima with no gaps."),
           arg::range("tmax", "The day's maximum, or the matching range of maxima."),
           arg::number(
               "base",
               "The temperature at which development starts, on the same scale (°C or °F)."),
           arg::optional_number("upper", "The upper threshold of development. Default: none."),
           arg::choice("method",
                       {"sine", "triangle", "double_sine", "double_triangle", "average", "hourly"},
                       "The day's temperature curve."),
           arg::choice("cutoff", {"horizontal", "vertical", "intermediate"},
                       "Above upper, development holds its speed, stops or slows.")},
      .method =
          "The area between the day's temperature curve and `base`.\n\n"
          "- `sine` and `triangle` run from the day's minimum to its maximum and back.\n"
          "- `double_sine` and `double_triangle` come back to the next day's minimum. The last day "
          "uses its own.\n"
          "- `average` holds the mean of the two all day.\n"
          "- `hourly` takes Campbell and Norman's curve at hours 1 to 24.\n\n"
          "Above `upper`, `horizontal` counts the temperature as `upper`, `vertical` counts "
          "nothing, and `intermediate` takes the excess off again, but never goes below "
          "`vertical`.",
      .advice =
          "Use the method, thresholds and scale with which the species' requirement was published: "
          "the same weather gives 1.8 times as many degree-days in °F as in °C. A gap inside the "
          "series is an error, because skipping it would undercount. Calc passes a single blank "
          "cell as 0, so when you fill down a day per row, guard the formula: "
          "`=IF(COUNT(B2:C2)=2;DEGREE_DAYS(B2;C2;10);\"\")`.",
      .source = "Guideline 5.2.1, eq. 40 to 42",
      .examples = {{"=DEGREE_DAYS(5;12;8)", "1.38",
                    "The guideline's day, for which its look-up table gives 1.372."},
                   {"=DEGREE_DAYS({12;14};{24;30};10;;\"average\")", "20",
                    "Two days, with means of 18 and 22."}},
      .compute = [](const Call& call) -> Result {
        const DegreeDayModel model{call.number("base"), call.maybe_number("upper"),
                                   call.choice<DayCurve>("method"), call.choice<Cutoff>("cutoff")};
        const auto days = unbroken_rows({call.range("tmin"), call.range("tmax")});
        return sitcalc::degree_days(days[0], days[1], model);
      }};
}

}  // namespace

Subject degree_days() {
  return {"degree-days",
          "Degree-days",
          "When a stage or a life cycle ends, from the heat that the insect has had.",
          {degree_days_entry()}};
}

}  // namespace sitcalc::subjects
