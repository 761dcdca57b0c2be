#include "traps/report/sentences.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "cells/text.hpp"
#include "traps/audit/audit.hpp"

namespace sitcalc::traps {
namespace {

/// Three decimals, or as many as it takes not to round a catch to nothing.
std::string ftd_text(double ftd, char mark) {
  const double unit = ftd > 0 && ftd < 0.01 ? std::pow(10.0, 1 - std::floor(std::log10(ftd))) : 1e3;
  return with_mark(std::round(ftd * unit) / unit, mark);
}

Message verdict_of(const Log& log, const PeriodReport& report, char mark) {
  const std::string threshold = with_mark(log.settings.threshold, mark);
  const std::string above = names_where(report, std::mem_fn(&GroupLine::is_above));
  if (report.groups.size() == 1 && report.groups[0].name == "all") {
    return above.empty() ? Message("That is not above the threshold of {0}.", threshold)
                         : Message("That is above the threshold of {0}: suppress.", threshold);
  }
  if (above.empty()) return Message("None that was read is above the threshold of {0}.", threshold);
  return Message("Above the threshold of {0}, and in need of suppression: {1}.", threshold, above);
}

void add_findings(const Log& log, const PeriodReport& report, std::span<const Finding> findings,
                  std::vector<Message>& cautions) {
  std::size_t outliers = 0;
  std::size_t strays = 0;
  std::size_t others = 0;
  std::size_t unused = 0;
  constexpr std::array told_elsewhere{Problem::not_serviced,  Problem::lost,
                                      Problem::open_question, Problem::other_sex,
                                      Problem::unused_column, Problem::unread_sheet};
  for (const Finding& finding : findings) {
    if (finding.leaves_out() || std::ranges::count(told_elsewhere, finding.problem) > 0) continue;
    const auto date = finding.date || finding.observation == no_id
                          ? finding.date
                          : log.found.all[finding.observation].date();
    if (finding.problem == Problem::stale_correction ||
        finding.problem == Problem::unreadable_record) {
      ++unused;
    } else if (finding.problem == Problem::stray_date) {
      ++strays;
    } else if (!date || report.periods.containing(*date) == report.period) {
      ++(finding.problem == Problem::outlier ? outliers : others);
    }
  }
  if (outliers > 0)
    append_to(cautions, "Counts far above the rest, which were used: {0}.", outliers);
  if (strays > 0) append_to(cautions, "Dates in the log that may be typing errors: {0}.", strays);
  if (unused > 0)
    append_to(cautions, "Rows of the other records that were not used: {0}. See the audit.",
              unused);
  if (others > 0) append_to(cautions, "Other findings in the audit: {0}.", others);
}

/// A column that is named by its letter stays that letter when the columns are moved.
std::optional<Message> miscounted_column(const Log& log) {
  for (const Layout& layout : log.schema.layouts) {
    if (!layout.read || layout.blocks.empty()) continue;
    const Table& table = log.proposal.tables[layout.table];
    for (const Id x : layout.blocks[0].counts.wild) {
      const Heading& heading = table.columns[x].heading;
      if (log.settings.names(Role::wild) && !table.columns[x].time &&
          (heading.kind == Kind::sterile || heading.is(Role::days))) {
        return Message("On sheet {0}, the column \"{1}\" is counted as wild.",
                       log.proposal.pages[table.page].sheet().name(),
                       excerpt(table.columns[x].text));
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::string shortened(std::string_view name) {
  constexpr std::size_t head = 17;
  constexpr std::size_t tail = 12;
  std::vector<std::size_t> letters;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if ((static_cast<unsigned char>(name[i]) & 0xc0U) != 0x80) letters.push_back(i);
  }
  if (letters.size() <= head + tail + 3) return std::string(name);
  // The area in brackets gives way to the end of the trap's name, which is its number.
  if (const std::size_t open = name.rfind(" (");
      open > head && open < letters[letters.size() - 9] && name.ends_with(')'))
    return shortened(name.substr(0, open))
        .append(name.substr(open, std::ranges::lower_bound(letters, open)[8] - open))
        .append("…)");
  return std::string(name.substr(0, letters[head]))
      .append("…")
      .append(name.substr(letters[letters.size() - tail]));
}

std::string first_names(const std::vector<std::string>& all) {
  constexpr std::size_t most_letters = 80;
  std::string names;
  std::size_t more = 0;
  for (const std::string& name : all) {
    if (names.size() > most_letters) {
      ++more;
    } else {
      names += (names.empty() ? "" : ", ") + name;
    }
  }
  return more == 0 ? names : names + " (+" + std::to_string(more) + ')';
}

std::string names_where(const PeriodReport& report,
                        const std::function<bool(const GroupLine&)>& test) {
  std::vector<std::string> names;
  for (const GroupLine* group : report.worst_first()) {
    if (test(*group)) names.push_back(shortened(group->name));
  }
  return first_names(names);
}

std::string with_mark(double number, char mark) {
  std::string text = Cell(number).spelled();
  std::ranges::replace(text, '.', mark);
  return text;
}

Message what_is_counted(const Log& log) {
  if (log.found.stage == Stage::eggs) return Message("Eggs");
  return log.found.stage == Stage::larvae ? Message("Larvae") : Message("Wild insects");
}

std::string species_counted(const Log& log) {
  const Observations& found = log.found;
  if (found.species_read.size() > 1) return found.species.listed();
  if (found.species_read[0] != no_id)
    return std::string(found.species.spelled(found.species_read[0]));
  return log.settings.species;
}

Message scope_of(const Log& log, const PeriodReport& report) {
  const Observations& found = log.found;
  std::vector<Message> parts;
  if (found.sex != Sex::either) {
    parts.push_back(found.sex == Sex::male ? Message("Males counted") : Message("Females counted"));
  } else if (found.stage == Stage::adult) {
    parts.push_back(found.sexes ? Message("Both sexes counted") : Message("Sex not stated"));
  }
  if (const Settings& settings = log.settings; !settings.only_heading.empty())
    append_to(parts, "Only {0}: {1}", excerpt(settings.only_heading), excerpt(settings.only_value));
  const Periods& periods = report.periods;
  if (periods.unbroken()) {
    append_to(parts, "{0}, from {1} to {2}", periods.name(report.period), iso_text(report.period),
              iso_text(periods.after(report.period) - std::chrono::days(1)));
  } else if (periods.kind == PeriodKind::date) {
    append_to(parts, "{0}", iso_text(report.period));
  } else {
    append_to(parts, "All the readings together");
  }
  return in_a_row(parts, "{0}  ·  {1}");
}

Message headline_of(const Log& log, const PeriodReport& report, char mark) {
  std::vector<Message> sentences;
  if (report.all) {
    const Figures& now = report.all->now;
    append_to(sentences, "{0}: {1}. Traps read: {2}. Per trap per day: {3}.", what_is_counted(log),
              with_mark(*now.wild.number(), mark), now.traps.spelled(),
              ftd_text(*now.wild_ftd.number(), mark));
  } else {
    append_to(sentences, "Each species has its own rows and lines, and they are not added up.");
  }
  if (report.is_judged()) sentences.push_back(verdict_of(log, report, mark));
  const std::string unread =
      names_where(report, [](const GroupLine& one) { return one.now.wild.empty(); });
  if (!unread.empty()) append_to(sentences, "Not read: {0}.", unread);
  return in_a_row(sentences, "{0} {1}");
}

std::vector<Message> cautions_of(const Log& log, const PeriodReport& report,
                                 std::span<const Finding> findings) {
  const Periods& periods = report.periods;
  std::vector<Message> cautions;
  for (const Question& question : log.questions) {
    if (question.need > Need::offered) cautions.push_back(question.text);
  }
  if (const auto column = miscounted_column(log)) cautions.push_back(*column);
  if (report.all ? report.all->is_partial
                 : std::ranges::any_of(report.groups, &GroupLine::is_partial)) {
    append_to(cautions, "{0} is only partly read, and moves neither the trend nor the forecast.",
              periods.name(report.period));
  }
  if (report.before_break) {
    append_to(cautions, "The readings before these are of {0}.",
              periods.name(*report.before_break));
  }
  if (report.last_entered) {
    append_to(cautions,
              "The log's last rows are dated {0}, long before the rest. Check their dates.",
              periods.name(*report.last_entered));
  }
  if (report.period < report.latest)
    append_to(cautions, "This is not the latest: the log goes on to {0}.",
              periods.name(report.latest));
  if (!report.strays.empty()) {
    append_to(cautions, "A few readings in {0} lie far from the rest. Check their dates.",
              periods.name(report.strays.front()));
  }
  const std::vector<LeftOut>& left_out = log.survey.left_out;
  const auto in_period = std::ranges::count_if(left_out, [&](const LeftOut& row) {
    const auto date = log.survey.date_of(row, log.found);
    return date && periods.containing(*date) == report.period;
  });
  if (!left_out.empty()) {
    append_to(cautions, "Rows left out of the log: {0}, of which {1} in this report.",
              left_out.size(), in_period);
  }
  const auto unread =
      std::ranges::count_if(report.traps, [](const TrapState& one) { return !one.wild; });
  if (unread > 0)
    append_to(cautions, "Traps with no reading: {0} of {1}.", unread, report.traps.size());
  add_findings(log, report, findings, cautions);
  return cautions;
}

Message assumptions_of(const Log& log, const PeriodReport& report) {
  std::vector<Message> sentences{Message("Basis: {0}.", basis_of(log))};
  const auto has_default = [&](const GroupLine& one) {
    return one.threshold > 0 && !log.source().records().rule_for(one.name).threshold;
  };
  if (!log.settings.threshold_given && std::ranges::any_of(report.groups, has_default))
    append_to(sentences, "No threshold was given, so that of fruit flies is used.");
  if (report.periods.kind != PeriodKind::all)
    append_to(sentences, "Trends are over the last {0} periods.", trend_periods);
  if (const auto unused = unused_parts(log, true); !unused.empty())
    append_to(sentences, "Numbers that were not counted: {0}.", joined(unused));
  return in_a_row(sentences, "{0} {1}");
}

Message caption_of(const Log& log, const TrapMap& map, char mark) {
  std::vector<Message> sentences;
  if (!map.points.empty() && log.found.species_read.size() > 1)
    append_to(sentences, "The map adds up all the species.");
  if (map.bar_distance > 0 && map.in_metres) {
    const bool long_way = map.bar_distance >= 1000;
    const std::string distance = with_mark(map.bar_distance / (long_way ? 1000 : 1), mark);
    append_to(sentences, "North is up. The bar is {0}.", distance + (long_way ? " km" : " m"));
  } else if (map.bar_distance > 0) {
    append_to(sentences, "The bar is {0} in the coordinates' unit.",
              with_mark(map.bar_distance, mark));
  }
  if (map.not_drawn > 0)
    append_to(sentences, "Not drawn, for missing or far-off coordinates: {0}.", map.not_drawn);
  if (!map.points.empty() && !map.tested) {
    append_to(sentences, "Too few places to look for hot spots.");
  } else if (map.tested && std::ranges::none_of(map.points, &TrapMap::Point::hot)) {
    append_to(sentences, "No hot spot.");
  }
  if (map.thinned) append_to(sentences, "Close traps are drawn as one.");
  return in_a_row(sentences, "{0} {1}");
}

Message count_line(const Log& log) {
  const Survey& survey = log.survey;
  std::set<Id> traps;
  std::size_t visits = 0;
  Id last_visit = no_id;
  Span dates{Day::max(), Day::min()};
  double wild = 0;
  std::optional<double> sterile;
  for (const Reading& reading : survey.readings) {
    const Visit& visit = survey.visits[reading.visit];
    visits += std::exchange(last_visit, reading.visit) != reading.visit ? 1 : 0;
    traps.insert(traps.end(), visit.trap);
    dates = {std::min(dates.first, visit.date()), std::max(dates.last, visit.date())};
    wild += reading.wild;
    if (reading.sterile) sterile = sterile.value_or(0) + *reading.sterile;
  }
  std::vector<Message> parts{Message("Readings: {0}. Traps: {1}.", visits, traps.size())};
  if (visits > 0 && !log.source().is_floating())
    append_to(parts, "From {0} to {1}.", iso_text(dates.first), iso_text(dates.last));
  append_to(parts, "{0}: {1}.", what_is_counted(log), Cell(std::round(wild)).spelled());
  if (sterile) append_to(parts, "Sterile: {0}.", Cell(std::round(*sterile)).spelled());
  append_to(parts, "Rows left out: {0}.", survey.left_out.size());
  append_to(parts, "Basis: {0}.", basis_of(log));
  if (const auto unused = unused_parts(log, false); !unused.empty())
    append_to(parts, "Not used: {0}.", joined(unused));
  return in_a_row(parts, "{0} {1}");
}

}  // namespace sitcalc::traps
