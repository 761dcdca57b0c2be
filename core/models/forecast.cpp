#include <algorithm>
#include <cmath>
#include <numeric>

#include "models/checks.hpp"
#include "models/iso_date.hpp"
#include "models/numerics.hpp"
#include "sitcalc/error.hpp"
#include "sitcalc/trend.hpp"

namespace sitcalc {
namespace {

constexpr double days_a_year = 365.25;
constexpr double days_a_month = days_a_year / 12;

/// A weighted mean of ln((flies + ½) / trap-days). The same mean of ln(½ / trap-days) goes with it,
/// so that the half fly can be taken off again exactly, however the effort varies.
struct LogRate {
  double rate = 0;
  double half_fly = 0;

  LogRate operator+(const LogRate& other) const {
    return {rate + other.rate, half_fly + other.half_fly};
  }
  LogRate operator*(double weight) const { return {rate * weight, half_fly * weight}; }
  [[nodiscard]] double ftd(double shift = 0) const {
    const double above = rate + shift - half_fly;
    return above < 1e-9 ? 0 : std::exp(half_fly) * std::expm1(above);
  }
};

class MeanRate {
 public:
  void add(const LogRate& one, double weight) {
    sum_ = sum_ + one * weight;
    weights_ += weight;
  }
  [[nodiscard]] std::optional<LogRate> mean() const {
    return weights_ > 0 ? std::optional(sum_ * (1 / weights_)) : std::nullopt;
  }

 private:
  LogRate sum_;
  double weights_ = 0;
};

/// The catches must be in order of date.
bool is_monthly(const std::vector<DatedCatch>& catches) {
  std::vector<double> gaps;
  for (std::size_t i = 1; i < catches.size(); ++i) {
    if (const auto gap = (catches[i].date - catches[i - 1].date).count(); gap > 0)
      gaps.push_back(static_cast<double>(gap));
  }
  if (gaps.empty())
    throw DomainError(
        "A forecast needs at least 2 dates with a reading, to tell weeks from months.");
  const double usual = nth_smallest(gaps, gaps.size() / 2);
  // Missed periods lengthen gaps, so the shorter ones tell the period.
  const double shorter = nth_smallest(gaps, gaps.size() / 4);
  if (usual < 4 || shorter > 100) {
    throw DomainError(
        "dates are mostly {0:day|days} apart, but must be weeks or months. Give the first day of "
        "each, as FTD_WEEKLY does.",
        usual);
  }
  return shorter > 24;
}

/// A record with a place for every period, read or not.
class History {
 public:
  History(const std::vector<DatedCatch>& catches, bool monthly)
      : periods_a_year_(days_a_year / (monthly ? days_a_month : 7)), window_(monthly ? 1.5 : 3) {
    const auto age = [&](const DatedCatch& one) {
      const auto elapsed = static_cast<double>((catches.back().date - one.date).count());
      return static_cast<std::size_t>(std::lround(elapsed / days_a_year * periods_a_year_));
    };
    std::vector<DatedCatch> pooled(age(catches.front()) + 1);
    for (const DatedCatch& one : catches) {
      DatedCatch& sum = pooled[pooled.size() - 1 - age(one)];
      sum.flies += one.flies;
      sum.trap_days += one.trap_days;
    }
    for (const DatedCatch& sum : pooled) {
      auto& rate = rates_.emplace_back();
      if (sum.trap_days == 0) continue;
      const double effort = finite_result(std::log(sum.trap_days));
      rate = {finite_result(std::log(sum.flies + 0.5)) - effort, std::log(0.5) - effort};
    }
    for (std::size_t origin = 0; origin < rates_.size(); ++origin) {
      seasons_.push_back(season(origin, origin));
      lately_.push_back(looking_back(origin));
    }
  }

  [[nodiscard]] std::size_t last() const { return rates_.size() - 1; }
  [[nodiscard]] const std::optional<LogRate>& at(std::size_t period) const {
    return rates_[period];
  }

  struct Guess {
    LogRate rate;
    bool seasonal;
  };

  /// From nothing later than `origin`, which must have a reading.
  [[nodiscard]] Guess guess(std::size_t origin, std::size_t ahead) const {
    const auto& [level, anomaly] = lately_[origin];
    const auto usual = anomaly ? season(origin + ahead, origin) : std::nullopt;
    const LogRate expected =
        usual ? *usual + *anomaly * std::pow(0.9, static_cast<double>(ahead)) : *level;
    return {(expected * 2 + *rates_[origin]) * (1.0 / 3), usual.has_value()};
  }

 private:
  struct Lately {
    std::optional<LogRate> level;
    std::optional<LogRate> anomaly;
  };

  /// The mean of earlier years at that time of year, as far as they were known at `origin`.
  [[nodiscard]] std::optional<LogRate> season(std::size_t period, std::size_t origin) const {
    MeanRate usual;
    for (int years = 1;; ++years) {
      const double then = static_cast<double>(period) - years * periods_a_year_;
      if (then + window_ < 0) return usual.mean();
      for (auto i = static_cast<std::size_t>(std::max(0.0, std::ceil(then - window_)));
           i <= origin && static_cast<double>(i) <= then + window_; ++i) {
        if (rates_[i])
          usual.add(*rates_[i], window_ + 0.5 - std::abs(static_cast<double>(i) - then));
      }
    }
  }

  [[nodiscard]] Lately looking_back(std::size_t origin) const {
    constexpr std::size_t remembered = 8;
    MeanRate level;
    MeanRate anomaly;
    for (std::size_t age = 0; age < remembered && age <= origin; ++age) {
      const std::size_t i = origin - age;
      if (!rates_[i]) continue;
      const double weight = std::pow(0.4, static_cast<double>(age));
      level.add(*rates_[i], weight);
      if (seasons_[i]) anomaly.add(*rates_[i] + *seasons_[i] * -1, weight);
    }
    return {level.mean(), anomaly.mean()};
  }

  double periods_a_year_;
  double window_;
  std::vector<std::optional<LogRate>> rates_;
  std::vector<std::optional<LogRate>> seasons_;
  std::vector<Lately> lately_;
};

void add_record_of_errors(const History& history, std::size_t ahead, double confidence,
                          const LogRate& expected, Forecast& forecast) {
  std::vector<double> errors;
  double plain_errors = 0;
  for (std::size_t origin = 0; origin + ahead <= history.last(); ++origin) {
    const auto& outcome = history.at(origin + ahead);
    if (!outcome || !history.at(origin)) continue;
    errors.push_back(std::abs(history.guess(origin, ahead).rate.rate - outcome->rate));
    plain_errors += std::abs(history.at(origin)->rate - outcome->rate);
  }
  if (errors.size() < 8) return;
  std::ranges::sort(errors);
  const double rank = round_up(confidence * static_cast<double>(errors.size()));
  const double margin = errors[static_cast<std::size_t>(std::max(rank, 1.0)) - 1];
  forecast.low = expected.ftd(-margin);
  forecast.high = if_finite(expected.ftd(margin));
  forecast.relative_error =
      if_finite(std::accumulate(errors.begin(), errors.end(), 0.0) / plain_errors);
}

std::chrono::sys_days months_after(std::chrono::year_month_day date, int months) {
  const auto end_of = [](std::chrono::year_month month) { return month / std::chrono::last; };
  const auto month = date.year() / date.month() + std::chrono::months(months);
  const bool at_end = date == end_of(date.year() / date.month()) || !(month / date.day()).ok();
  return at_end ? std::chrono::sys_days(end_of(month)) : std::chrono::sys_days(month / date.day());
}

}  // namespace

std::vector<Forecast> ftd_forecast(std::vector<DatedCatch> catches, double ahead,
                                   double confidence) {
  constexpr std::chrono::days longest_record(caps::history_days);
  const std::size_t periods = require_whole("ahead", ahead, 1, caps::periods_ahead);
  require_open_share("confidence", confidence);
  std::erase_if(catches,
                [](const DatedCatch& one) { return !was_trapped(one.flies, one.trap_days); });
  std::ranges::stable_sort(catches, {}, &DatedCatch::date);
  const bool monthly = is_monthly(catches);
  const std::chrono::sys_days latest = catches.back().date;
  if (latest - catches.front().date > longest_record) {
    throw DomainError(
        "The dates run from {0} to {1}, past the limit of {2} days. Look for one in the wrong "
        "year.",
        iso_text(catches.front().date), iso_text(latest), longest_record.count());
  }
  const History history(catches, monthly);
  std::vector<Forecast> forecasts(periods);
  for (std::size_t step = 1; step <= periods; ++step) {
    Forecast& forecast = forecasts[step - 1];
    const auto [expected, seasonal] = history.guess(history.last(), step);
    const auto later = static_cast<int>(step);
    forecast.date = monthly ? months_after(latest, later) : latest + std::chrono::weeks(later);
    forecast.ftd = finite_result(expected.ftd());
    forecast.seasonal = seasonal;
    add_record_of_errors(history, step, confidence, expected, forecast);
  }
  return forecasts;
}

}  // namespace sitcalc
