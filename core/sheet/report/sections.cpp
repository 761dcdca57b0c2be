#include <algorithm>
#include <array>
#include <cmath>

#include "models/numerics.hpp"
#include "sheet/report/report.hpp"
#include "traps/report/servicing.hpp"

namespace sitcalc::report {
namespace {

using traps::Course;
using traps::GroupLine;

/// The first caption is its title. The last `wide` columns are for words or large numbers.
struct Section {
  std::vector<Message> captions;
  std::size_t wide = 0;
  Lines rows = {};
};

/// For two rows of headings.
std::pair<std::string, std::string> halves_of(const std::string& text, std::size_t fits) {
  std::size_t cut = std::string::npos;
  const auto longer = [&](std::size_t at) { return std::max(at, text.size() - at - 1); };
  for (std::size_t at = text.find(' '); text.size() > fits && at != std::string::npos;
       at = text.find(' ', at + 1)) {
    if (cut == std::string::npos || longer(at) < longer(cut)) cut = at;
  }
  if (cut == std::string::npos) return {"", text};
  return {text.substr(0, cut), text.substr(cut + 1)};
}

/// A section with no rows is left out, and so is a column with nothing in it.
void add_section(const Report& report, const Section& section, Lines& lines) {
  using workings::page_columns;
  constexpr std::size_t wide_columns = 2;
  if (section.rows.empty()) return;
  if (!lines.empty()) lines.emplace_back();
  const std::size_t top = lines.size();
  lines.insert(lines.end(), 2, {workings::Tone::heading, std::vector<Cell>(page_columns)});
  for (const Line& row : section.rows) lines.push_back({row.tone, std::vector<Cell>(page_columns)});
  const std::size_t narrow = section.captions.size() - section.wide;
  std::size_t next = 0;
  for (std::size_t x = 0; x < section.captions.size(); ++x) {
    const auto is_filled = [&](const Line& row) { return !row.cells.at(x).empty(); };
    if (x > 0 && std::ranges::none_of(section.rows, is_filled)) continue;
    if (x < narrow && next == page_columns - wide_columns) continue;
    const std::size_t place = x < narrow ? next++ : page_columns - wide_columns + x - narrow;
    const auto [above, below] = halves_of(report.say(section.captions[x]), x == 0       ? 24
                                                                           : x < narrow ? 8
                                                                                        : 14);
    lines[top].cells[place] = above;
    lines[top + 1].cells[place] = below;
    for (std::size_t y = 0; y < section.rows.size(); ++y)
      lines[top + 2 + y].cells[place] = section.rows[y].cells[x];
  }
}

/// A count stays exact.
Cell count(const Cell& number) {
  return number.number() == nullptr ? Cell() : Cell(std::round(*number.number() * 10) / 10);
}

Section detections(const Report& report) {
  Section section{{Message("Detections, by trap"), report.counted(), Message("Of those, females"),
                   Message("Area"), Message("Date")},
                  2};
  for (const traps::Detection& one : report.detections) {
    section.rows.push_back({one.is_new ? workings::Tone::bad : workings::Tone::plain,
                            {traps::shortened(one.name), count(one.insects), count(one.females),
                             traps::shortened(one.area),
                             report.log.source().is_floating() ? "" : iso_text(one.date)}});
  }
  return section;
}

Cell trend_of(const Report& report, const GroupLine& group) {
  if (group.year && group.year->course != Course::no_catch) {
    const auto& [now, then, course] = *group.year;
    if (course == Course::unclear) return report.say(Message("As last year"));
    const std::string change =
        then == 0 ? ""
        : now > 3 * then
            ? " ×" + report.say.text(std::round(now / then))
            : (now > then ? " +" : " −") + Wording::share(std::abs(now / then - 1)).spelled();
    return report.say(course == Course::rising ? Message("Worse") : Message("Better")) + change;
  }
  if (!group.course || report.period.charted.size() < 2 ||
      (group.course == Course::no_catch && report.has_detection(group)))
    return {};
  const std::array words{Message("Unclear"), Message("Rising"), Message("Falling"),
                         Message("No catch")};
  return report.say(words.at(static_cast<std::size_t>(*group.course)));
}

Message verdict_on(const Report& report, const GroupLine& group) {
  if (group.now.wild.empty()) return Message("Not read");
  if (report.has_detection(group)) return Message("Detection");
  if (group.is_above()) return Message("Suppress");
  if (report.had_detection(group)) return Message("Recent find");
  if (group.is_partial) return Message("Partly read");
  if (group.status == traps::PestStatus::free) return Message("Free");
  return group.now.action.empty() ? Message() : Message("Release");
}

/// The total if there are several groups, and then the worst first.
std::vector<const GroupLine*> rows_for(const Report& report) {
  std::vector<const GroupLine*> groups = report.period.worst_first();
  std::stable_partition(groups.begin(), groups.end(),
                        [&](const GroupLine* one) { return report.has_detection(*one); });
  if (report.period.all && groups.size() > 1) groups.insert(groups.begin(), &*report.period.all);
  return groups;
}

bool is_total(const GroupLine& group) { return group.place == traps::no_id; }

Message group_caption(const Report& report) {
  return report.log.settings.by == "area" ? Message("Area") : Message("Group");
}

Section areas(const Report& report) {
  const Wording& say = report.say;
  const bool weekly = report.is_weekly();
  Section section{
      {group_caption(report), Message("Traps read"), report.counted(), report.rate(),
       Message("Threshold"), weekly ? Message("Week before") : Message("Period before"),
       weekly ? Message("Last 4 weeks") : Message("Last 4 periods"), Message("Same, last year"),
       Message("Positive traps"), Message("Hatched"), Message("Trend"), Message("Action")},
      2};
  const bool of_young = report.log.found.stage != traps::Stage::adult;
  for (const GroupLine* group : rows_for(report)) {
    const traps::Figures& now = group->now;
    const bool total = is_total(*group);
    const bool is_bad =
        group->is_above() || report.has_detection(*group) || report.had_detection(*group);
    const bool is_unsure = group->is_partial || now.wild.empty();
    section.rows.push_back(
        {total       ? workings::Tone::total
         : is_bad    ? workings::Tone::bad
         : is_unsure ? workings::Tone::warning
                     : workings::Tone::plain,
         {report.name_of(*group), count(now.traps), count(now.wild), say.figure(now.wild_ftd),
          total ? Cell() : say.figure(group->threshold), say.figure(group->before),
          group->year ? say.figure(group->year->now) : Cell(),
          group->year ? say.figure(group->year->then) : Cell(),
          of_young ? Wording::share(now.positive) : Cell(), Wording::share(now.hatch),
          trend_of(report, *group), total ? Cell() : say(verdict_on(report, *group))}});
  }
  return section;
}

/// At the densities of now.
std::optional<double> planned_for(const Report& report, const GroupLine& group) {
  const traps::Periods& periods = report.period.periods;
  if (!periods.unbroken()) return std::nullopt;
  const Day end = periods.after(report.period.period);
  // A month's releases can be held against its plan only in its last week.
  if (std::ranges::none_of(report.log.survey.visits, [&](const traps::Visit& visit) {
        return visit.date() + std::chrono::days(7) >= end;
      }))
    return std::nullopt;
  const double weeks = days_between(report.period.period, end) / 7;
  std::optional<double> planned;
  for (const traps::OrderLine& line : report.order.lines) {
    if (line.next && (line.group == &group || is_total(group)))
      planned = planned.value_or(0) +
                line.block.hectares.value_or(0) * line.block.density.value_or(0) * weeks;
  }
  return planned;
}

Section sterile_insects(const Report& report) {
  const Wording& say = report.say;
  Section section{{Message("Sterile insects, by area"), Message("Caught"),
                   Message("Per trap per day"), Message("Sterile per wild"), Message("Lower limit"),
                   Message("Traps reached"), Message("Caught per 1000"), Message("Share of plan"),
                   Message("Released"), Message("Planned")},
                  2};
  for (const GroupLine* group : rows_for(report)) {
    const traps::Figures& now = group->now;
    const double* released = now.released.number();
    const auto planned = released != nullptr ? planned_for(report, *group) : std::nullopt;
    const bool has_none =
        released != nullptr && *released + group->tally.sterile.flies == 0 && !planned;
    if ((now.sterile.empty() && released == nullptr) || has_none) continue;
    const bool is_behind = planned && *released < 0.8 * *planned;
    section.rows.push_back(
        {is_total(*group)                 ? workings::Tone::total
         : report.is_below_target(*group) ? workings::Tone::bad
         : is_behind                      ? workings::Tone::warning
                                          : workings::Tone::plain,
         {report.name_of(*group), say.figure(now.sterile), say.figure(now.sterile_ftd),
          say.figure(now.ratio), say.figure(now.ratio_low), Wording::share(now.coverage),
          now.recaptured.empty() ? Cell() : say.figure(*now.recaptured.number() * 1000),
          planned ? Wording::share(if_finite(*released / *planned)) : Cell(),
          say.figure(now.released), say.figure(planned)}});
  }
  return section;
}

Section order(const Report& report) {
  const Wording& say = report.say;
  const traps::Order& order = report.order;
  Section section{
      {Message("Next week's order, by block"), Message("Hectares"), Message("Sterile per wild"),
       Message("Density now"), Message("Density next week"), Message("Share supplied"),
       Message("Sterile insects"), Message("Pupae")},
      2};
  const auto supplied = [&](std::optional<double> given, std::optional<double> wanted) {
    return order.insects < order.wanted
               ? Wording::share(if_finite(given.value_or(0) / wanted.value_or(0)))
               : Cell();
  };
  for (const traps::OrderLine& line : order.lines) {
    if (!line.next) continue;
    section.rows.push_back(
        {line.remark ? workings::Tone::warning : workings::Tone::plain,
         {traps::shortened(line.block.name), say.figure(line.block.hectares),
          say.figure(line.ratio), say.figure(line.block.density), say.figure(line.next),
          supplied(line.insects, line.wanted), say.figure(line.insects), say.figure(line.pupae)}});
  }
  if (section.rows.size() > 1) {
    section.rows.insert(section.rows.begin(), {workings::Tone::total,
                                               {say(Message("All blocks")),
                                                {},
                                                {},
                                                {},
                                                {},
                                                supplied(order.insects, order.wanted),
                                                say.figure(order.insects),
                                                say.figure(order.pupae)}});
  }
  return section;
}

Section servicing(const Report& report) {
  const traps::Servicing found = servicing_in(report.log, report.period);
  Section section{
      {found.by_inspector ? Message("Servicing, by inspector") : Message("Servicing, by area"),
       Message("Traps due"), Message("Read on time"), Message("Read late"), Message("Not read"),
       Message("Share on time")}};
  for (const traps::Round& round : found.rounds) {
    const double share = static_cast<double>(round.on_time) / static_cast<double>(round.due());
    const Message unnamed =
        found.rounds.size() == 1 ? Message("All traps") : Message("Other traps");
    section.rows.push_back(
        {share < 0.9 ? workings::Tone::warning : workings::Tone::plain,
         {round.name.empty() ? report.say(unnamed) : traps::shortened(round.name), round.due(),
          round.on_time, round.late, round.unread, Wording::share(share)}});
  }
  return section;
}

Section fruit(const Report& report) {
  Section section{{report.is_weekly() ? Message("Fruit samples, last 4 weeks")
                                      : Message("Fruit samples, last 4 periods"),
                   Message("Samples"), Message("Fruits"), Message("Infested"),
                   Message("Share infested"), Message("Larvae"), Message("Larvae per kg")}};
  for (const traps::FruitLine& line : report.fruit) {
    section.rows.push_back(
        {line.is_detection ? workings::Tone::bad : workings::Tone::plain,
         {traps::shortened(line.area), line.samples, count(line.fruits), count(line.infested),
          Wording::share(line.share), count(line.larvae), report.say.figure(line.larvae_per_kg)}});
  }
  return section;
}

/// Leaves so many rows, of which the last says where the others are, and gives those.
Section cut_off(const Report& report, Section& section, std::size_t rows) {
  Section rest{section.captions, section.wide};
  if (section.rows.size() <= rows) return rest;
  rest.rows.assign(section.rows.begin() + static_cast<std::ptrdiff_t>(rows - 1),
                   section.rows.end());
  section.rows.resize(rows);
  section.rows.back() = {workings::Tone::plain, std::vector<Cell>(section.captions.size())};
  section.rows.back().cells[0] =
      report.say(Message("… {0} more, on the next page", rest.rows.size()));
  return rest;
}

}  // namespace

Tables tables_of(const Report& report, std::size_t first_page_rows) {
  constexpr std::size_t least = 4;
  constexpr std::size_t above_each = 3;
  Section found = detections(report);
  Section groups = areas(report);
  const auto left = [&](std::size_t used) {
    return std::max(least, first_page_rows - std::min(first_page_rows, used));
  };
  Tables tables;
  const Section more_found =
      cut_off(report, found, left(2 * above_each + std::min(groups.rows.size(), 2 * least)));
  add_section(report, found, tables.first_page);
  const Section more_groups = cut_off(report, groups, left(tables.first_page.size() + above_each));
  add_section(report, groups, tables.first_page);
  std::vector<Section> second{more_found, more_groups};
  for (const auto make : {sterile_insects, order, servicing, fruit}) second.push_back(make(report));
  // Where there is no room for all, the longest give way.
  const auto rows = [](const Section& one) { return one.rows.size(); };
  std::size_t longest = rows(std::ranges::max(second, {}, rows));
  const auto total = [&] {
    std::size_t sum = 0;
    for (const Section& one : second) sum += std::min(rows(one), longest) + above_each;
    return sum;
  };
  while (total() > workings::second_tables.rows) --longest;
  for (Section& section : second) {
    if (const std::size_t more = rows(cut_off(report, section, longest)); more > 0)
      section.rows.back().cells[0] = report.say(Message("… {0:more row|more rows}", more));
    add_section(report, section, tables.second_page);
  }
  return tables;
}

Lines largest_catches(const Report& report) {
  Section section{{Message("Trap"), report.counted(), report.rate(), Message("Sterile")}};
  for (const traps::TrapLine& one : report.period.catches) {
    if (report.chosen != nullptr && one.group != report.chosen->place) continue;
    const traps::Tally& tally = one.tally;
    section.rows.push_back(
        {workings::Tone::plain,
         {traps::shortened(one.name), count(tally.wild.flies), report.say.figure(tally.wild.ftd()),
          tally.sterile.readings > 0 ? count(tally.sterile.flies) : Cell()}});
  }
  if (const std::size_t more = cut_off(report, section, workings::catches.rows - 2).rows.size();
      more > 0)
    section.rows.back().cells[0] = report.say(Message("… {0:more row|more rows}", more));
  Lines lines;
  add_section(report, section, lines);
  // They stand below the band of the map.
  for (Line& line : lines) {
    if (line.tone == workings::Tone::heading) line.tone = workings::Tone::total;
  }
  return lines;
}

}  // namespace sitcalc::report
