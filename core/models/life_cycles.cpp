#include <algorithm>

#include "models/checks.hpp"
#include "models/iso_date.hpp"
#include "sitcalc/error.hpp"
#include "sitcalc/weather.hpp"

namespace sitcalc {
namespace {

constexpr std::chrono::days longest_forecast(caps::forecast_years * 1461 / 4);

/// An insect's way through its stages, a day at a time.
class Development {
 public:
  Development(std::span<const Stage> stages, std::chrono::sys_days start, double cycles)
      : stages_(stages), date_(start) {
    require_size_within("stages", stages.size(), caps::classes);
    count_ = require_whole("cycles", cycles, 1, caps::classes) * stages.size();
    require_at_most("cycles × stages", static_cast<double>(count_), "the limit", caps::stage_ends);
    for (const Stage& one : stages) require_not_negative("the degree-days needed", one.degree_days);
    if (count_ > 0) needed_ = stage().degree_days;
  }

  [[nodiscard]] bool is_over() const { return ends_.size() == count_; }
  [[nodiscard]] std::chrono::sys_days date() const { return date_; }
  [[nodiscard]] const Stage& stage() const { return stages_[ends_.size() % stages_.size()]; }
  [[nodiscard]] const std::vector<std::chrono::sys_days>& ends() const { return ends_; }

  /// Lives through today, in the weather of that day.
  void live_a_day(const WeatherRecord& weather, std::chrono::sys_days day) {
    constexpr double noise = 1e-9;
    for (double day_left = 1; !is_over();) {
      const double heat = weather.degree_days_on(day, stage().model);
      if (heat * day_left < needed_ - noise) {
        needed_ -= heat * day_left;
        break;
      }
      if (heat > 0) day_left = std::max(0.0, day_left - needed_ / heat);
      ends_.push_back(date_);
      needed_ = stage().degree_days;
    }
    date_ += std::chrono::days(1);
  }

  void live_until(const WeatherRecord& weather, std::chrono::sys_days last) {
    while (!is_over() && date_ <= last) live_a_day(weather, date_);
  }

 private:
  std::span<const Stage> stages_;
  std::chrono::sys_days date_;
  std::size_t count_ = 0;
  double needed_ = 0;
  std::vector<std::chrono::sys_days> ends_;
};

/// The same calendar day in each year of the record.
std::vector<std::chrono::sys_days> days_like(std::chrono::year_month_day date,
                                             const WeatherRecord& weather) {
  using std::chrono::year_month_day;
  std::vector<std::chrono::sys_days> alike;
  for (auto year = year_month_day(weather.first()).year();
       year <= year_month_day(weather.last()).year(); ++year) {
    const year_month_day day = year / date.month() / date.day();
    alike.emplace_back(day.ok() ? day : year / std::chrono::February / 28);
  }
  return alike;
}

}  // namespace

std::vector<std::chrono::sys_days> stage_ends(const WeatherRecord& weather,
                                              std::span<const Stage> stages,
                                              std::chrono::sys_days start, double cycles,
                                              bool forecast) {
  Development insect(stages, start, cycles);
  insect.live_until(weather, weather.last() + (forecast ? longest_forecast : std::chrono::days(0)));
  if (insect.is_over()) return insect.ends();
  if (forecast) {
    throw NotFound(
        "{0} degree-days are not reached within {1} years of the last weather. Check the base "
        "and the scale, °C or °F.",
        insect.stage().degree_days, caps::forecast_years);
  }
  throw NotFound(
      "The weather ends on {0}, before the degree-days are reached. Add the option "
      "forecast=yes to go on with the usual weather.",
      iso_text(weather.last()));
}

std::vector<CycleEnd> cycle_ends(const WeatherRecord& weather, std::span<const Stage> stages,
                                 std::chrono::sys_days start, double cycles) {
  if (stages.empty())
    throw InputError("stages has no numbers. Give a row for each: name, base and degree-days.");
  Development so_far(stages, start, cycles);
  so_far.live_until(weather, weather.last());
  const std::size_t observed = so_far.ends().size() / stages.size();
  std::vector<std::vector<std::chrono::sys_days>> dates(static_cast<std::size_t>(cycles));
  for (const std::chrono::sys_days first : days_like(so_far.date(), weather)) {
    Development insect = so_far;
    for (auto day = first; !insect.is_over() && weather.has(day) && day < first + longest_forecast;
         day += std::chrono::days(1))
      insect.live_a_day(weather, day);
    for (std::size_t cycle = 1; cycle * stages.size() <= insect.ends().size(); ++cycle)
      dates[cycle - 1].push_back(insect.ends()[cycle * stages.size() - 1]);
  }
  std::vector<CycleEnd> ends;
  for (auto& years : dates) {
    if (years.empty()) break;
    std::ranges::sort(years);
    ends.push_back({years.front(), years[years.size() / 2], years.back(),
                    ends.size() < observed ? 0 : years.size()});
  }
  if (ends.empty()) {
    throw NotFound(
        "No past year of the weather runs from the same day as {0} to the end of a life cycle. Add "
        "earlier years, and check the base and the scale, °C or °F.",
        iso_text(so_far.date()));
  }
  return ends;
}

}  // namespace sitcalc
