#include <algorithm>
#include <cmath>

#include "models/numerics.hpp"
#include "models/outlook/fit.hpp"

// What the fit says of the past.
namespace sitcalc {
namespace {

using fitting::Rates;
using fitting::Stages;
using Member = FittedCampaign::Fit::Member;

struct Replay {
  std::vector<double> with;
  std::vector<double> without;
};

/// The past as the filter saw it, and again with no releases but the same weather and surprises.
Replay replay_of(const FittedCampaign::Fit& fit, const Rates& rates) {
  std::vector<fitting::FilteredWeek> course;
  filter(fit.history, fit.sterile, rates, &course);
  Replay replay;
  Stages other = course[0].expected;
  if (fit.sterile[0] > 0) {
    // Releases had begun before the first catch, so the area starts as full as it could be.
    const double full = std::max(1.0, rates.capacity / other.adults *
                                          rates.conditions(fit.history.weeks[0].season, 0).room /
                                          rates.conditions({}, 0).room);
    const double begun =
        static_cast<double>((fit.history.first - fit.history.releases[0].date).count());
    const double factor =
        std::pow(full, begun > 28 ? 1 - rates.fertile_share(other.adults, fit.sterile[0]) : 0);
    other = {other.adults * factor, other.young * factor, other.older * factor};
  }
  for (std::size_t t = 0; t < course.size(); ++t) {
    const auto& [foreseen, found, anomaly] = course[t];
    // Older compilers cannot capture a structured binding.
    const Stages& expected = foreseen;
    const Stages& seen = found;
    const fitting::Harmonics& season = fit.history.weeks[t].season;
    // Where releases have made the pest rare, a surprise says more of them than of the weather.
    const double shared = std::min(1.0, expected.adults / other.adults);
    const auto surprise = [&](double Stages::*stage) {
      return other.*stage * std::pow(seen.*stage / expected.*stage, shared);
    };
    other = {surprise(&Stages::adults), surprise(&Stages::young), surprise(&Stages::older)};
    const double trapping = std::exp(rates.log_trapping(season));
    replay.with.push_back(seen.adults * trapping);
    replay.without.push_back(other.adults * trapping);
    other = rates.next(other, rates.births(other.adults, 0, rates.conditions(season, anomaly)));
  }
  return replay;
}

/// Weeks after the last reading may have only planned releases, whose effect is a forecast.
double suppression_in(const Replay& replay, const fitting::History& history) {
  double with = 0;
  double without = 0;
  std::size_t end = history.weeks.size();
  while (history.weeks[end - 1].trap_days == 0) --end;
  for (std::size_t t = end - 8; t < end; ++t) {
    with += replay.with[t];
    without += replay.without[t];
  }
  return with < without * (1 - 1e-9) ? 1 - with / without : 0;
}

/// From 0, in the third year of a population that is left alone.
double peak_week_of(const Rates& rates) {
  Stages stages{rates.capacity, rates.capacity, rates.capacity};
  std::pair<double, int> peak{0, 0};
  for (int week = 0; week < 3 * 52; ++week) {
    const fitting::Harmonics season =
        fitting::harmonics_at(fitting::Date(std::chrono::weeks(week)));
    if (week >= 2 * 52)
      peak = std::max(peak, {stages.adults * std::exp(rates.log_trapping(season)), week % 52});
    stages = rates.next(stages, rates.births(stages.adults, 0, rates.conditions(season, 0)));
  }
  return peak.second;
}

template <class Of>
std::vector<double> each(const FittedCampaign::Fit& fit, const Of& of) {
  std::vector<double> values;
  values.reserve(fit.members.size());
  for (const Member& member : fit.members) values.push_back(of(member));
  return values;
}

FittedFigure figure_of(std::vector<double> values, FitBasis basis) {
  // The chains are not quite independent, so their outermost few are too near for 95%.
  return {quantile_of(values, 0.5), quantile_of(values, 0.01), quantile_of(values, 0.99), basis};
}

FittedFigure peak_of(const FittedCampaign::Fit& fit, FitBasis basis) {
  std::vector<double> weeks = each(fit, [](const Member& one) { return peak_week_of(one.rates); });
  const auto distance = [&](double centre) {
    double sum = 0;
    for (const double week : weeks) sum += std::abs(std::remainder(week - centre, 52));
    return sum;
  };
  const double centre = std::ranges::min(weeks, {}, distance);
  for (double& week : weeks) week = std::remainder(week - centre, 52);
  FittedFigure figure = figure_of(weeks, basis);
  for (auto* part : {&figure.estimate, &figure.low, &figure.high})
    *part = std::fmod(std::round(part->value_or(0)) + centre + 52, 52) + 1;
  return figure;
}

/// Whether the catches have narrowed that part of the draws, or moved it far.
FitBasis basis_of(const FittedCampaign::Fit& fit, int place) {
  std::vector<double> values = each(fit, [&](const Member& one) { return one.draw[place]; });
  const double spread = (quantile_of(values, 0.84) - quantile_of(values, 0.16)) / 2;
  return spread < 0.55 ? FitBasis::data : FitBasis::assumptions;
}

FitBasis basis_of_effect(const FittedCampaign::Fit& fit) {
  const fitting::History& history = fit.history;
  if (history.releases.empty()) return FitBasis::never_released;
  if (history.weeks.size() < 52) return FitBasis::under_a_year;
  const double most = std::ranges::max(fit.sterile);
  std::size_t untreated = 0;
  for (std::size_t t = 0; t < fit.sterile.size(); ++t)
    untreated += history.weeks[t].trap_days > 0 && fit.sterile[t] < 0.01 * most ? 1U : 0U;
  return untreated < 20 ? FitBasis::always_released : FitBasis::data;
}

}  // namespace

CampaignFigures FittedCampaign::figures() const {
  const Fit& fit = *fit_;
  const FitBasis effect = basis_of_effect(fit);
  const FitBasis mating = effect != FitBasis::data ? effect
                          : fit.males.were_caught  ? basis_of(fit, fitting::Prior::competitiveness)
                                                   : FitBasis::assumptions;
  const auto competitiveness = [](const Member& one) {
    return one.rates.competitiveness / std::exp(one.rates.catchability_error);
  };
  const auto males = [&](const Member& one) {
    return one.next.stages.adults /
           (fit.males.catchability * std::exp(one.rates.catchability_error));
  };
  CampaignFigures figures{
      figure_of(each(fit,
                     [&](const Member& one) {
                       return suppression_in(replay_of(fit, one.rates), fit.history);
                     }),
                effect),
      fit.males.survival,
      figure_of(each(fit, competitiveness), mating),
      figure_of(each(fit, [](const Member& one) { return one.rates.growth; }),
                basis_of(fit, fitting::Prior::growth)),
      figure_of(each(fit, males), fit.males.were_caught ? FitBasis::data : FitBasis::assumptions),
      figure_of(
          each(fit,
               [&](const Member& one) { return (one.rates.growth - 1) / competitiveness(one); }),
          mating),
      peak_of(fit, fit.history.weeks.size() < 52 ? FitBasis::under_a_year : FitBasis::data)};
  // Males that do next to nothing need a ratio that no programme could reach.
  constexpr double unreachable = 5000;
  FittedFigure& ratio = figures.ratio_needed;
  for (auto* part : {&ratio.estimate, &ratio.low, &ratio.high}) {
    if (*part > unreachable) part->reset();
  }
  return figures;
}

std::vector<PastWeek> FittedCampaign::past() const {
  const fitting::History& history = fit_->history;
  std::vector<Replay> replays;
  replays.reserve(fit_->members.size());
  for (const Member& member : fit_->members) replays.push_back(replay_of(*fit_, member.rates));
  const std::vector<double> released =
      fitting::weekly_sums(history.releases, history.first, history.weeks.size());
  std::vector<PastWeek> weeks;
  for (std::size_t t = 0; t < history.weeks.size(); ++t) {
    const auto median = [&](std::vector<double> Replay::*which) {
      std::vector<double> values;
      values.reserve(replays.size());
      for (const Replay& replay : replays) values.push_back((replay.*which)[t]);
      return quantile_of(values, 0.5);
    };
    const fitting::Week& week = history.weeks[t];
    weeks.push_back({history.start_of(t), if_finite(week.wild / week.trap_days),
                     median(&Replay::with), released[t], fit_->sterile[t],
                     median(&Replay::without)});
  }
  return weeks;
}

}  // namespace sitcalc
