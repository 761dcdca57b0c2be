#include "traps/candidates/counts.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace sitcalc::traps {
namespace {

template <class Test>
Candidates those(Candidates candidates, const Test& test) {
  std::erase_if(candidates, [&](const Candidate& one) { return !test(one.heading); });
  return candidates;
}

Candidates of_kind(const Candidates& candidates, Kind kind) {
  return those(candidates, [&](const Heading& one) { return one.is_count() && one.kind == kind; });
}

Candidates named_among(const Candidates& candidates) {
  return those(candidates, [](const Heading& one) { return one.fit == Fit::named; });
}

std::vector<Id> places_of(const Candidates& candidates) {
  std::vector<Id> places;
  for (const Candidate& one : candidates) places.push_back(one.x);
  return places;
}

/// Eggs, larvae and running totals are the count only where there is no other.
Candidates first_class(const Candidates& candidates) {
  const auto rank = [](const Heading& one) {
    return std::pair(one.fit == Fit::named ? 0 : std::max(0, static_cast<int>(one.stage) - 1),
                     one.fit != Fit::named && one.says(Meaning::cumulative));
  };
  const Candidates sure =
      those(candidates, [](const Heading& one) { return one.fit != Fit::weak; });
  if (sure.empty()) return candidates;
  const auto best = rank(
      std::ranges::min(sure, {}, [&](const Candidate& one) { return rank(one.heading); }).heading);
  return those(candidates,
               [&](const Heading& one) { return rank(one) == best || one.fit == Fit::named; });
}

/// For each sex, the columns that fit it best.
std::map<Sex, Candidates> best_by_sex(const Candidates& candidates) {
  // A count beats a total, which may be a running one, and a total beats a lone letter.
  const auto rank = [](const Heading& heading) {
    return std::tuple(heading.fit == Fit::weak,
                      heading.stage == Stage::fed || heading.says(Meaning::unhatched),
                      heading.total, heading.stage == Stage::fed ? Fit::exact : heading.fit);
  };
  std::map<Sex, Candidates> best;
  for (const Candidate& one : candidates) {
    Candidates& rivals = best[one.heading.sex];
    if (!rivals.empty() && rank(one.heading) < rank(rivals[0].heading)) rivals.clear();
    if (rivals.empty() || rank(one.heading) == rank(rivals[0].heading)) rivals.push_back(one);
  }
  return best;
}

/// Unfed, fed and gravid females add up. Any other columns that fit equally are rivals.
bool is_settled(const Candidates& best) {
  return best.size() == 1 || std::ranges::all_of(best, [&](const Candidate& one) {
           return one.heading.stage == Stage::fed && one.subject == best[0].subject;
         });
}

class CountChooser {
 public:
  CountChooser(Draft& draft, Rows& rows, const Candidates& candidates, Pest pest)
      : draft_(draft),
        rows_(rows),
        all_(candidates),
        ranked_(first_class(those(candidates, std::mem_fn(&Heading::is_count)))),
        by_row_(draft.at[Role::sex] || draft.at[Role::kind]) {
    // Only female mosquitoes bite, but a sterile male is compared with the wild males.
    if (pest == Pest::mosquito && of_kind(candidates, Kind::sterile).empty()) usual_ = Sex::female;
  }

  Counts choose() {
    // Where only wild females are counted, they are compared with the sterile females.
    const Candidates others =
        those(ranked_, [](const Heading& one) { return one.kind != Kind::sterile; });
    if (sexes_of(others).only() == Sex::female) usual_ = Sex::female;
    const Candidates sterile = chosen(of_kind(ranked_, Kind::sterile), Kind::sterile);
    const Candidates plain = of_kind(ranked_, Kind::plain);
    Candidates candidates = of_kind(ranked_, Kind::wild);
    const bool wild_named = !named_among(candidates).empty();
    counts_.includes_sterile = !wild_named && !named_among(plain).empty();
    const bool only_plain = counts_.includes_sterile || candidates.empty();
    if (wild_named) {
      // The other sex of a named count is no wilder for not being named.
      for (const Candidate& one : plain) candidates.push_back(one);
    } else if (!only_plain && sterile.empty() && !best_by_sex(candidates).contains(Sex::either)) {
      // With no sterile insects on the sheet, the total of the sexes is a wild count too.
      for (const Candidate& one : those(plain, std::mem_fn(&Heading::total)))
        candidates.push_back(one);
    }
    if (!wild_named && !only_plain) add_unreleased_sex(plain, candidates);
    const Candidates wild = chosen(only_plain ? plain : candidates, Kind::wild);
    if (only_plain && !counts_.includes_sterile && !wild.empty() && !sterile.empty())
      ask_if_total(wild, sterile[0].x);
    take(wild, counts_.includes_sterile ? Role::total : Role::wild, counts_.wild);
    take(sterile, Role::sterile, counts_.sterile);
    if (!wild.empty()) describe(wild);
    if (!wild.empty() && sexes_of(wild).either) offer_both_sterile_sexes(sterile);
    take_hatched();
    // A count that the user picks among its like is still one of them.
    const auto is_plain = [&](const Candidate& one) {
      const Heading& own = draft_.table.columns[one.x].heading;
      return own.is_count() && own.kind == Kind::plain;
    };
    account_for_the_rest(only_plain || (sterile.empty() && std::ranges::any_of(wild, is_plain)));
    return counts_;
  }

 private:
  /// Beside "Wild males" and "Sterile males", plain "Females" can only be wild.
  void add_unreleased_sex(const Candidates& plain, Candidates& wild) const {
    const SexChoice counted = sexes_of(wild);
    const SexChoice released = sexes_of(of_kind(ranked_, Kind::sterile));
    if (counted.either || released.either) return;
    for (const Candidate& one : plain) {
      const Sex sex = one.heading.sex;
      if (sex != Sex::either && !one.heading.total && !counted.includes(sex) &&
          !released.includes(sex))
        wild.push_back(one);
    }
  }

  Candidates chosen(const Candidates& candidates, Kind kind) {
    Candidates named = named_among(candidates);
    const Code subject = named.empty() ? 0 : named[0].subject;
    Candidates alike = candidates;
    std::erase_if(alike,
                  [&](const Candidate& one) { return !named.empty() && one.subject != subject; });
    const std::map<Sex, Candidates> best = best_by_sex(alike);
    SexChoice present;
    for (const auto& [sex, columns] : best) {
      present.add(sex);
      if (sex != Sex::either && is_settled(columns))
        counts_.parts[part_for(kind, sex)] = places_of(columns);
    }
    if (!named.empty()) {
      if (const Sex sex = sexes_of(named).only(); sex != Sex::either)
        counts_.parts[part_for(kind, sex)] = places_of(named);
      return named;
    }
    auto asked = by_row_ ? std::nullopt : draft_.settings.sex;
    if (!asked && kind == Kind::wild && draft_.table.is_imported && present.male && present.female)
      asked = draft_.settings.own_sex;
    const SexChoice used = choose_sexes(present, kind, asked, usual_);
    if (asked && kind == Kind::wild && present.any() && !used.any()) {
      draft_.ask(uncounted_sex(*asked, draft_.page.sheet().name()));
      return best.begin()->second;
    }
    Candidates columns;
    for (const auto& [sex, rivals] : best) {
      if (!used.includes(sex)) continue;
      const Candidates taken = is_settled(rivals) ? rivals : Candidates{likeliest(rivals, kind)};
      columns.insert(columns.end(), taken.begin(), taken.end());
    }
    return columns;
  }

  static SexChoice sexes_of(const Candidates& columns) {
    SexChoice sexes;
    for (const Candidate& one : columns) sexes.add(one.heading.sex);
    return sexes;
  }

  /// Asks which it is, with those that behave as catches first.
  Candidate likeliest(Candidates rivals, Kind kind) {
    std::stable_partition(rivals.begin(), rivals.end(), [&](const Candidate& one) {
      return unlike_a_catch(rows_.numbers(one.x), {}, true) < 0.3;
    });
    const Role role = kind == Kind::wild ? Role::wild : Role::sterile;
    Question question = draft_.tie(Need::asked, role, places_of(rivals));
    // With the count in doubt, so is the sex.
    std::vector<Id> columns = places_of(rivals);
    for (const Candidate& one : all_) {
      if (one.heading.is_count() &&
          (one.heading.kind == Kind::sterile) == (kind == Kind::sterile) &&
          std::ranges::count(columns, one.x) == 0) {
        columns.push_back(one.x);
      }
    }
    draft_.offer_each(question, role, columns);
    draft_.offer(question, role, places_of(rivals), Message("these added up"));
    draft_.ask(std::move(question));
    return rivals[0];
  }

  void ask_if_total(const Candidates& wild, Id sterile) {
    Question question{Need::asked, Message("{0} may or may not include the insects under {1}.",
                                           draft_.shown(wild[0].x), draft_.shown(sterile))};
    draft_.offer(question, Role::wild, places_of(wild), Message("it counts only wild ones"));
    draft_.offer(question, Role::total, places_of(wild), Message("it counts both"));
    if (wild[0].heading.total) std::ranges::reverse(question.answers);
    draft_.ask(std::move(question));
  }

  void offer_both_sterile_sexes(const Candidates& sterile) {
    std::vector<Id> both = counts_.parts[part_for(Kind::sterile, Sex::male)];
    const std::vector<Id>& females = counts_.parts[part_for(Kind::sterile, Sex::female)];
    if (females.empty() || sexes_of(sterile).only() != Sex::male || !named_among(sterile).empty())
      return;
    both.insert(both.end(), females.begin(), females.end());
    Question question{Need::offered,
                      Message("The wild count names no sex, and was compared with {0} alone.",
                              draft_.shown(sterile[0].x))};
    draft_.offer(question, Role::sterile, both, Message("these added up"));
    draft_.ask(std::move(question));
  }

  void take(const Candidates& columns, Role role, std::vector<Id>& into) {
    into = places_of(columns);
    for (const Id x : into) draft_.use(x, role, draft_.reason_for(role, x));
  }

  void describe(const Candidates& wild) {
    const Heading& heading = wild[0].heading;
    counts_.sex = sexes_of(wild).only();
    counts_.stage = heading.stage == Stage::fed ? Stage::adult : heading.stage;
    counts_.is_total = heading.total;
    counts_.cumulative = heading.says(Meaning::cumulative);
    if (heading.species) counts_.species = wild[0].subject;
  }

  void take_hatched() {
    Candidates hatched = those(all_, [](const Heading& one) { return one.role == Role::hatched; });
    const Candidates named = named_among(hatched);
    // A count comes before a percentage.
    if (hatched.size() > 1)
      hatched = those(hatched, [](const Heading& one) { return !one.says(Meaning::unrelated); });
    // Beside the eggs, a column that is named and says nothing itself is a share of them.
    const bool of_eggs =
        counts_.stage == Stage::eggs ||
        (counts_.wild.size() == 1 && !draft_.table.columns[counts_.wild[0]].heading.is_count() &&
         !those(all_, [](const Heading& one) { return one.stage == Stage::eggs; }).empty());
    if (named.empty() && (hatched.size() != 1 || !of_eggs)) return;
    take(named.empty() ? hatched : named, Role::hatched, counts_.parts[Part::hatched]);
    // With no column for all the eggs, they are those that hatched and those that did not.
    const Id larvae = counts_.parts[Part::hatched][0];
    const Heading& eggs = draft_.headings[counts_.wild.empty() ? larvae : counts_.wild[0]];
    if (eggs.says(Meaning::unhatched) && eggs.fit != Fit::named &&
        !draft_.headings[larvae].says(Meaning::unrelated))
      counts_.wild.push_back(larvae);
    const std::vector<Id> tested =
        draft_.free_columns([&](Id x) { return counts_tested_eggs(draft_.table.columns[x]); });
    if (tested.empty()) return;
    counts_.tested = tested[0];
    draft_.use(tested[0], Role::unused, Message("The hatch is a share of these eggs."));
  }

  void account_for_the_rest(bool only_plain) {
    for (std::size_t i = 0; i < static_cast<std::size_t>(Part::hatched); ++i) {
      for (const Id x : counts_.parts.values.at(i)) {
        if (!draft_.is_free(x)) continue;
        if (counts_.sex == Sex::either) {
          draft_.use(x, Role::unused, Message("It is a part of the count that is used."));
        } else {
          draft_.use(x, Role::other_sex, Message("It is of the sex that is not counted."));
        }
      }
    }
    for (const Candidate& one : those(all_, std::mem_fn(&Heading::is_count))) {
      const Role role = draft_.layout.uses[one.x].role;
      if (role == Role::wild || role == Role::sterile || role == Role::total) continue;
      // A total is often a formula, which shows 0 for a trap that was never read.
      const bool is_sum = one.heading.total || one.heading.says(Meaning::cumulative);
      if (is_sum && role == Role::none) draft_.use(one.x, Role::unused, Message("It is a total."));
      const bool adult = one.heading.stage <= Stage::fed;
      // Under a date, a column with an unknown heading may be about anything.
      const bool is_vague = one.heading.fit == Fit::weak && one.heading.sex == Sex::either;
      if (!is_sum && adult && !is_vague && (only_plain || one.heading.kind != Kind::plain) &&
          (role != Role::none || !one.heading.species))
        counts_.also_counted.push_back(one.x);
    }
  }

  Draft& draft_;
  Rows& rows_;
  const Candidates& all_;
  Candidates ranked_;
  /// A column of sexes does the choosing instead.
  bool by_row_;
  Sex usual_ = Sex::male;
  Counts counts_;
};

}  // namespace

SexChoice choose_sexes(SexChoice present, Kind kind, std::optional<Sexes> asked, Sex usual) {
  if (!present.any()) return {};
  if (present.either && (!asked || asked == Sexes::both)) return {.either = true};
  SexChoice used;
  if (!asked) {
    used.add(present.includes(usual) ? usual : opposite(usual));
    return used;
  }
  used.male = present.male && asked != Sexes::females;
  used.female = present.female && asked != Sexes::males;
  // Sterile insects are often all of one sex, and listed without saying which.
  if (!used.any() && kind == Kind::sterile) used.either = present.either;
  return used;
}

Question uncounted_sex(Sexes asked, const std::string& sheet) {
  return {Need::asked,
          Message("The option sex asks for {0}, but sheet {1} does not count them apart. Take the "
                  "option out, or name the column with wild_column=.",
                  asked == Sexes::males ? "males" : "females", sheet)};
}

Counts choose_counts(Draft& draft, Rows& rows, const Candidates& candidates, Pest pest) {
  return CountChooser(draft, rows, candidates, pest).choose();
}

std::vector<Total> totals_among(const Candidates& candidates) {
  constexpr std::size_t most = 100;  // Each lists every column, so more would not be linear.
  std::vector<Total> totals;
  for (const auto& [place, total, subject] : candidates) {
    if (!total.is_count() || !total.total || total.says(Meaning::cumulative) ||
        totals.size() == most)
      continue;
    std::vector<Id> all;
    std::vector<Id> run;  // Those since the total before, as for a month.
    for (const Candidate& part : candidates) {
      const Heading& heading = part.heading;
      const bool belongs = heading.is_count() && !heading.says(Meaning::cumulative) &&
                           (heading.stage <= Stage::fed) == (total.stage <= Stage::fed) &&
                           (total.kind == Kind::plain || total.kind == heading.kind) &&
                           (total.sex == Sex::either || total.sex == heading.sex) &&
                           (!total.species || part.subject == subject);
      if (!belongs) continue;
      if (heading.total && part.x < place) run.clear();
      if (heading.total) continue;
      all.push_back(part.x);
      if (part.x < place) run.push_back(part.x);
    }
    if (all.size() > 1) totals.push_back({place, {all, run.empty() ? all : run}});
  }
  return totals;
}

}  // namespace sitcalc::traps
