#include "traps/reconcile/reconcile.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "sitcalc/error.hpp"
#include "traps/judge/judge.hpp"
#include "traps/reconcile/records.hpp"
#include "traps/reconcile/report.hpp"
#include "traps/reconcile/slips.hpp"

namespace sitcalc::traps {
namespace {

void sort_by_period_and_key(std::vector<Difference>& differences, const Periods& periods) {
  std::vector<std::string> keys;
  keys.reserve(differences.size());
  for (const Difference& difference : differences) keys.push_back(key_of(difference.key));
  std::vector<std::string> distinct = keys;
  std::ranges::sort(distinct);
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  const std::vector<Id> ranks = natural_ranks(distinct);
  std::vector<std::tuple<Day, Id, std::optional<Day>, std::size_t>> order;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const auto& date = differences[i].date;
    const auto place =
        static_cast<std::size_t>(std::ranges::lower_bound(distinct, keys[i]) - distinct.begin());
    order.emplace_back(date ? periods.containing(*date) : Day::max(), ranks[place], date, i);
  }
  std::ranges::sort(order);
  std::vector<Difference> sorted;
  sorted.reserve(order.size());
  for (const auto& place : order) sorted.push_back(std::move(differences[std::get<3>(place)]));
  differences = std::move(sorted);
}

/// From the first reading to the last. A week's or month's reading stands for all its days.
Span span_read(const Log& log) {
  Span span{Day::max(), Day::min()};
  for (const Visit& visit : log.survey.visits) {
    if (visit.outcome != Outcome::read && visit.outcome != Outcome::left_out) continue;
    Span own{visit.date(), visit.date()};
    if (visit.dating == Dating::week || visit.dating == Dating::month) {
      const Periods periods{visit.dating == Dating::week ? PeriodKind::week : PeriodKind::month,
                            log.settings.weeks};
      own = {periods.containing(visit.date()),
             periods.after(periods.containing(visit.date())) - std::chrono::days(1)};
    }
    span = {std::min(span.first, own.first), std::max(span.last, own.last)};
  }
  return span;
}

/// Keeps the differences that are no more than `slack` outside the other record's dates.
void keep_shared(const Periods& periods, const Span& first, const Span& second,
                 std::chrono::days slack, Reconciliation& result) {
  const Span both{std::max(first.first, second.first), std::min(first.last, second.last)};
  if (first.first > first.last || second.first > second.last || both.first > both.last + slack)
    throw NotFound(
        "The two records have no period in common. Take out the option span to list both.");
  result.first_shared = periods.name(std::min(both.first, both.last));
  result.last_shared = periods.name(both.last);
  const Span shared{both.first - slack, both.last + slack};
  std::erase_if(result.compared.differences, [&](const Difference& row) {
    return row.date && row.status != Agreement::differs && !shared.contains(*row.date);
  });
}

/// Takes out the differences that corrections have settled, and gives the rest their notes.
void apply_decisions(const Log& log, Compared& compared) {
  const std::vector<Correction>& corrections = log.source().records().corrections;
  std::multimap<std::tuple<std::string, Day, std::string_view>, std::size_t> decided;
  for (std::size_t i = 0; i < log.survey.corrected.size(); ++i) {
    decided.emplace(
        std::tuple(key_of(corrections[i].trap), log.survey.corrected[i].date, corrections[i].field),
        i);
    compared.settled +=
        log.survey.corrected[i].effect == Corrected::used && !corrections[i].resent ? 1 : 0;
  }
  const auto may_be = [](const std::string& a, const std::string& b) {
    return a.empty() || b.empty() || key_of(a) == key_of(b);
  };
  std::vector<Difference> open;
  for (Difference& row : compared.differences) {
    const Correction& its = row.to_settle;
    bool is_settled = false;
    const auto [first, end] = decided.equal_range({key_of(its.trap), its.date, its.field});
    for (auto one = first; one != end; ++one) {
      const Correction& correction = corrections[one->second];
      if (!may_be(correction.area, its.area) || !may_be(correction.species, its.species)) continue;
      const bool is_seen =
          correction.second == its.second || (row.is_missed_catch && correction.second.number == 0);
      is_settled = is_settled || (correction.agreed == its.first &&
                                  (is_seen || !correction.second) && !correction.resent);
      if (!correction.reason.empty()) row.note = correction.reason;
    }
    if (!is_settled) open.push_back(std::move(row));
  }
  compared.differences = std::move(open);
}

Log answered(Proposal proposal, const Settings& settings, const DocumentSettings& document) {
  Log log = read_log(std::move(proposal), settings, document);
  log.require_answers();
  return log;
}

/// The second record needs no column to group or filter by, since the first says where its traps
/// are.
Settings for_second_record(Settings settings, const Log& first, const Proposal& second,
                           const DocumentSettings& document) {
  settings.by.clear();
  settings.other_sheets.reset();
  settings.unanswered = Unanswered::mark;
  settings.last.reset();
  if (first.settings.weeks == WeekSystem::epi) settings.take_epidemiological_weeks();
  if (first.survey.span.first != Day::min()) settings.from = first.survey.span.first;
  if (!settings.only_heading.empty() && !settle(second, settings, document).readable)
    settings.only_heading.clear();
  return settings;
}

/// The same log with one sex counted, if it has them apart.
Log with_sex(Log log, Sex sex, const DocumentSettings& document) {
  if (sex == Sex::either || sex == log.found.sex || !log.found.sexes || log.settings.sex)
    return log;
  log.settings.sex = sex == Sex::male ? Sexes::males : Sexes::females;
  return answered(std::move(log.proposal), log.settings, document);
}

/// Beside the males' FTD, a report may have the females'.
void compare_females(Log log, const Proposal& report, Settings settings,
                     const DocumentSettings& document, Compared& compared) {
  const auto has_females = [&](const Reading& one) { return other_sex_of(log, one) != nullptr; };
  if (log.found.sex != Sex::male || std::ranges::none_of(log.survey.readings, has_females)) return;
  settings.sex = Sexes::females;
  const auto cells = report_cells(report, settings, {log.proposal, log.settings}, document);
  if (!cells || cells->sex != Sex::female) return;
  log.settings.sex.reset();
  const Log females = with_sex(std::move(log), Sex::female, document);
  Report figures = read_report(*cells, females, document);
  std::erase_if(figures.figures, [](const Reported& one) { return one.sterile; });
  Compared theirs = compare_with_report(females, figures);
  compared.agreeing += theirs.agreeing;
  compared.differing += theirs.differing;
  for (Difference& row : theirs.differences) {
    if (row.status != Agreement::differs) continue;
    row.field = "wild_females_ftd";
    compared.differences.push_back(std::move(row));
  }
}

}  // namespace

Reconciliation reconcile(Proposal log, const Settings& settings, Proposal other,
                         const Settings& other_settings, const DocumentSettings& document) {
  reframe(log, settings.framing);
  reframe(other, other_settings.framing);
  Reconciliation result{periods_of(settings)};
  if (const auto cells = report_cells(other, other_settings, {log, settings}, document)) {
    Settings grouped = settings;
    grouped.by = cells->by;
    if (cells->epidemiological) grouped.take_epidemiological_weeks();
    Log first = with_sex(answered(std::move(log), grouped, document), cells->sex, document);
    const Report report = read_report(*cells, first, document);
    result.periods = {report.period, first.settings.weeks};
    result.of_report = true;
    result.compared = compare_with_report(first, report);
    const auto in_periods = [&](Span span) {
      return span.first > span.last ? span
                                    : Span{result.periods.containing(span.first),
                                           result.periods.containing(span.last)};
    };
    Span reported{Day::max(), Day::min()};
    for (const Reported& figure : report.figures) {
      if (figure.date)
        reported = {std::min(reported.first, *figure.date), std::max(reported.last, *figure.date)};
    }
    for (Difference& row : result.compared.differences) {
      if (row.date) row.date = result.periods.containing(*row.date);
    }
    if (settings.shared_span)
      keep_shared(result.periods, in_periods(span_read(first)), in_periods(reported), {}, result);
    if (cells->sex == Sex::male && !settings.sex)
      compare_females(std::move(first), other, other_settings, document, result.compared);
  } else {
    Log first = answered(std::move(log), settings, document);
    const Settings second_settings = for_second_record(other_settings, first, other, document);
    const Log second = answered(std::move(other), second_settings, document);
    if (second.settings.weeks != first.settings.weeks) {
      first.settings.take_epidemiological_weeks();
      first = answered(std::move(first.proposal), first.settings, document);
    }
    result.periods.weeks = first.settings.weeks;
    result.compared = compare_records(first, second, document);
    if (settings.shared_span)
      keep_shared(result.periods.divided(), span_read(first), span_read(second),
                  std::chrono::days(static_cast<int>(settings.slack)), result);
    apply_decisions(first, result.compared);
  }
  std::vector<Difference>& differences = result.compared.differences;
  sort_by_period_and_key(differences, result.periods);
  if (settings.gravest_first)
    std::ranges::stable_sort(differences, {}, [](const Difference& row) {
      return std::tuple(!row.is_missed_catch, row.status != Agreement::differs,
                        row.status != Agreement::unreadable, row.status);
    });
  return result;
}

std::size_t Reconciliation::count(Agreement status) const {
  return static_cast<std::size_t>(
      std::ranges::count(compared.differences, status, &Difference::status));
}

Message in_words(const Reconciliation& result) {
  const std::size_t agreeing = result.compared.agreeing;
  const std::size_t both = agreeing + result.compared.differing;
  std::vector<Message> sentences{
      result.of_report
          ? Message("FTD figures that agree: {0} of the {1} that both have.", agreeing, both)
          : Message("Readings that agree: {0} of the {1} that both have.", agreeing, both)};
  if (const std::size_t only = result.count(Agreement::only_first); only > 0)
    append_to(sentences, "Only in the log: {0}.", only);
  if (const std::size_t only = result.count(Agreement::only_second); only > 0)
    append_to(sentences, "Only in the second record: {0}.", only);
  if (const std::size_t rows = result.count(Agreement::unreadable); rows > 0)
    append_to(sentences, "Rows that could not be read: {0}.", rows);
  if (result.compared.settled > 0)
    append_to(sentences, "Figures settled by corrections: {0}.", result.compared.settled);
  if (result.first_shared != result.last_shared) {
    append_to(sentences, "Compared: {0} to {1}.", result.first_shared, result.last_shared);
  } else if (!result.first_shared.empty()) {
    append_to(sentences, "Compared: {0}.", result.first_shared);
  }
  return in_a_row(sentences, "{0} {1}");
}

}  // namespace sitcalc::traps
