#include "sitcalc/weather.hpp"
#include "sitcalc/error.hpp"
#include "support/matchers.hpp"

namespace sitcalc::testing {
namespace {

using namespace std::chrono;

/// With a base of 10, the days have 10, 12, (10), 8, then after a long gap 5 degree-days.
const Sheet& may() {
  static const Sheet sheet(
      "Date|Min|Max\n2026-05-04|12|24\n01/05/2026|14|26\n2026-05-02|16|28\n2026-05-02|16|28\n"
      "2026-05-03|NA|30\n20/05/2026|15|15");
  return sheet;
}

std::string on_may(const std::string& function, const std::string& rest) {
  return "=" + function + "(A1:A7;B1:B7;C1:C7;" + rest + ")";
}

TEST(Weather, ALongGapMattersOnlyWhereItIsNeeded) {
  const std::string sure = R"(;"swapped_dates=no")";
  EXPECT_EQ(may().number(on_may("DEGREE_DAY_DATE", "10;A4;22" + sure)), may().number("=A2") - 1);
  EXPECT_THAT(may().shown(on_may("DEGREE_DAY_DATE", "10;A4;31" + sure)),
              fails_with("#VALUE!", "2026-05-05", "max_gap"));
  EXPECT_EQ(column_of(may().table(on_may("DEGREE_DAY_TABLE", R"(10;"start=2026-05-20")")), "total"),
            "5");
  EXPECT_EQ(may().table(on_may("DEGREE_DAY_TABLE", R"(10;"max_gap=15")")).rows(), 21);
}

TEST(Weather, RefusesWhatWouldMiscount) {
  EXPECT_THAT(may().shown(on_may("DEGREE_DAY_DATE", "10;A4-9;5")),
              fails_with("#NUM!", "begins on 2026-05-01"));
  EXPECT_THAT(may().shown(on_may("DEGREE_DAY_DATE", "10;A4+18;6")),
              fails_with("#N/A", "forecast=yes"));
  EXPECT_THAT(shown("=DEGREE_DAY_TABLE({45000;45000};{1;2};{9;9};0)"),
              fails_with("#VALUE!", "twice"));
  EXPECT_THAT(shown(R"(=DEGREE_DAY_TABLE({45000;"soon"};{1;2};{9;9};0))"),
              fails_with("#VALUE!", "soon"));
  EXPECT_THAT(may().shown(on_may("LIFE_CYCLES", R"({"egg";10;5|"pupa";10;""};A4)")),
              fails_with("#VALUE!", "pupa"));
}

WeatherRecord steady_years() {
  std::vector<WeatherReading> readings;
  for (sys_days day = 2025y / 1 / 1; day <= sys_days(2026y / 12 / 31); day += days(1)) {
    const double mean = day < sys_days(2026y / 1 / 1) ? 12 : 16;
    readings.push_back({day, mean, mean});
  }
  return WeatherRecord(readings);
}

TEST(Weather, TheForecastIsTheMeanOfEachCalendarDay) {
  const Stage stage{{.base = 10}, 4 * 500};
  EXPECT_EQ(stage_ends(steady_years(), {&stage, 1}, 2027y / 1 / 1, 1, true)[0],
            sys_days(2027y / 1 / 1) + days(499));
  const Stage never{{.base = 20}, 1};
  EXPECT_THROW(stage_ends(steady_years(), {&never, 1}, 2027y / 1 / 1, 1, true), NotFound);
}

TEST(LifeCycles, TheRestOfADayPassesOn) {
  // At 16 degrees these take 1.5 and 0.25 days, so three cycles take 5.25.
  const std::vector<Stage> stages{{{.base = 10}, 9}, {{.base = 12}, 1}};
  const sys_days start = 2026y / 3 / 1;
  std::vector<long> ends;
  for (const sys_days end : stage_ends(steady_years(), stages, start, 3, false))
    ends.push_back((end - start).count() + 1);
  EXPECT_THAT(ends, ::testing::ElementsAre(2, 2, 4, 4, 5, 6));
}

TEST(DegreeDaysHourly, EqualsTheHourlyMethodOnItsOwnCurve) {
  std::vector<double> hours;
  for (int hour = 1; hour <= 24; ++hour) hours.push_back(hourly_temperature(hour, {8, 34}));
  for (const Cutoff cutoff : {Cutoff::horizontal, Cutoff::vertical, Cutoff::intermediate}) {
    const DegreeDayModel model{10, 28, DayCurve::hourly, cutoff};
    EXPECT_NEAR(degree_days_from_readings(hours, 24, model), degree_days({8, 34}, model), 1e-12);
  }
}

TEST(Development, RefusesWhatHasNoThreshold) {
  EXPECT_THAT(shown("=DEVELOPMENT_THRESHOLD({20;30};{10;12})"), fails_with("#NUM!", "no faster"));
  EXPECT_THAT(shown("=TSETSE_PUPAL_DAYS(80)"), fails_with("#NUM!", "°F"));
}

/// Each year is steady: 10, 20, 5 and 4 degree-days a day, to the end of April in the last.
Sheet four_steady_years() {
  Grid weather = grid_of("Date|Min|Max");
  const std::chrono::sys_days first = std::chrono::year(2021) / 1 / 1;
  for (int day = 0; day < 3 * 365 + 121; ++day) {
    const int heat = std::array{10, 20, 5, 4}.at(static_cast<std::size_t>(day / 365));
    weather.add_row({(first - Sheet().zero).count() + day, heat, heat});
  }
  return Sheet(weather);
}

TEST(LifeCycleRange, EachPastYearGoesOnFromTheRecord) {
  constexpr int last_day = 45412;  // 2024-04-30
  const auto ends = [sheet = four_steady_years()](int heat, int start, const char* column) {
    const Grid table =
        sheet.table("=LIFE_CYCLE_RANGE(A1:A1217;B1:B1217;C1:C1217;{\"all\";0;" +
                    std::to_string(heat) + "};" + std::to_string(last_day + start) + ";2)");
    return column_of(table, column);
  };
  // 25 observed days make the first cycle, and 100 more degree-days take 5, 10 or 20.
  EXPECT_EQ(ends(100, -24, "earliest"), "45412,45417");
  EXPECT_EQ(ends(100, -24, "median"), "45412,45422");
  EXPECT_EQ(ends(100, -24, "latest"), "45412,45432");
  EXPECT_EQ(ends(100, -24, "years"), "0,3");
  EXPECT_EQ(ends(100, 31, "latest"), "45462,45482");
  // From 1 May, 2021 has 12,059 degree-days left in the record, 2022 has 7,209 and 2023 has 1,709.
  EXPECT_EQ(ends(2000, 1, "years"), "2,2");
  EXPECT_EQ(ends(2000, 1, "median"), ends(2000, 1, "latest"));
  EXPECT_EQ(ends(8000, 1, "years"), "1,0");
  EXPECT_THAT(four_steady_years().shown(
                  R"(=LIFE_CYCLE_RANGE(A1:A1217;B1:B1217;C1:C1217;{"all";0;13000};45413))"),
              fails_with("#N/A", "earlier years"));
}

}  // namespace
}  // namespace sitcalc::testing
