#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

// A campaign fitted to a programme's own catches and releases, in one area.
namespace sitcalc {

struct TrappedWeek {
  std::chrono::sys_days start;
  double trap_days = 0;
  double wild = 0;
  std::optional<double> sterile = std::nullopt;
};

struct DatedRelease {
  std::chrono::sys_days date;
  double insects = 0;
};

enum class PestGroup { fruit_fly, mosquito, tsetse };

/// What is thought likely before the catches are seen. The fit moves each as far as they require.
struct PestAssumptions {
  /// Times in a generation, while the pest is rare and no sterile male is about.
  double growth = 0;
  /// Of wild adults, in a day.
  double survival = 0;
  /// From an egg to the first eggs of the adult.
  double development_days = 0;
  double sterile_survival = 0;
  double competitiveness = 0;
  /// The share of the released males that all the traps together catch.
  double recapture = 0;
};

PestAssumptions assumptions_for(PestGroup pest);

/// What decided a figure.
enum class FitBasis {
  data,
  assumptions,
  under_a_year,     ///< Season and effect cannot be told apart.
  always_released,  ///< There is no half year without releases to compare with.
  never_released,
};

/// With 95% limits. A figure is empty where it has no bound.
struct FittedFigure {
  std::optional<double> estimate;
  std::optional<double> low;
  std::optional<double> high;
  FitBasis basis = FitBasis::data;
};

struct CampaignFigures {
  /// How much lower the eight weeks up to the last reading were than with no releases.
  FittedFigure suppression;
  FittedFigure sterile_survival;
  FittedFigure competitiveness;
  FittedFigure growth;
  /// In the whole area, in the last week.
  FittedFigure wild_males;
  /// Sterile insects per wild one in the traps, above which even a rare pest declines.
  FittedFigure ratio_needed;
  /// From 1 to 52, with no releases. Across the New Year `low` is above `high`.
  FittedFigure peak_week;
};

struct OutlookWeek {
  std::chrono::sys_days date;
  double wild_ftd = 0;
  /// They hold 80% of what the traps will catch.
  double low = 0;
  double high = 0;
  double released = 0;
  double sterile_ftd = 0;
  /// The wild FTD if releases stop.
  double without = 0;
  double below_target = 0;
};

struct PastWeek {
  std::chrono::sys_days date;
  /// Empty for a week in which no trap was read.
  std::optional<double> caught_ftd;
  double wild_ftd = 0;
  double released = 0;
  double sterile_ftd = 0;
  /// The wild FTD if there had never been a release.
  double without = 0;
};

struct AdvisedPlan {
  std::chrono::sys_days start;
  double weekly = 0;
  double chance = 0;
  /// The week from which it has the chance that was asked for, up to the date.
  std::optional<std::chrono::sys_days> likely;
  double insects = 0;
  bool cheapest = false;
};

/// Copies are cheap, and share one fit. The seed alone settles every result.
class FittedCampaign {
 public:
  /// Releases from the origin on play no part. Throws a DomainError if the history is too poor.
  FittedCampaign(std::span<const TrappedWeek> weeks, std::span<const DatedRelease> releases,
                 const PestAssumptions& assumptions, std::uint64_t seed = 1);

  /// The day after the last week, read or not.
  [[nodiscard]] std::chrono::sys_days origin() const;
  [[nodiscard]] CampaignFigures figures() const;
  [[nodiscard]] std::vector<PastWeek> past() const;

  /// Its error over that of "as in the last four weeks", when it is fitted again half a year and a
  /// year ago, and looks 4 to 26 weeks ahead. Empty if that leaves under half a year to fit.
  [[nodiscard]] std::optional<double> replay_error() const;

  /// The insects a week of the latest releases. With none, enough for ten to each wild insect.
  [[nodiscard]] double usual_release() const;
  /// So many insects in each coming week, on the weekday of the last release.
  [[nodiscard]] std::vector<DatedRelease> weekly_plan(double insects, double ahead) const;
  /// Releases before the origin are ignored.
  [[nodiscard]] std::vector<OutlookWeek> outlook(std::span<const DatedRelease> plan,
                                                 double ahead = 26, double target = 0.1) const;

  /// Steady plans, with the fewest insects first. None is `cheapest` if none has that chance of a
  /// catch under `target` in the week of `by`.
  [[nodiscard]] std::vector<AdvisedPlan> advise(double target, std::chrono::sys_days by,
                                                double chance = 0.8) const;

  struct Fit;

 private:
  std::shared_ptr<const Fit> fit_;
};

}  // namespace sitcalc
