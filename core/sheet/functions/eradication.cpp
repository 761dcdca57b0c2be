#include "sitcalc/eradication.hpp"

#include "sheet/call.hpp"
#include "sheet/functions/subjects.hpp"
#include "sitcalc/buffers.hpp"

namespace sitcalc::subjects {
namespace {

Function buffer_width_entry() {
  return {
      .name = "BUFFER_WIDTH",
      .summary = "Width of the treated buffer that keeps an invading pest out of a core area.",
      .parameters =
          {arg::number("diffusion",
                       "The diffusion coefficient, such as km² a day. The width is then in km."),
           arg::number("death",
                       "Instantaneous death rate in the buffer, control included, in the same unit "
                       "of time."),
           arg::number("birth",
                       "Instantaneous birth rate with no sterile males, in the same unit of time."),
           arg::number("fraction", 1e-6,
                       "The share of the outside density that may reach the core."),
           arg::number("fertility", 1,
                       "The share of matings that stay fertile under releases in the buffer.")},
      .method =
          "−ln(fraction) × √(diffusion / (death − birth × fertility)). It is `#NUM!` unless deaths "
          "outweigh births in the buffer.",
      .advice =
          "It assumes random movement, and control that is even and has run for a long time. "
          "Insects that fly straight, or are carried by wind or in fruit, need a wider buffer. A "
          "daily survival s is a death rate of −ln(s).",
      .source = "Guideline 11.1, eq. 80",
      .examples = {{"=BUFFER_WIDTH(0.29;0.1;0.02)", "26.3",
                    "In km, for the guideline's tsetse (0.29 km² a day) and invented rates: 13.8 × "
                    "√(0.29 / 0.08)."}},
      .compute = [](const Call& call) -> Result {
        return buffer_width({.diffusion = call.number("diffusion"),
                             .death = call.number("death"),
                             .birth = call.number("birth"),
                             .fertility = call.number("fertility")},
                            call.number("fraction"));
      }};
}

Function traps_required_entry() {
  return {.name = "TRAPS_REQUIRED",
          .summary =
              "Traps that must all catch nothing before an area can be declared free of the pest.",
          .parameters =
              {arg::number("days", "Days for which each trap runs."),
               arg::number("efficiency",
                           "Daily chance that one trap catches a given insect in its km², or other "
                           "unit of area."),
               arg::number(
                   "density",
                   "The lowest density that must not be missed, in insects per that unit of area."),
               arg::number("risk", 0.01,
                           "The accepted chance of catching nothing although the pest is there.")},
          .method = "−ln(risk) / (days × efficiency × density), rounded up.",
          .advice =
              "Empty traps rule out only the density that you name, and only if survivors are "
              "spread at random. The number does not grow with the area, but a large area is "
              "likelier to hide pockets that need traps of their own. Use a low figure for the "
              "efficiency if it has not been measured.",
          .source = "Guideline 12.1.5, eq. 91",
          .examples = {{"=TRAPS_REQUIRED(30;0.01;0.1)", "154",
                        "A month's trapping for one insect in 10 km²: 4.605 / 0.03, rounded up."}},
          .compute = [](const Call& call) -> Result {
            return traps_required(
                {call.number("days"), call.number("efficiency"), call.number("density")},
                call.number("risk"));
          }};
}

}  // namespace

Subject eradication() {
  return {"eradication",
          "Buffers and eradication",
          "Keeping the pest out, and showing that it is gone.",
          {buffer_width_entry(), traps_required_entry()}};
}

}  // namespace sitcalc::subjects
