#include "traps/audit/audit.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <tuple>

#include "cells/text.hpp"
#include "traps/audit/checks.hpp"
#include "traps/detect/own_tables.hpp"

namespace sitcalc::traps {
namespace {

/// Nobody reads the eleventh of a kind. A row that is left out is listed whatever its number, since
/// it needs mending, but a count that is missing does not.
void keep_it_short(std::vector<Finding>& findings, bool the_last) {
  constexpr std::size_t most = 10;
  By<std::size_t, Problem, problem_count> seen;
  const auto is_capped = [](Problem problem) { return problem >= Problem::missing_count; };
  if (the_last) std::ranges::reverse(findings);
  std::erase_if(findings, [&](const Finding& one) {
    return is_capped(one.problem) && ++seen[one.problem] > most;
  });
  if (the_last) std::ranges::reverse(findings);
  for (std::size_t i = 0; i < problem_count; ++i) {
    if (seen.values.at(i) <= most) continue;
    findings.push_back({static_cast<Problem>(i), std::nullopt, no_id,
                        Message("More of this kind: {0}. Add the option audit=all to list them.",
                                seen.values.at(i) - most)});
  }
}

/// A calendar has rows for days on which nobody goes out, and for the winter. A blank is a missed
/// visit only if other traps were read then, or the trap's own readings are further apart than
/// usual.
void drop_idle_days(const Log& log, std::vector<Finding>& findings) {
  const std::vector<Visit>& visits = log.survey.visits;
  std::set<Day> rounds;
  if (std::ranges::count(findings, Problem::not_serviced, &Finding::problem) == 0) return;
  for (const Visit& visit : visits) {
    if (visit.outcome != Outcome::unserviced) rounds.insert(visit.date());
  }
  std::set<Id> idle;
  for (std::size_t first = 0, end = 0; first < visits.size(); first = std::max(end, first + 1)) {
    const auto is_unread = [&](std::size_t i) {
      return i < visits.size() && visits[i].trap == visits[first].trap &&
             visits[i].outcome == Outcome::unserviced;
    };
    for (end = first; is_unread(end);) ++end;
    if (end == first) continue;
    const auto when = [&](std::size_t i, std::size_t instead) {
      return visits[i < visits.size() && visits[i].trap == visits[first].trap ? i : instead].when;
    };
    const double gap = days_from_to(when(first - 1, first), when(end, end - 1));
    const double step = days_from_to(visits[first].when, visits[end - 1].when) /
                        static_cast<double>(std::max<std::size_t>(1, end - first - 1));
    const bool between_rounds =
        gap <= 1.25 * log.survey.default_days && step < log.survey.default_days &&
        (end - first > 1 || first > 0) &&
        (end - first > 1 || gap > days_from_to(when(first - 1, first), visits[first].when));
    constexpr double winter = 60;
    for (std::size_t i = first; i < end; ++i) {
      if (between_rounds || (gap > winter && !rounds.contains(visits[i].date())))
        idle.insert(visits[i].observation);
    }
  }
  std::erase_if(findings, [&](const Finding& one) {
    return one.problem == Problem::not_serviced && one.spot && idle.contains(one.observation);
  });
}

}  // namespace

std::vector<Finding> findings_in(const Log& log) {
  Findings found{true, log.found.findings.all};
  found.all.insert(found.all.end(), log.survey.findings.all.begin(), log.survey.findings.all.end());
  std::ranges::copy(log.source().records().findings, std::back_inserter(found.all));
  for (const auto check : {check_similar_names, check_own_ftds, check_blanks, check_outliers,
                           check_unread, check_corrections, check_areas})
    check(log, found);
  if (!log.source().is_floating()) {
    for (const auto check : {check_missed_weeks, check_stray_dates, check_week_numbers, check_years,
                             check_register, check_releases})
      check(log, found);
  }
  std::vector<Finding>& findings = found.all;
  std::erase_if(findings, [&](const Finding& finding) {
    if (finding.observation == no_id) return false;
    const Observation& one = log.found.all[finding.observation];
    const auto date = finding.date ? finding.date : one.date();
    // A stray date may be all that keeps its row out of the span.
    return !one.selected || one.added ||
           (date && !log.survey.span.contains(*date) && finding.problem != Problem::stray_date);
  });
  drop_idle_days(log, findings);
  const auto place = [](const Finding& one) {
    return std::tuple(!one.spot, one.spot, one.problem);
  };
  std::ranges::stable_sort(findings, {}, place);
  // A faulty heading of a wide table is reported once, not for each row below it.
  findings.erase(std::unique(findings.begin(), findings.end(),
                             [&](const Finding& a, const Finding& b) {
                               return a.spot && place(a) == place(b);
                             }),
                 findings.end());
  return std::move(findings);
}

std::vector<Finding> audit(const Log& log, std::vector<Finding> findings) {
  if (!log.settings.list_all_findings) keep_it_short(findings, log.settings.gravest_first);
  if (log.settings.gravest_first)
    std::ranges::stable_sort(findings, std::greater(), &Finding::leaves_out);
  std::vector<Finding> open;
  for (const Question& question : log.questions) {
    if (question.need > Need::offered)
      open.push_back({Problem::open_question, std::nullopt, no_id, with_answers(question)});
  }
  findings.insert(findings.begin(), open.begin(), open.end());
  return findings;
}

std::vector<std::string> unused_parts(const Log& log, bool only_possible_counts) {
  constexpr std::size_t most = 12;
  std::vector<std::string> unused;
  for (const Layout& layout : log.schema.layouts) {
    const Table& table = log.proposal.tables[layout.table];
    const Sheet& sheet = log.proposal.pages[table.page].sheet();
    const auto add = [&](const std::string& name) {
      if (unused.size() <= most && std::ranges::count(unused, name) == 0)
        unused.push_back(unused.size() < most ? name : "…");
    };
    if (!layout.read && (!only_possible_counts || layout.likeness >= Likeness::undated))
      add(sheet.name());
    if (!layout.read) continue;
    for (const Column& column : table.columns) {
      const Use& use = layout.uses[column.x];
      const std::string& heading = column.own_text();
      if (column.x == layout.blocks[0].counts.tested) continue;
      // An import keeps a file's other columns only for grouping, and the trap's parts among them.
      if ((!table.is_imported || use.could_count) && use.role == Role::unused &&
          !column.contents.values.empty() && (use.could_count || !only_possible_counts))
        add(heading.empty() ? sheet.letters_of(column.x) : excerpt(heading));
    }
  }
  return unused;
}

Message all_clear(const Log& log) {
  const std::vector<std::string> unused = unused_parts(log, false);
  if (unused.empty()) return Message("Every row was understood.");
  return Message("No fault was found. Not used: {0}. TRAP_COLUMNS says why.", joined(unused));
}

}  // namespace sitcalc::traps
