#include <algorithm>
#include <map>

#include "cells/text.hpp"
#include "sheet/report/report.hpp"

namespace sitcalc::report {
namespace {

using traps::Course;
using traps::GroupLine;
using workings::Tone;

/// One line of what needs action, or none.
using Action = std::optional<Message>;

Action detected(const Report& report) {
  std::vector<std::string> traps;
  double insects = 0;
  for (const traps::Detection& one : report.detections) {
    if (!one.is_new) continue;
    insects += one.insects;
    traps.push_back(traps::shortened(one.name) +
                    (one.area.empty() ? "" : " (" + traps::shortened(one.area) + ')'));
  }
  if (traps.empty()) return std::nullopt;
  return Message(
      "Detection in an area that is free or had none lately. Wild catch: {0}. Traps: {1}.",
      report.say.text(insects), traps::first_names(traps));
}

/// One week with no catch does not make an area free again.
Action detected_lately(const Report& report) {
  std::vector<std::string> areas;
  for (const traps::Detection& one : report.detections) {
    const auto is_beside = [&](const traps::Detection& other) {
      return other.area == one.area && other.species == one.species;
    };
    if (one.in_free_area && !one.is_new &&
        &*std::ranges::find_if(report.detections, is_beside) == &one)
      areas.push_back(traps::shortened(one.area));
  }
  if (areas.empty()) return std::nullopt;
  return Message("Recent find in a free area, though none in this period: {0}.",
                 traps::first_names(areas));
}

Action fruit_infested(const Report& report) {
  std::vector<std::string> areas;
  for (const traps::FruitLine& line : report.fruit) {
    if (line.is_detection) areas.push_back(traps::shortened(line.area));
  }
  if (areas.empty()) return std::nullopt;
  return Message("Infested fruit in a free area: {0}.", traps::first_names(areas));
}

/// The groups that pass the test, each with a figure. Empty if there are none.
template <class Test, class Figure>
std::string listed(const Report& report, const Test& test, const Figure& figure) {
  std::vector<std::string> names;
  for (const GroupLine* group : report.period.worst_first()) {
    if (!test(*group)) continue;
    const std::string its = figure(*group);
    names.push_back(report.name_of(*group) + (its.empty() ? "" : " (" + its + ')'));
  }
  return traps::first_names(names);
}

template <class Test>
std::string listed(const Report& report, const Test& test) {
  return listed(report, test, [](const GroupLine&) { return std::string(); });
}

Action above_threshold(const Report& report) {
  const std::string names = listed(
      report,
      [](const GroupLine& one) { return one.is_above() && one.status != traps::PestStatus::free; },
      [&](const GroupLine& one) {
        return report.say.text(one.now.wild_ftd) + " > " + report.say.text(one.threshold);
      });
  return names.empty() ? Action() : Message("Above the threshold, so suppress: {0}.", names);
}

Action worse_than_last_year(const Report& report) {
  const std::string names = listed(
      report, [](const GroupLine& one) { return one.year && one.year->course == Course::rising; });
  return names.empty() ? Action() : Message("Worse than at this time last year: {0}.", names);
}

Action rising(const Report& report) {
  const std::string names = listed(report, [&](const GroupLine& one) {
    return !one.year && one.course == Course::rising && !report.has_detection(one);
  });
  return names.empty() ? Action() : Message("Catches are rising: {0}.", names);
}

Action short_of_sterile(const Report& report) {
  const std::string names = listed(
      report, [&](const GroupLine& one) { return report.is_below_target(one); },
      [&](const GroupLine& one) { return report.say.text(one.now.ratio); });
  if (names.empty()) return std::nullopt;
  return Message("Under the target of {0} sterile per wild: {1}.",
                 report.say.text(report.request.rule.target), names);
}

Action poorly_covered(const Report& report) {
  const std::string names = listed(
      report,
      [](const GroupLine& one) {
        // An area that gets no releases has none to cover it.
        const bool gets_releases =
            one.now.released.empty() ? one.tally.sterile.flies > 0 : one.now.released != Cell(0);
        return gets_releases && !one.now.coverage.empty() && *one.now.coverage.number() < 0.85;
      },
      [](const GroupLine& one) { return Wording::share(one.now.coverage).spelled(); });
  return names.empty() ? Action()
                       : Message("Sterile insects reached under 85% of the traps: {0}.", names);
}

Action short_supply(const Report& report) {
  const traps::Order& order = report.order;
  if (!(order.insects < order.wanted)) return std::nullopt;
  return Message("The supply is {0} of what the blocks need, which is {1}.",
                 Wording::share(order.insects.value_or(0) / order.wanted.value_or(1)).spelled(),
                 report.say.text(order.wanted));
}

Action release_trouble(const Report& report) {
  const traps::PeriodReport& period = report.period;
  std::vector<Message> found;
  for (const traps::Finding& one : report.findings) {
    const bool is_recent = one.date >= period.period - std::chrono::days(7) &&
                           period.periods.containing(one.date.value_or(Day())) <= period.period;
    if (is_recent && (one.problem == traps::Problem::missed_release ||
                      one.problem == traps::Problem::sterile_drop))
      found.emplace_back("{0}: {1}", period.periods.divided().name(one.date.value_or(Day())),
                         one.detail);
  }
  return found.empty() ? Action() : traps::in_a_row(found, "{0} {1}");
}

Action not_read(const Report& report) {
  const std::string unread =
      listed(report, [](const GroupLine& one) { return one.now.wild.empty(); });
  const std::string partly = listed(report, std::mem_fn(&GroupLine::is_partial));
  std::vector<Message> sentences;
  if (!unread.empty()) traps::append_to(sentences, "Not read: {0}.", unread);
  if (!partly.empty()) traps::append_to(sentences, "Only partly read: {0}.", partly);
  return sentences.empty() ? Action() : traps::in_a_row(sentences, "{0} {1}");
}

Action doubts(const Report& report) {
  return report.cautions.empty() ? Action() : traps::in_a_row(report.cautions, "{0} {1}");
}

Action none_above(const Report& report) {
  const auto& groups = report.period.groups;
  const auto is_in_doubt = [&](const GroupLine& one) {
    return one.is_above() || one.is_partial || one.now.wild.empty() || report.has_detection(one) ||
           report.had_detection(one);
  };
  if (!report.period.is_judged() || std::ranges::any_of(groups, is_in_doubt)) return std::nullopt;
  return groups.size() == 1 ? Message("The catch is not above the threshold.")
                            : Message("No area is above its threshold.");
}

Action better(const Report& report) {
  const std::string than_then = listed(
      report, [](const GroupLine& one) { return one.year && one.year->course == Course::falling; });
  const std::string falling = listed(
      report, [](const GroupLine& one) { return !one.year && one.course == Course::falling; });
  std::vector<Message> sentences;
  if (!than_then.empty())
    traps::append_to(sentences, "Better than at this time last year: {0}.", than_then);
  if (!falling.empty()) traps::append_to(sentences, "Catches are falling: {0}.", falling);
  return sentences.empty() ? Action() : traps::in_a_row(sentences, "{0} {1}");
}

}  // namespace

Lines actions_in(const Report& report) {
  struct Kind {
    Tone tone;
    Action (*find)(const Report&);
  };
  constexpr std::array<Kind, 14> kinds{{{Tone::bad, detected},
                                        {Tone::bad, detected_lately},
                                        {Tone::bad, fruit_infested},
                                        {Tone::bad, above_threshold},
                                        {Tone::bad, worse_than_last_year},
                                        {Tone::bad, rising},
                                        {Tone::bad, short_of_sterile},
                                        {Tone::bad, poorly_covered},
                                        {Tone::bad, short_supply},
                                        {Tone::bad, release_trouble},
                                        {Tone::warning, not_read},
                                        {Tone::warning, doubts},
                                        {Tone::good, none_above},
                                        {Tone::good, better}}};
  constexpr std::size_t letters = 112;
  Lines lines;
  for (const std::size_t most_lines : {3U, 2U, 1U}) {
    lines.clear();
    for (const auto& [tone, find] : kinds) {
      const char* sign = tone == Tone::bad ? "▲" : tone == Tone::warning ? "⚠" : "✓";
      if (const Action action = find(report))
        add_wrapped(lines, tone, sign, report.say(*action), letters, most_lines);
    }
    if (lines.size() <= workings::actions.rows) break;
  }
  if (lines.empty())
    lines.push_back(
        {Tone::plain, {report.say(Message("No threshold is set, so no area is judged."))}});
  return lines;
}

Message headline_in(const Report& report) {
  std::vector<Message> sentences;
  if (const auto& all = report.period.all) {
    traps::append_to(sentences, "{0}: {1}. Traps read: {2}. Per trap per day: {3}.",
                     report.counted(), report.say.text(all->now.wild),
                     report.say.text(all->now.traps), report.say.text(all->now.wild_ftd));
  } else {
    traps::append_to(sentences,
                     "Each species has its own rows and lines, and they are not added up.");
  }
  const traps::Order& order = report.order;
  if (order.pupae) {
    traps::append_to(sentences, "To order for next week: {0} sterile insects, from {1} pupae.",
                     report.say.text(order.insects), report.say.text(order.pupae));
  } else if (order.insects) {
    traps::append_to(sentences, "To order for next week: {0} sterile insects.",
                     report.say.text(order.insects));
  }
  return traps::in_a_row(sentences, "{0} {1}");
}

Lines notes_on(const Report& report) {
  constexpr std::size_t letters = 145;
  Lines lines;
  for (const Message& caution : report.cautions)
    add_wrapped(lines, Tone::warning, "⚠", report.say(caution), letters, 3);
  const auto note = [&](const Message& text) {
    add_wrapped(lines, Tone::plain, "", report.say(text), letters, 4);
  };
  const traps::Settings& settings = report.log.settings;
  const bool is_part =
      !settings.only_heading.empty() || settings.from || settings.to || settings.last;
  if (report.cautions.empty() && !is_part)
    note(Message("Every row of the log that has a count was used."));
  note(assumptions_of(report.log, report.period));
  const auto any_group = [&](const auto& test) {
    return std::ranges::any_of(report.period.groups, test);
  };
  if (any_group([](const GroupLine& one) { return one.year.has_value(); }))
    note(
        Message("Where there is an earlier year, the trend compares the last {0} periods with the "
                "same ones then. Better and Worse are beyond chance.",
                traps::compared_periods));
  if (any_group([](const GroupLine& one) {
        return one.compares_males && !one.tally.has_sterile_males;
      })) {
    note(Message("The sterile count names no sex. The ratio sets it against the wild males."));
  } else if (any_group(std::mem_fn(&GroupLine::compares_males))) {
    note(Message("The ratio is of sterile males to wild males."));
  }
  if (report.order.insects && report.request.rule.target)
    note(Message(
        "Next week's density is the present one × the target ratio ÷ the ratio, kept between "
        "the lowest and highest density. It stays as it is where no wild insect was caught, "
        "or the area was only partly read."));
  if (report.order.insects && report.request.rule.cautious)
    note(Message("Next week's density follows the ratio's lower limit."));
  const auto& corrected = report.log.survey.corrected;
  if (const auto used =
          std::ranges::count(corrected, traps::Corrected::used, &traps::Corrected::effect);
      used > 0)
    note(Message("Corrections that were used: {0}.", used));
  return lines;
}

}  // namespace sitcalc::report
