#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "cells/text.hpp"
#include "traps/schema/choice.hpp"
#include "traps/visits/steps.hpp"

namespace sitcalc::traps {
namespace {

/// Rows, and the insects in them.
struct Share {
  double rows = 0;
  double insects = 0;
  Id example = no_id;
};

class Doubter {
 public:
  Doubter(const Source& source, const Observations& found, Survey& survey)
      : source_(source), settings_(source.settings), found_(found), survey_(survey) {
    for (const LeftOut& row : survey.left_out) {
      Share& share = left_out_[row.cause];
      ++share.rows;
      share.insects +=
          std::max(0.0, found.all[row.observation].wild) + found.all[row.observation].sterile;
      share.example = std::min(share.example, row.observation);
    }
    for (const Observation& one : found.all) {
      if (!one.selected || !one.wanted) continue;
      blanks_ += one.state == State::blank ? 1 : 0;
      if (one.state != State::counted && one.state != State::faulty) continue;
      ++all_.rows;
      all_.insects += std::max(0.0, one.wild) + one.sterile;
      any_zero_ = any_zero_ || (one.state == State::counted && one.wild + one.sterile == 0);
    }
  }

  void raise() {
    about_sheets();
    about_repeats();
    about_counts();
    about_faults();
    about_running_totals();
    about_exposure();
    about_sexes();
    about_daily_counts();
    about_absences();
    about_types();
    about_species();
  }

 private:
  void ask(const Question& question) { gather(survey_.questions, {question}); }

  [[nodiscard]] std::string cell_of(const Share& share, Role role) const {
    return source_.proposal.name_of(source_.spot_of(found_.all[share.example], role));
  }

  /// Leaving these rows out is assumed while they are few.
  void ask_about(const Share& share, bool may_refuse, const Message& text, const Answer& use,
                 const Answer& drop) {
    if (share.rows == 0) return;
    const bool many = share.rows * 5 > all_.rows || share.insects * 5 > all_.insects;
    Question question{many && may_refuse ? Need::asked : Need::offered, text, {use}};
    if (question.need == Need::asked) question.answers.push_back(drop);
    ask(question);
  }

  void about_sheets() {
    const Share& share = left_out_[Cause::sheets];
    if (share.rows == 0) return;
    std::map<Id, double> rows;
    std::map<Id, double> clashes;
    for (const Observation& one : found_.all)
      rows[source_.table_of(one).page] += one.state == State::counted && one.wanted ? 1 : 0;
    for (const LeftOut& row : survey_.left_out) {
      if (row.cause == Cause::sheets) ++clashes[source_.table_of(found_.all[row.observation]).page];
    }
    const bool many = std::ranges::any_of(
        clashes, [&](const auto& page) { return page.second * 5 > rows[page.first]; });
    const auto name = [&](Id page) { return source_.proposal.pages[page].sheet().name(); };
    Question question{many ? Need::asked : Need::offered,
                      Message("Sheets {0} and {1} have different counts for the same traps and "
                              "dates. Which should be read?",
                              name(clashes.begin()->first), name(clashes.rbegin()->first))};
    for (const auto& [page, clashing] : clashes) {
      if (!settings_.sheets.empty() || question.answers.size() == 12) break;
      std::vector<Id> kept;
      for (const auto& [other, counted] : rows) {
        if (other == page || !clashes.contains(other)) kept.push_back(other);
      }
      question.answers.push_back({Message("of these, only sheet {0}", name(page)),
                                  sheets_option(source_.proposal, settings_, kept)});
    }
    if (!settings_.names(Role::area))
      question.answers.push_back(
          {Message("each sheet is a different area"), settings_.option_for(Role::area) + "sheet"});
    if (!settings_.names(Role::species) && found_.species_read[0] == no_id)
      question.answers.push_back({Message("each sheet is a different species"),
                                  settings_.option_for(Role::species) + "sheet"});
    if (settings_.add_repeats) return;
    question.answers.push_back({Message("add them up"), "repeats=add"});
    if (many) question.answers.push_back({Message("leave them out"), "repeats=check"});
    ask(question);
  }

  void about_repeats() {
    if (settings_.add_repeats) return;
    const Answer add{Message("add them up"), "repeats=add"};
    const Answer drop{Message("leave them out"), "repeats=check"};
    if (const Share& pools = left_out_[Cause::pools]; pools.rows > 0) {
      ask_about(pools, true,
                Message("Some visits have several rows, which differ in a pool's or tube's number, "
                        "as at {0}. Are they parts of one catch?",
                        cell_of(pools, Role::pool)),
                add, drop);
    } else if (const Share& conflicts = left_out_[Cause::conflict]; conflicts.rows > 0) {
      ask_about(conflicts, all_.rows >= 20 && conflicts.rows * 5 > all_.rows,
                Message("Some visits have several rows with different counts, as at {0}. Are they "
                        "parts of one catch?",
                        cell_of(conflicts, Role::wild)),
                add, drop);
    }
  }

  void about_counts() {
    const Answer drop_fractions{Message("leave them out"), "fractions=refuse"};
    if (const Share& share = left_out_[Cause::fraction];
        share.rows > 0 && !settings_.use_fractions) {
      ask_about(share, true,
                Message("Some counts are fractions, as in the row of {0}. Should they be used?",
                        cell_of(share, Role::wild)),
                {Message("they are estimates, as from a subsample"), "fractions=use"},
                drop_fractions);
      if (share.rows * 2 > all_.rows && !settings_.counts) {
        const auto own = std::ranges::find_if(survey_.questions, [](const Question& one) {
          return !one.answers.empty() && one.answers[0].options == "fractions=use";
        });
        if (own != survey_.questions.end())
          own->answers.push_back({Message("they are catches per day"), "counts=daily"});
      }
    }
    if (const Share& share = left_out_[Cause::partial]; share.rows > 0 && !settings_.use_partial) {
      ask_about(
          share, true,
          Message(
              "Some readings have a wild count but no sterile one, as at {0}. Should they be used?",
              cell_of(share, Role::sterile)),
          {Message("for the wild figures alone"), "partial=use"},
          {Message("leave them out"), "partial=drop"});
    }
  }

  void about_faults() {
    const Share& faults = left_out_[Cause::fault];
    if (all_.rows < 10 || faults.rows * 2 <= all_.rows - left_out_[Cause::duplicate].rows) return;
    const Observation& example = found_.all[faults.example];
    const Layout& layout = source_.layout_of(example);
    std::vector<std::string> taken;
    for (Id x = 0; x < layout.uses.size() && taken.size() < 12; ++x) {
      const std::string& heading = source_.table_of(example).columns[x].text;
      if (layout.uses[x].role < Role::unused)
        taken.push_back(
            std::string(name_of(layout.uses[x].role)) + ": " +
            (heading.empty() ? source_.page_of(example).sheet().letters_of(x) : excerpt(heading)));
    }
    Question question{Need::asked,
                      Message("Faults leave out {0} of {1} readings, so a column is probably "
                              "misread. The columns were taken as {2}. Name the right one, as in "
                              "date_column=C. FTD_AUDIT lists the faults.",
                              faults.rows, all_.rows, joined(taken))};
    for (const Role role : {Role::set, Role::days, Role::hours, Role::traps, Role::trap_days,
                            Role::sex, Role::kind, Role::species}) {
      if (layout.at()[role].is_column() && !settings_.names(role))
        question.answers.push_back({Message("there is no {0} column", name_of(role)),
                                    settings_.option_for(role) + "none"});
    }
    ask(question);
  }

  /// Counts that never fall, and rise at least three times, over eight or more readings of most
  /// traps.
  [[nodiscard]] bool counts_only_rise() const {
    struct Run {
      std::size_t readings = 0;
      std::size_t rises = 0;
      bool falls = false;
    };
    std::vector<Run> runs(found_.species.size() + 1);
    std::size_t traps = 0;
    std::size_t rising = 0;
    Series series(found_, survey_, season_break);
    const std::vector<Reading>& readings = survey_.readings;
    for (Id id = 0; id < readings.size(); ++id) {
      const Id before = series.before(id);
      Run& run = runs[readings[id].species == no_id ? 0 : readings[id].species + 1];
      ++run.readings;
      if (before != no_id && readings[id].wild > readings[before].wild) ++run.rises;
      if (before != no_id && readings[id].wild < readings[before].wild) run.falls = true;
      if (id + 1 < readings.size() &&
          survey_.visits[readings[id + 1].visit].trap == survey_.visits[readings[id].visit].trap)
        continue;
      ++traps;
      const bool rises = std::ranges::any_of(
          runs, [](const Run& one) { return one.readings >= 8 && one.rises >= 3; });
      if (rises && std::ranges::none_of(runs, &Run::falls)) ++rising;
      std::ranges::fill(runs, Run());
    }
    return rising * 2 > traps;
  }

  template <class Test>
  [[nodiscard]] bool any_layout(const Test& test) const {
    return std::ranges::any_of(source_.schema.layouts,
                               [&](const Layout& one) { return one.read && test(one); });
  }

  void about_running_totals() {
    if (settings_.counts) return;
    const bool headed =
        any_layout([&](const Layout& one) { return one.blocks[0].counts.cumulative; });
    if (!headed && !counts_only_rise()) return;
    ask({Need::checked,
         headed
             ? Message("The heading says that the counts are cumulative. Are they running totals?")
             : Message("The counts of most traps never fall. Are they running totals?"),
         {{Message("each is the catch so far"), "counts=running"},
          {Message("each is its own reading's"), "counts=each"}}});
  }

  /// Nights in a row, with long gaps between.
  [[nodiscard]] bool comes_in_bursts() const {
    std::size_t nights = 0;
    std::size_t long_gaps = 0;
    std::size_t gaps = 0;
    for (std::size_t i = 1; i < survey_.visits.size(); ++i) {
      if (survey_.visits[i].trap != survey_.visits[i - 1].trap) continue;
      const double gap = days_from_to(survey_.visits[i - 1].when, survey_.visits[i].when);
      ++gaps;
      nights += gap <= 1 ? 1 : 0;
      long_gaps += gap >= 4 && gap < season_break ? 1 : 0;
    }
    return nights * 4 >= gaps && long_gaps * 10 >= gaps && nights > 1 && long_gaps > 0;
  }

  void about_exposure() {
    std::size_t guessed = 0;
    std::size_t overnight = 0;
    for (const Visit& visit : survey_.visits) {
      const bool by_gap =
          visit.days_from == DaysFrom::visits || visit.days_from == DaysFrom::assumed;
      if (visit.outcome != Outcome::read || !by_gap || visit.has_set_date || visit.unlisted)
        continue;
      ++guessed;
      overnight += visit.days == 1 ? 1 : 0;
    }
    if (settings_.exposure_given || guessed == 0) return;
    const bool biting = source_.schema.pest == Pest::mosquito && found_.stage == Stage::adult;
    const bool lit = any_layout(
        [&](const Layout& one) { return source_.proposal.tables[one.table].night_traps; });
    const bool unstated = guessed * 5 > survey_.visits.size() && overnight < guessed;
    const Answer night{Message("one night each"), "exposure=1"};
    const Answer fixed{Message("followed by each reading's days"), "exposure="};
    if (unstated && (biting || lit || comes_in_bursts())) {
      ask({Need::checked,
           Message("The sheet does not say how long its traps ran, and such traps often run for "
                   "one night. The days between visits were used. How long did they run?"),
           {night, {Message("all the time between visits"), "exposure=visits"}, fixed}});
    } else {
      ask({Need::offered,
           Message("Where the sheet does not say how long a trap ran, the days between visits were "
                   "used. Did they run for a fixed time?"),
           {fixed, night}});
    }
  }

  void about_sexes() {
    if (!found_.sexes || settings_.sex) return;
    const bool by_name = any_layout([&](const Layout& one) {
                           return !one.at()[Role::sex] && !one.at()[Role::kind];
                         }) &&
                         (settings_.names(Role::wild) || settings_.names(Role::total));
    if (by_name) return;
    Question question{
        Need::offered,
        Message("The sheet counts the sexes apart. Should a different choice of them be counted?")};
    if (found_.sex != Sex::female) question.answers.push_back({Message("females"), "sex=females"});
    if (found_.sex != Sex::either) question.answers.push_back({Message("both sexes"), "sex=both"});
    if (found_.sex != Sex::male) question.answers.push_back({Message("males"), "sex=males"});
    // A sex that has no column of its own cannot be asked for.
    std::erase_if(question.answers, [&](const Answer& answer) {
      const Part part = answer.options == "sex=males" ? Part::wild_males : Part::wild_females;
      return answer.options != "sex=both" && any_layout([&](const Layout& one) {
               return !one.at()[Role::sex] && !one.at()[Role::kind] &&
                      std::ranges::any_of(one.blocks, [&](const Block& block) {
                        return block.counts.parts[part].empty();
                      });
             });
    });
    if (!question.answers.empty()) ask(question);
  }

  /// The sheet's own FTD or daily mean is its counts as they stand, though the traps ran for
  /// longer.
  void about_daily_counts() {
    if (settings_.counts ||
        !any_layout([](const Layout& one) { return one.average != no_id || one.at()[Role::ftd]; }))
      return;
    struct Row {
      double stated = 0;
      double insects = 0;
      double traps = 0;
    };
    std::map<Spot, Row> rows;
    for (const Reading& reading : survey_.readings) {
      const Observation& one = found_.all[reading.observation];
      const Visit& visit = survey_.visits[reading.visit];
      const Binding& ftd = source_.block_of(one).at[Role::ftd];
      const Id x = ftd ? ftd.column : source_.layout_of(one).average;
      if (x == no_id || visit.days < 1.5 || !source_.page_of(one).sense(one.row, x).is_number())
        continue;
      Row& row = rows[source_.spot_in(one, x)];
      row = {source_.page_of(one).sense(one.row, x).number, row.insects + reading.wild,
             row.traps + 1};
    }
    std::erase_if(rows, [](const auto& row) { return row.second.insects < 3 * row.second.traps; });
    const auto agreeing = std::ranges::count_if(rows, [](const auto& row) {
      return std::abs(row.second.insects / row.second.traps - row.second.stated) <= 0.5;
    });
    if (agreeing == 0 || agreeing * 4 < std::ssize(rows) * 3) return;
    ask({Need::offered,
         Message("The sheet's own average is that of its cells as they stand. Are they catches per "
                 "day already?"),
         {{Message("they are catches per day"), "counts=daily"}}});
  }

  void about_absences() {
    if (!settings_.blank_is_zero && blanks_ > 0 && (!any_zero_ || blanks_ * 5 > all_.rows) &&
        std::ranges::count(survey_.visits, Outcome::unserviced, &Visit::outcome) > 0) {
      ask({Need::offered,
           Message("Blank counts were taken for traps that were not read. Are they zeros?"),
           {{Message("nothing was caught"), "blank=zero"}}});
    }
    if (settings_.unlisted_is_zero || any_zero_ || source_.is_floating() ||
        survey_.readings.empty())
      return;
    std::set<Day> weeks;
    std::size_t trap_weeks = 0;
    for (std::size_t i = 0; i < survey_.visits.size(); ++i) {
      const Day week = week_start(survey_.visits[i].date(), settings_.weeks);
      weeks.insert(week);
      const bool again = i > 0 && survey_.visits[i - 1].trap == survey_.visits[i].trap &&
                         week_start(survey_.visits[i - 1].date(), settings_.weeks) == week;
      trap_weeks += again ? 0 : 1;
    }
    if (trap_weeks * 20 >= weeks.size() * found_.traps.size() * 19) return;
    ask({Need::offered,
         Message("No count is 0, and traps come and go. Does the sheet list only the traps that "
                 "caught something?"),
         {{Message("a trap with no row caught nothing"), "unlisted=zero"}}});
  }

  void about_types() {
    const auto splits_types = [](const Layout& one) {
      return std::ranges::any_of(one.by, [&](const Field& field) {
        return field.role == Role::trap ||
               (field.at && field.at.column == one.at()[Role::type].column);
      });
    };
    if (!any_layout([](const Layout& one) { return one.at()[Role::type]; }) ||
        any_layout(splits_types))
      return;
    Names types;
    std::set<std::pair<Id, Code>> seen;
    for (const Observation& one : found_.all) {
      const Code type = source_.code_of(one, Role::type);
      if (one.selected && one.state == State::counted && seen.emplace(one.layout, type).second)
        types.add(source_.page_of(one).cell(type));
    }
    if (types.size() < 2) return;
    Question question{
        Need::offered,
        Message("Traps of several types or lures were pooled: {0}. Should each have its own rows?",
                types.listed())};
    question.assumed = Message("{0} trap types pooled", types.size());
    if (!any_layout([](const Layout& one) { return !one.at()[Role::type]; }))
      question.answers.push_back({Message("a row for each type"),
                                  name_key(settings_.by) == "area" ? "by=area+type" : "by=type"});
    ask(question);
  }

  void about_species() {
    constexpr std::size_t most = 5;
    if (found_.species_read.size() < 2) return;
    std::vector<double> catches(found_.species.size());
    for (const Reading& reading : survey_.readings) catches[reading.species] += reading.wild;
    std::vector<Id> species = found_.species_read;
    std::ranges::stable_sort(species, std::greater(), [&](Id one) { return catches[one]; });
    Question question{Need::offered, Message("Each species has its own rows. Is only one wanted?")};
    for (const Id one : species) {
      const std::string name(found_.species.spelled(one));
      if (question.answers.size() < most && name.find_first_of(";=\n\"") == std::string::npos)
        question.answers.push_back({Message("only {0}", name), "species=" + name});
    }
    ask(question);
  }

  const Source& source_;
  const Settings& settings_;
  const Observations& found_;
  Survey& survey_;
  By<Share, Cause, static_cast<std::size_t>(Cause::sheets) + 1> left_out_;
  Share all_;
  double blanks_ = 0;
  bool any_zero_ = false;
};

}  // namespace

void raise_doubts(const Source& source, const Observations& found, Survey& survey) {
  Doubter(source, found, survey).raise();
}

}  // namespace sitcalc::traps
