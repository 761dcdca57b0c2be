#include "sitcalc/outlook.hpp"

#include <cmath>
#include <deque>
#include <numbers>
#include <set>

#include "models/chance.hpp"
#include "sitcalc/error.hpp"
#include "support/matchers.hpp"

// The programmes are invented, and are followed day by day, unlike the model that is fitted.
namespace sitcalc::testing {
namespace {

constexpr std::chrono::sys_days outlook_start = std::chrono::year(2024) / 1 / 1;

struct Design {
  int weeks = 110;
  int first_release = 70;
  double competitiveness = 0.3;
  bool steady = false;
  unsigned seed = 1;
};

struct InventedProgramme {
  std::vector<TrappedWeek> weeks;
  std::vector<DatedRelease> releases;
  /// The true number in the last eight weeks.
  double lately = 0;

  [[nodiscard]] FittedCampaign fit(std::uint64_t seed = 1) const {
    return {weeks, releases, assumptions_for(PestGroup::fruit_fly), seed};
  }
};

InventedProgramme invent(const Design& design) {
  Chance chance(design.seed, 0);
  InventedProgramme made;
  double adults = 20'000;
  double sterile = 0;
  std::deque<double> young(25, 1600);
  for (int week = 0; week < design.weeks; ++week) {
    const double size = design.steady ? 400'000 : week % 7 == 3 ? 0 : 400'000;
    if (week >= design.first_release) {
      made.releases.push_back({outlook_start + std::chrono::weeks(week), size});
      sterile += size;
    }
    const double hosts =
        2000 * std::exp(0.8 * std::sin(2 * std::numbers::pi * (week - 13) / 52.18));
    double wild_days = 0;
    double sterile_days = 0;
    for (int day = 0; day < 7; ++day, sterile *= 0.85) {
      const double eggs =
          0.4 * (adults * adults / (adults + design.competitiveness * sterile) + 30);
      young.push_back(eggs / (1 + eggs / hosts));
      wild_days += adults = 0.92 * adults + young.front();
      young.pop_front();
      sterile_days += sterile;
    }
    const double caught = 0.002 * std::exp(0.2 * chance.normal());
    made.weeks.push_back({outlook_start + std::chrono::weeks(week), 280,
                          chance.arrive(wild_days * caught), chance.arrive(sterile_days * caught)});
    made.lately += week >= design.weeks - 8 ? wild_days : 0;
  }
  return made;
}

TEST(Outlook, AReleaseLogThatIsLateDoesNotMakeTheMalesLongLived) {
  InventedProgramme made = invent({.steady = true});
  made.releases.pop_back();
  EXPECT_LT(made.fit().figures().sterile_survival.low, 0.85);
  made.releases.resize(made.releases.size() - 4);
  EXPECT_THROW(static_cast<void>(made.fit()), DomainError);
}

const FittedCampaign& usual_fit() {
  static const FittedCampaign fit = invent({}).fit();
  return fit;
}

std::vector<double> outlook_under(const FittedCampaign& fit, double weekly) {
  std::vector<double> ftds;
  for (const OutlookWeek& week : fit.outlook(fit.weekly_plan(weekly, 26)))
    ftds.push_back(week.wild_ftd);
  return ftds;
}

auto holds(double truth) {
  return ::testing::AllOf(
      ::testing::Field(&FittedFigure::low, ::testing::Optional(::testing::Le(truth))),
      ::testing::Field(&FittedFigure::high, ::testing::Optional(::testing::Ge(truth))));
}

TEST(Outlook, ItFindsTheRatesThatMadeTheCatches) {
  const CampaignFigures figures = usual_fit().figures();
  const double suppression = 1 - invent({}).lately / invent({.competitiveness = 0}).lately;
  EXPECT_THAT(figures.suppression, holds(suppression));
  EXPECT_GT(figures.suppression.low, 0.5);
  EXPECT_THAT(figures.sterile_survival, holds(0.85));
  EXPECT_THAT(figures.competitiveness, holds(0.3));
  EXPECT_THAT(figures.growth, holds(0.4 / 0.08));
  EXPECT_THAT(figures.wild_males, holds(invent({.weeks = 114}).lately / 56));
  // The hosts peak in week 26, and the adults follow some six weeks later.
  EXPECT_NEAR(*figures.peak_week.estimate, 32, 4);
  EXPECT_EQ(figures.suppression.basis, FitBasis::data);
  EXPECT_LT(usual_fit().replay_error(), 1);
}

TEST(Outlook, ReleasesThatAreOnlyPlannedHaveDoneNothingYet) {
  InventedProgramme planned = invent({.competitiveness = 0.05});
  const double so_far = planned.fit().figures().suppression.estimate.value_or(0);
  for (int ahead = 0; ahead < 20; ++ahead) {
    planned.weeks.push_back({planned.weeks.back().start + std::chrono::weeks(1)});
    planned.releases.push_back({planned.weeks.back().start, 2e7});
  }
  EXPECT_NEAR(planned.fit().figures().suppression.estimate.value_or(0), so_far, 0.05);
}

TEST(Outlook, UselessReleasesAreNotCredited) {
  for (const unsigned seed : {1U, 2U})
    EXPECT_LT(invent({.competitiveness = 0, .seed = seed}).fit().figures().suppression.low, 0.02);
}

TEST(Outlook, MoreSterileMalesNeverRaiseIt) {
  std::vector<OutlookWeek> before = usual_fit().outlook({});
  for (const double weekly : {1.0, 3e4, 2e5, 1e6, 1e9}) {
    const auto now = usual_fit().outlook(usual_fit().weekly_plan(weekly, 26));
    for (std::size_t t = 0; t < now.size(); ++t) {
      EXPECT_LE(now[t].wild_ftd, before[t].wild_ftd * (1 + 1e-12));
      EXPECT_LE(now[t].high, before[t].high * (1 + 1e-12));
      EXPECT_EQ(now[t].without, before[t].without);
    }
    before = now;
  }
  EXPECT_LT(before.back().wild_ftd, before.back().without / 5);
}

TEST(Outlook, DoublingTheTrapsBarelyMovesIt) {
  InventedProgramme doubled = invent({});
  for (TrappedWeek& week : doubled.weeks)
    week = {week.start, 2 * week.trap_days, 2 * week.wild, 2 * week.sterile.value_or(0)};
  const FittedCampaign fit = doubled.fit();
  EXPECT_NEAR(*fit.figures().suppression.estimate, *usual_fit().figures().suppression.estimate,
              0.03);
  EXPECT_NEAR(std::log(outlook_under(fit, 4e5)[7] / outlook_under(usual_fit(), 4e5)[7]), 0, 0.25);
}

TEST(Outlook, TheSeedSettlesItAndNothingAfterTheOriginIsUsed) {
  InventedProgramme planned = invent({});
  planned.releases.push_back({usual_fit().origin(), 9e9});
  std::ranges::reverse(planned.weeks);
  EXPECT_EQ(outlook_under(planned.fit(), 4e5), outlook_under(usual_fit(), 4e5));
  EXPECT_NE(outlook_under(planned.fit(2), 4e5), outlook_under(usual_fit(), 4e5));
  EXPECT_EQ(usual_fit().outlook({}, 4)[3].wild_ftd, usual_fit().outlook({}, 40)[3].wild_ftd);
  EXPECT_EQ(usual_fit().origin(), outlook_start + std::chrono::weeks(110));
}

TEST(Outlook, TheCheapestPlanIsTheFirstThatHasTheChance) {
  const auto by = usual_fit().origin() + std::chrono::weeks(25);
  const std::vector<AdvisedPlan> plans = usual_fit().advise(0.2, by);
  const auto cheapest = std::ranges::find(plans, true, &AdvisedPlan::cheapest);
  ASSERT_NE(cheapest, plans.end());
  EXPECT_TRUE(cheapest->weekly > 0 && cheapest[-1].chance < 0.8 && cheapest->likely <= by);
  EXPECT_EQ(cheapest->insects, 26 * cheapest->weekly);
  EXPECT_EQ(cheapest->chance, usual_fit()
                                  .outlook(usual_fit().weekly_plan(cheapest->weekly, 26), 26, 0.2)
                                  .back()
                                  .below_target);
  EXPECT_TRUE(std::ranges::none_of(usual_fit().advise(1e-9, by, 0.99), &AdvisedPlan::cheapest));
  EXPECT_THROW((void)usual_fit().advise(0.2, outlook_start), DomainError);
}

TEST(Outlook, BeforeAnyReleaseItTriesEachMonthAndPromisesLittle) {
  const FittedCampaign fit = invent({.weeks = 60, .first_release = 99}).fit();
  EXPECT_EQ(fit.figures().suppression.high, 0);
  EXPECT_EQ(fit.figures().competitiveness.basis, FitBasis::never_released);
  const std::vector<AdvisedPlan> plans = fit.advise(0.1, fit.origin() + std::chrono::weeks(52));
  std::set<std::chrono::sys_days> starts;
  for (const AdvisedPlan& plan : plans) starts.insert(plan.start);
  EXPECT_EQ(starts.size(), 12);
  EXPECT_LT(std::ranges::max(plans, {}, &AdvisedPlan::chance).chance, 0.9);
}

TEST(Outlook, APoorHistoryIsRefused) {
  EXPECT_THROW((void)invent({.weeks = 10}).fit(), DomainError);
  InventedProgramme empty = invent({});
  for (TrappedWeek& week : empty.weeks) week.wild = 0;
  EXPECT_THROW((void)empty.fit(), DomainError);
  empty.weeks[30].wild = 5000;
  EXPECT_THROW((void)empty.fit(), DomainError);
  InventedProgramme unlisted = invent({});
  unlisted.releases.erase(unlisted.releases.begin(), unlisted.releases.begin() + 20);
  EXPECT_THROW((void)unlisted.fit(), DomainError);
}

TEST(Outlook, AShortOrUnvariedHistoryHasWideLimitsAndSaysWhy) {
  const FittedFigure brief = invent({.weeks = 20, .first_release = 6}).fit().figures().suppression;
  EXPECT_EQ(brief.basis, FitBasis::under_a_year);
  EXPECT_GT(*brief.high - *brief.low, 0.3);
  const CampaignFigures always =
      invent({.weeks = 80, .first_release = 0, .competitiveness = 0.02, .steady = true})
          .fit()
          .figures();
  EXPECT_EQ(always.suppression.basis, FitBasis::always_released);
  EXPECT_GT(*always.suppression.high - *always.suppression.low, 0.3);
}

TEST(Outlook, WithNoSterileCatchTheMalesFiguresAreAssumptions) {
  InventedProgramme unmarked = invent({});
  for (TrappedWeek& week : unmarked.weeks) week.sterile = 0;
  const CampaignFigures figures = unmarked.fit().figures();
  for (const FittedFigure& one :
       {figures.sterile_survival, figures.competitiveness, figures.wild_males})
    EXPECT_EQ(one.basis, FitBasis::assumptions);
  EXPECT_GT(*figures.wild_males.high / *figures.wild_males.low, 10);
}

TEST(Outlook, OneHugeCountIsNotBelieved) {
  InventedProgramme slipped = invent({});
  slipped.weeks.back().wild = 1e6;
  EXPECT_NEAR(std::log(outlook_under(slipped.fit(), 4e5)[3] / outlook_under(usual_fit(), 4e5)[3]),
              0, 0.7);
}

std::string weekly_rows(const std::string& before = "") {
  std::string rows;
  for (int week = 0; week < 14; ++week)
    rows += '\n' + before + std::to_string(46027 + 7 * week) + "|70|" +
            std::to_string(30 + week % 3) + "|0";
  return rows;
}

TEST(OutlookFunctions, TheRowsOfReleasesFromTheOriginOnAreThePlan) {
  Sheet sheet("start|trap_days|wild|sterile" + weekly_rows() + "\n46125|||");
  sheet.add("R", grid_of("Fecha|Liberados\n46133|500\n46135|200\n46146|900"));
  const Grid table = sheet.table("=SIT_OUTLOOK(A1:D40;R.A1:B9;\"ahead=3\")");
  EXPECT_EQ(column_of(table, "date"), "46132,46139,46146");
  EXPECT_EQ(column_of(table, "released"), "700,0,900");
  EXPECT_EQ(column_of(sheet.table("=SIT_OUTLOOK(A1:D40;R.A1:B9;\"ahead=2; past=2; plan=5\")"),
                      "released"),
            "0,0,5,5");
}

TEST(OutlookFunctions, AreasAreNeverAddedUp) {
  const Sheet sheet("group|start|trap_days|wild|sterile|released" + weekly_rows("N|") +
                    weekly_rows("S|"));
  EXPECT_THAT(sheet.shown("=SIT_FIT(A1:F40;A1:F40)"), fails_with("#VALUE!", "N, S", "group"));
  EXPECT_THAT(sheet.shown("=SIT_FIT(A1:F40;A1:F40;\"group=W\")"), fails_with("#VALUE!", "N, S"));
  EXPECT_THAT(sheet.shown("=SIT_FIT(B1:F40;B1:F40)"), fails_with("#NUM!", "two rows"));
  EXPECT_EQ(sheet.shown("=SIT_PICK(SIT_FIT(A1:F40;A1:F40;\"group=n\");\"basis\")"),
            "assumptions: no releases");
}

TEST(OutlookFunctions, AReleaseIsNeverDroppedOrMisread) {
  const auto with = [](const char* releases) {
    Sheet sheet("start|trap_days|wild|sterile" + weekly_rows());
    sheet.add("R", grid_of(releases));
    return sheet.shown("=SIT_FIT(A1:D40;R.A1:B9)");
  };
  EXPECT_THAT(with("date|released\n|500"), fails_with("#VALUE!", "no date", "row 2"));
  EXPECT_THAT(with("date|released\n46100|5OO"), fails_with("#VALUE!", "5OO"));
  EXPECT_THAT(with("date|released (millions)\n46100|1.5"), fails_with("#VALUE!", "millions"));
  EXPECT_THAT(with("date|released\n46100|-5"), fails_with("#NUM!", "releases"));
}

}  // namespace
}  // namespace sitcalc::testing
