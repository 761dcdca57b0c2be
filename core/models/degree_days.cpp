#include "sitcalc/degree_days.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <numeric>
#include <string_view>

#include "models/checks.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

using std::numbers::pi;

struct Day {
  double tmin;
  double tmax;
  double previous_tmax;
  double next_tmin;
};

/// How a day stands above a temperature: its mean excess, and the share of the day spent there.
struct Warmth {
  double excess = 0;
  double share = 0;
};

Warmth steady(double temperature, double threshold) {
  return temperature > threshold ? Warmth{temperature - threshold, 1} : Warmth{};
}

Warmth wave(bool sine, double from, double to, double threshold) {
  const auto [low, high] = std::minmax(from, to);
  const double middle = (low + high) / 2;
  if (threshold >= high) return {};
  if (threshold <= low) return {middle - threshold, 1};
  const double reach = (high - threshold) / (high - low);
  if (!sine) return {reach * (high - threshold) / 2, reach};
  const double angle = std::acos(1 - 2 * reach);
  const double excess = ((middle - threshold) * angle + (high - middle) * std::sin(angle)) / pi;
  return {std::max(0.0, excess), angle / pi};
}

/// Guideline eq. 41 and 42.
double temperature_at(double hour, const Day& day) {
  const double phase = hour * pi / 12;
  const double weight = 0.44 - 0.46 * std::sin(phase + 0.9) + 0.11 * std::sin(2 * phase + 0.9);
  const double high = hour <= 5 ? day.previous_tmax : day.tmax;
  const double low = hour <= 14 ? day.tmin : day.next_tmin;
  return low + weight * (high - low);
}

Warmth by_the_hour(const Day& day, double threshold) {
  Warmth sum;
  for (int hour = 1; hour <= 24; ++hour) {
    const Warmth now = steady(temperature_at(hour, day), threshold);
    sum.excess += now.excess;
    sum.share += now.share;
  }
  return {sum.excess / 24, sum.share / 24};
}

Warmth warmth(const Day& day, DayCurve curve, double threshold) {
  if (curve == DayCurve::average) return steady((day.tmin + day.tmax) / 2, threshold);
  if (curve == DayCurve::hourly) return by_the_hour(day, threshold);
  const bool sine = curve == DayCurve::sine || curve == DayCurve::double_sine;
  const Warmth rise = wave(sine, day.tmin, day.tmax, threshold);
  if (curve == DayCurve::sine || curve == DayCurve::triangle) return rise;
  const Warmth fall = wave(sine, day.tmax, day.next_tmin, threshold);
  return {(rise.excess + fall.excess) / 2, (rise.share + fall.share) / 2};
}

double heat_of(const Day& day, const DegreeDayModel& model) {
  const double above_base = warmth(day, model.method, model.base).excess;
  if (!model.upper) return above_base;
  const Warmth too_hot = warmth(day, model.method, *model.upper);
  const double horizontal = above_base - too_hot.excess;
  if (model.cutoff == Cutoff::horizontal) return horizontal;
  const double vertical = std::max(0.0, horizontal - (*model.upper - model.base) * too_hot.share);
  return model.cutoff == Cutoff::vertical ? vertical
                                          : std::max(horizontal - too_hot.excess, vertical);
}

/// Weather stations write −999 or 9999 for a missing reading, which would pass for weather.
void require_temperature(std::string_view name, double value) {
  constexpr double beyond_any_scale = 460;
  require_finite(name, value);
  if (std::abs(value) > beyond_any_scale) {
    throw DomainError(
        "{0} has the value {1}, which is no air temperature. If it stands for a missing reading, "
        "clear the cell.",
        name, value);
  }
}

}  // namespace

std::vector<double> daily_degree_days(std::span<const double> tmin, std::span<const double> tmax,
                                      const DegreeDayModel& model) {
  require_same_size("tmin", tmin.size(), "tmax", tmax.size());
  require_size_within("tmin", tmin.size(), limits::steps);
  require_finite("base", model.base);
  if (model.upper) require_above("upper", *model.upper, "base", model.base);
  std::vector<double> heat(tmin.size());
  for (std::size_t i = 0; i < heat.size(); ++i) {
    require_temperature("tmin", tmin[i]);
    require_temperature("tmax", tmax[i]);
    if (tmin[i] > tmax[i]) {
      throw DomainError(
          "On day {0} tmin is {1}, above that day's tmax of {2}. Check that the two are not "
          "swapped.",
          i + 1, tmin[i], tmax[i]);
    }
    const Day day{tmin[i], tmax[i], tmax[i > 0 ? i - 1 : i], tmin[i + 1 < heat.size() ? i + 1 : i]};
    heat[i] = heat_of(day, model);
  }
  return heat;
}

double degree_days(std::span<const double> tmin, std::span<const double> tmax,
                   const DegreeDayModel& model) {
  const std::vector<double> heat = daily_degree_days(tmin, tmax, model);
  return finite_result(std::accumulate(heat.begin(), heat.end(), 0.0));
}

}  // namespace sitcalc
