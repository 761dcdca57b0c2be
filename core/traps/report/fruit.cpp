#include "traps/report/fruit.hpp"

#include <algorithm>
#include <map>

#include "models/numerics.hpp"

namespace sitcalc::traps {
namespace {

using Figure = std::optional<double> FruitSample::*;

/// Over the samples that have the other figure too.
std::optional<double> sum_beside(const std::vector<FruitSample>& samples, Figure figure,
                                 Figure other) {
  std::optional<double> sum;
  for (const FruitSample& sample : samples) {
    if (sample.*figure && sample.*other) sum = sum.value_or(0) + (sample.*figure).value_or(0);
  }
  return sum;
}

}  // namespace

std::vector<FruitLine> fruit_in(const Log& log, const PeriodReport& report) {
  const Periods& periods = report.periods;
  const Records& records = log.source().records();
  Day first = report.period;
  for (std::size_t i = 1; i < compared_periods && periods.unbroken(); ++i)
    first = periods.containing(first - std::chrono::days(1));
  const auto is_ours = [&](const FruitSample& sample) {
    return !sample.species.empty() && std::ranges::any_of(log.found.species_read, [&](Id one) {
      return one != no_id && log.found.may_be(one, sample.species);
    });
  };
  // If no sample has the log's name for the species, they may all have a second name for it.
  const bool names_ours = std::ranges::any_of(records.fruit, is_ours);
  std::map<std::string, std::vector<FruitSample>> areas;
  for (const FruitSample& sample : records.fruit) {
    const Day period = periods.containing(sample.date);
    if (period >= first && period <= report.period &&
        (!names_ours || sample.species.empty() || is_ours(sample)))
      areas[key_of(sample.area)].push_back(sample);
  }
  std::vector<FruitLine> lines;
  for (const auto& area : areas) {
    const std::vector<FruitSample>& samples = area.second;
    const auto sum = [&](Figure figure) { return sum_beside(samples, figure, figure); };
    const auto rate = [&](Figure part, Figure whole) {
      return if_finite(sum_beside(samples, part, whole).value_or(0) /
                       sum_beside(samples, whole, part).value_or(0));
    };
    FruitLine& line = lines.emplace_back(FruitLine{
        samples[0].area, samples.size(), sum(&FruitSample::fruits), sum(&FruitSample::infested),
        sum(&FruitSample::larvae), rate(&FruitSample::infested, &FruitSample::fruits),
        rate(&FruitSample::larvae, &FruitSample::kg)});
    line.is_detection = (line.infested > 0 || line.larvae > 0) &&
                        records.rule_for(line.area).status == PestStatus::free;
  }
  std::ranges::stable_sort(lines, naturally_before, &FruitLine::area);
  return lines;
}

}  // namespace sitcalc::traps
