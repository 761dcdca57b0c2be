#pragma once

#include <span>

namespace sitcalc {

/// The quality of the released males.
struct SterileMales {
  double competitiveness = 1;     ///< Mating success, relative to a wild male's.
  double residual_fertility = 0;  ///< The share that sterilisation left fertile.
};

/// Sterile males per wild male that hold still a population growing `lambda`-fold a generation.
double overflooding_ratio(double lambda, const SterileMales& males = {});

/// Sterile males per generation that hold `wild` males still (guideline 7.1).
double critical_release(double wild, double lambda, const SterileMales& males = {});

/// The share of matings that are fertile (guideline 7.1.10).
double fertility_factor(double wild, double sterile, const SterileMales& males = {});

/// A pest that breeds all the time (guideline 7.1.8). All rates are daily.
struct DailyBreeder {
  double preadult_survival = 0;
  double fertility = 0;  ///< Daughters a day, and as many sons.
  double survival = 0;
  double premating_days = 0;
};

struct DailyRelease {
  double release = 0;
  double wild_males = 0;
  double sterile_males = 0;
  double release_ratio = 0;       ///< Released each day, per wild male.
  double overflooding_ratio = 0;  ///< In the field, per wild male.
};

/// The daily release that holds `females` mated, fertile females still.
DailyRelease critical_daily_release(double females, const DailyBreeder& pest,
                                    double sterile_survival, double competitiveness = 1);

/// Releases every `interval` days of males that have a daily `survival` (guideline 7.1.9).
struct ReleaseRhythm {
  double survival = 0;
  double interval = 1;
};

/// Sterile males in the field once releases have settled, counted each day just after any release.
struct StandingMales {
  double mean = 0;
  double peak = 0;
  double trough = 0;
};

StandingMales standing_males(double release, const ReleaseRhythm& rhythm);

/// The fertility factor, averaged over the days between releases.
double mean_fertility_factor(double wild, double release, const ReleaseRhythm& rhythm,
                             double competitiveness = 1);

enum class RatioBasis { mean, trough };

double release_for_ratio(double wild, double ratio, const ReleaseRhythm& rhythm,
                         RatioBasis basis = RatioBasis::mean);

/// The highest density over the mean (guideline 7.1.2).
double aggregation_factor(std::span<const double> densities);

/// How many times the critical release is needed if densities are gamma distributed with shape k.
double clumped_release_factor(double lambda, double k);

/// Sprays that catch every immature insect as it emerges, before it lays (guideline 9.2).
double sprays_required(double preadult_days, double preoviposition_days, double residual_days = 0);

}  // namespace sitcalc
