#include <benchmark/benchmark.h>

#include <string>
#include <vector>

#include "sitcalc/campaign.hpp"
#include "sitcalc/degree_days.hpp"
#include "sitcalc/leslie.hpp"
#include "sitcalc/translocation.hpp"
#include "traps/summary/weekly.hpp"

namespace sitcalc {
namespace {

class PlainDocument : public DocumentSettings {
 public:
  [[nodiscard]] char decimal_mark() const override { return '.'; }
  [[nodiscard]] Day day_zero() const override { return std::chrono::year(1899) / 12 / 30; }
};

traps::Sheet invented_log(std::int64_t rows) {
  traps::Sheet sheet;
  sheet.cells.add_row({"Area", "Trap", "Date", "Days", "Wild", "Sterile"});
  for (std::int64_t row = 0; row < rows; ++row) {
    const std::int64_t trap = row % (rows / 52);
    sheet.cells.add_row({"Area " + std::to_string(trap % 20), "T-" + std::to_string(trap),
                         46027 + 7 * (row / (rows / 52)), 7, row % 3, row % 211});
  }
  return sheet;
}

void weekly_by_area(benchmark::State& state) {
  const traps::Sheet sheet = invented_log(state.range(0));
  traps::Settings settings;
  settings.by = "area";
  settings.max_days = 35;
  while (state.KeepRunning()) {
    state.PauseTiming();
    std::vector<traps::Sheet> sheets{sheet};
    state.ResumeTiming();
    benchmark::DoNotOptimize(sum_up(read_log(std::move(sheets), settings, PlainDocument())));
  }
}
BENCHMARK(weekly_by_area)->Arg(104'000)->Arg(1'040'000)->Unit(benchmark::kMillisecond);

void year_of_degree_days(benchmark::State& state) {
  const std::vector<double> tmin(365, 6);
  const std::vector<double> tmax(365, 31);
  while (state.KeepRunning())
    benchmark::DoNotOptimize(degree_days(tmin, tmax, {10, 28, DayCurve::double_sine}));
}
BENCHMARK(year_of_degree_days)->Unit(benchmark::kMillisecond);

void thousand_risk_runs(benchmark::State& state) {
  Campaign campaign{static_cast<double>(state.range(0)), 19, 0.3, 2, 0.9, 6};
  campaign.max_emergence = campaign.females;
  while (state.KeepRunning())
    benchmark::DoNotOptimize(campaign_risk(campaign, campaign, 1000, 1, 1));
}
BENCHMARK(thousand_risk_runs)->Arg(1000)->Arg(1'000'000'000)->Unit(benchmark::kMillisecond);

void largest_leslie_matrix(benchmark::State& state) {
  const ProjectionMatrix matrix = leslie_matrix(std::vector(500, 0.1), std::vector(499, 0.99));
  while (state.KeepRunning()) benchmark::DoNotOptimize(elasticities(matrix));
}
BENCHMARK(largest_leslie_matrix)->Unit(benchmark::kMillisecond);

void translocation_year(benchmark::State& state) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(simulate_replacement({.males = 610}));
}
BENCHMARK(translocation_year)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace sitcalc
