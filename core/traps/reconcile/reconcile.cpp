#include "traps/reconcile/reconcile.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "traps/reconcile/records.hpp"
#include "traps/reconcile/report.hpp"
#include "traps/reconcile/slips.hpp"

namespace sitcalc::traps {
namespace {

void sort_by_period_and_key(Reconciliation& result) {
  std::vector<std::string> keys;
  for (const Difference& difference : result.differences) keys.push_back(key_of(difference.key));
  std::vector<std::string> distinct = keys;
  std::ranges::sort(distinct);
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  const std::vector<Id> ranks = natural_ranks(distinct);
  std::vector<std::tuple<Day, Id, std::optional<Day>, std::size_t>> order;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const auto& date = result.differences[i].date;
    const auto place =
        static_cast<std::size_t>(std::ranges::lower_bound(distinct, keys[i]) - distinct.begin());
    order.emplace_back(date ? result.periods.containing(*date) : Day::max(), ranks[place], date, i);
  }
  std::ranges::sort(order);
  std::vector<Difference> sorted;
  sorted.reserve(order.size());
  for (const auto& place : order)
    sorted.push_back(std::move(result.differences[std::get<3>(place)]));
  result.differences = std::move(sorted);
}

}  // namespace

Reconciliation reconcile(std::vector<Sheet> log, const Settings& settings, std::vector<Sheet> other,
                         const Settings& other_settings, const DocumentSettings& document) {
  Reconciliation result{periods_of(settings), {}};
  if (const auto layout = report_layout(other, other_settings, document)) {
    Settings grouped = settings;
    grouped.by = layout->by;
    Log first = read_log(std::move(log), grouped, document);
    const Report report = read_report(*layout, other, first, document);
    first.settings.period = result.periods.kind = report.period;
    result.differences = compare_with_report(first, report);
  } else {
    result.differences =
        compare_records(read_log(std::move(log), settings, document),
                        read_log(std::move(other), other_settings, document), document);
  }
  sort_by_period_and_key(result);
  return result;
}

}  // namespace sitcalc::traps
