#include "traps/log.hpp"

#include <utility>

#include "sitcalc/error.hpp"

namespace sitcalc::traps {
namespace {

Log settled(Proposal proposal, const Settings& settings, const DocumentSettings& document) {
  Schema schema = settle(proposal, settings, document);
  Log log{settings, std::move(proposal), std::move(schema)};
  log.questions = log.schema.questions;
  return log;
}

void survey(Log& log, const DocumentSettings& document, bool auditing) {
  if (!log.schema.readable) return;
  log.found = extract(log.source(), document, auditing);
  gather(log.questions, log.found.questions);
  if (has_need(log.found.questions, Need::asked)) return;
  log.survey = make_survey(log.source(), log.found);
  log.surveyed = !has_need(log.questions, Need::asked);
  // What the readings raise is more often the matter than a column that was assumed.
  Questions all = log.surveyed ? log.survey.questions : Questions();
  gather(all, log.questions);
  for (const Question& question : log.survey.questions) {
    // On dates that are still a guess, only a doubt that names its options is worth raising.
    if (!question.answers.empty()) gather(all, {question});
  }
  log.questions = std::move(all);
}

}  // namespace

void Log::require_answers() const {
  refuse_if_open(questions, settings.refuse_unanswered ? Need::checked : Need::asked);
}

const PartCount* other_sex_of(const Log& log, const Reading& reading) {
  if (reading.parts == no_id || log.found.sex == Sex::either) return nullptr;
  // One species may be counted by sex, and the next in total.
  const Observation& one = log.found.all[reading.observation];
  const Block& block = log.source().block_of(one);
  const bool by_row =
      block.counts.sex == Sex::either && (block.at[Role::sex] || block.at[Role::kind]);
  const Sex counted = by_row ? log.found.sex : block.counts.sex;
  const PartCount& other = log.survey.parts[reading.parts][part_for(Kind::wild, opposite(counted))];
  return counted != Sex::either && other.count ? &other : nullptr;
}

Log read_log(Proposal proposal, const Settings& settings, const DocumentSettings& document,
             bool auditing) {
  Log log = settled(std::move(proposal), settings, document);
  survey(log, document, auditing);
  return log;
}

Log describe_log(Proposal proposal, const Settings& settings, const DocumentSettings& document,
                 bool auditing) {
  Log log = settled(std::move(proposal), settings, document);
  try {
    survey(log, document, auditing);
  } catch (const DomainError& limit) {
    gather(log.questions, {{Need::asked, limit.message()}});
  }
  return log;
}

}  // namespace sitcalc::traps
