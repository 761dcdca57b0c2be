#include <algorithm>
#include <span>
#include <tuple>
#include <vector>

#include "sitcalc/error.hpp"
#include "traps/steps.hpp"

namespace sitcalc::traps {
namespace {

using Ids = std::span<const Id>;

/// The entries that have a trap and a date, by trap, then date, then the sheets' order.
std::vector<Id> in_order_of_visits(const Log& log) {
  const auto placed = [](const Entry& entry) {
    return entry.trap != no_id && entry.date && entry.state != State::ignored;
  };
  std::vector<Id> starts(log.traps.size() + 1);
  for (const Entry& entry : log.entries) {
    if (placed(entry)) ++starts[entry.trap + 1];
  }
  for (std::size_t trap = 1; trap < starts.size(); ++trap) starts[trap] += starts[trap - 1];
  std::vector<std::pair<Day, Id>> dated(starts.back());
  std::vector<Id> next = starts;
  for (Id id = 0; id < log.entries.size(); ++id) {
    const Entry& entry = log.entries[id];
    if (placed(entry)) dated[next[entry.trap]++] = {*entry.date, id};
  }
  for (std::size_t trap = 0; trap + 1 < starts.size(); ++trap) {
    std::sort(dated.begin() + starts[trap], dated.begin() + starts[trap + 1]);
  }
  std::vector<Id> order(dated.size());
  std::ranges::transform(dated, order.begin(), &std::pair<Day, Id>::second);
  return order;
}

/// Calls `each` on every run of neighbours that have the same key.
template <class Key, class Each>
void for_each_run(Ids ids, const Key& key, const Each& each) {
  for (std::size_t first = 0, end = 0; first < ids.size(); first = end) {
    while (end < ids.size() && key(ids[end]) == key(ids[first])) ++end;
    each(ids.subspan(first, end - first));
  }
}

void report_absence(Log& log, const Entry& entry) {
  if (entry.state == State::lost) {
    log.find(Problem::lost, entry, log.spot_of(entry),
             "The trap was lost or damaged, so this visit adds no flies and no days. See that it "
             "has been replaced.");
  } else {
    log.find(Problem::not_serviced, entry, log.spot_of(entry),
             "The trap has no count, so it is taken as not serviced, and its exposure runs on. If "
             "it was read and empty, enter 0.");
  }
}

class VisitMaker {
 public:
  explicit VisitMaker(Log& log) : log_(log) {}

  void add(Ids all) {
    // With `only`, the rows that pass speak for the visit.
    ids_.clear();
    std::ranges::copy_if(all, std::back_inserter(ids_), [&](Id id) { return at(id).selected; });
    if (ids_.empty()) ids_.assign(all.begin(), all.end());
    const Entry& first = at(ids_[0]);
    const bool is_first = log_.visits.empty() || log_.visits.back().trap != first.trap;
    log_.visits.push_back({ids_[0], first.trap, *first.date});
    Outcome& outcome = log_.visits.back().outcome;
    if (has(State::lost)) {
      outcome = Outcome::lost;
      for (const Id id : ids_) report_lost(at(id));
    } else if (has(State::counted) || has(State::faulty)) {
      outcome = read() ? Outcome::read : Outcome::left_out;
    } else if (has(State::setting) || (is_first && (first.days == 0 || first.set == first.date))) {
      outcome = Outcome::setting;
    } else {
      outcome = Outcome::unserviced;
      for (const Id id : ids_) report_absence(log_, at(id));
    }
    Visit& visit = log_.visits.back();
    visit.has_set_date = at(visit.entry).set.has_value();
    visit.group = at(visit.entry).group;
    if (outcome == Outcome::read) visit.days = at(visit.entry).days.value_or(0);
  }

 private:
  [[nodiscard]] Entry& at(Id id) const { return log_.entries[id]; }

  [[nodiscard]] bool has(State state) const {
    return std::ranges::any_of(ids_, [&](Id id) { return at(id).state == state; });
  }

  void report_lost(Entry entry) {
    entry.state = State::lost;
    report_absence(log_, entry);
  }

  /// The counted entry that says most about the exposure.
  void choose_speaker() {
    const auto rank = [&](Id id) {
      return std::tuple(at(id).state == State::counted, at(id).days.has_value(),
                        at(id).set.has_value());
    };
    const Id speaker = log_.visits.back().entry = std::ranges::max(ids_, {}, rank);
    for (const Id id : ids_) {
      if (at(id).state == State::counted && at(id).days && at(id).days != at(speaker).days) {
        log_.find(Problem::days_mismatch, at(id), log_.spot_of(at(id), Role::days),
                  "This row has {0} days, but another of the same visit has {1}, which were used. "
                  "Correct one of them.",
                  *at(id).days, at(speaker).days.value_or(0));
      }
    }
  }

  bool read() {
    if (ids_.size() > 1) choose_speaker();
    const std::size_t before = log_.readings.size();
    // A fault in a count of another species does not put the visit itself in doubt.
    const bool shown = has(State::counted);
    const bool one_species = log_.species_read.size() == 1;
    const auto species_of = [&](Id id) {
      return one_species ? log_.species_read[0] : at(id).species;
    };
    std::erase_if(ids_, [&](Id id) { return !at(id).wanted || at(id).state == State::setting; });
    if (ids_.size() > 1) {
      std::ranges::sort(ids_, {},
                        [&](Id id) { return std::tuple(species_of(id), item_of(id), id); });
    }
    auto from = ids_.begin();
    for (const Id species : log_.species_read) {
      const auto to =
          std::find_if(from, ids_.end(), [&](Id id) { return species_of(id) != species; });
      if (shown || from != to) add_reading(species, {from, to});
      from = to;
    }
    for (; from != ids_.end(); ++from) {
      if (at(*from).state == State::faulty) log_.left_out.push_back(*from);
    }
    return log_.readings.size() > before;
  }

  /// Rows with the same item are repeats of one another.
  [[nodiscard]] std::tuple<Id, Kind, Sex> item_of(Id id) const {
    return {at(id).species, at(id).kind, at(id).sex};
  }

  void add_reading(Id species, Ids rows) {
    const Id visit = static_cast<Id>(log_.visits.size() - 1);
    Reading reading{visit, log_.visits.back().entry, species};
    const Block& block = log_.block_of(at(reading.entry));
    if (!block.counts.sterile.empty() || block.sources[Role::kind]) reading.sterile = 0;
    used_.clear();
    Id spoiler = no_id;
    for_each_run(
        rows, [&](Id id) { return item_of(id); },
        [&](Ids repeats) {
          if (const Id bad = add_item(repeats, reading); bad != no_id) spoiler = bad;
        });
    if (spoiler == no_id) {
      if (!used_.empty()) reading.entry = used_[0];
      if (at(reading.entry).selected) log_.readings.push_back(reading);
      return;
    }
    for (const Id id : used_) {
      log_.left_out.push_back(id);
      log_.find(
          Problem::unreadable_count, at(id), log_.spot_of(at(id), Role::wild),
          "This count is left out with the rest of its visit, because of {0}. Correct that one.",
          log_.name_of(log_.spot_of(at(spoiler), Role::wild)));
    }
  }

  /// Adds one item's count to the reading. Returns the entry that prevents it, if any.
  Id add_item(Ids repeats, Reading& reading) {
    Id first = no_id;
    Id fault = no_id;
    bool agree = true;
    for (const Id id : repeats) {
      const Entry& entry = at(id);
      if (entry.state == State::faulty) log_.left_out.push_back(fault = id);
      if (entry.state != State::counted) continue;
      if (first == no_id) first = id;
      agree = agree && entry.wild == at(first).wild && entry.sterile == at(first).sterile;
    }
    if (first == no_id) return fault == no_id ? refuse_marks(repeats) : fault;
    for (const Id id : repeats) {
      if (at(id).state == State::counted && (id != first || !agree))
        refuse_repeat(id, first, agree, reading);
    }
    if (!agree) return first;
    used_.push_back(first);
    reading.wild += at(first).wild;
    if (reading.sterile) *reading.sterile += at(first).sterile;
    return no_id;
  }

  /// A blank beside another count of the visit is 0, but a mark for missing is not.
  Id refuse_marks(Ids repeats) {
    const Entry& entry = at(repeats[0]);
    if (entry.state == State::blank) return no_id;
    log_.left_out.push_back(repeats[0]);
    log_.find(
        Problem::unreadable_count, entry, log_.spot_of(entry, Role::wild),
        "This count is marked as missing, though the visit has others. Enter the number of flies.");
    return repeats[0];
  }

  void refuse_repeat(Id id, Id first, bool agree, const Reading& reading) {
    const Entry& entry = at(id);
    log_.left_out.push_back(id);
    if (!agree) {
      log_.find(
          Problem::conflict, entry, log_.spot_of(entry),
          "This visit is entered more than once with different counts, and none is used. Keep the "
          "right one. If these are different traps or species, give them different names.");
      return;
    }
    if (entry.selected)
      log_.duplicates.push_back({reading.visit, id, reading.species, entry.wild, entry.sterile});
    if (log_.auditing) {
      log_.find(Problem::duplicate, entry, log_.spot_of(entry),
                "This repeats {0}, and is counted once. Delete it.",
                log_.name_of(log_.spot_of(at(first))));
    }
  }

  Log& log_;
  std::vector<Id> ids_;
  std::vector<Id> used_;
};

}  // namespace

void make_visits(Log& log) {
  constexpr std::size_t most_readings = 5'000'000;
  const std::vector<Id> order = in_order_of_visits(log);
  log.visits.reserve(order.size());
  log.readings.reserve(order.size());
  VisitMaker maker(log);
  const auto visit_of = [&](Id id) {
    return std::pair(log.entries[id].trap, *log.entries[id].date);
  };
  for_each_run(order, visit_of, [&](Ids ids) {
    maker.add(ids);
    if (log.readings.size() > most_readings) {
      throw DomainError(
          "With a reading of each species at each visit, the log passes the limit of {0}. Choose "
          "one with the option species=.",
          most_readings);
    }
  });
  for (Id id = 0; id < log.entries.size(); ++id) {
    const Entry& entry = log.entries[id];
    if ((entry.trap != no_id && entry.date) || !entry.wanted) continue;
    if (entry.state == State::faulty) {
      log.left_out.push_back(id);
    } else if (entry.state != State::ignored && entry.state != State::setting) {
      report_absence(log, entry);
    }
  }
  std::erase_if(log.left_out, [&](Id id) { return !log.entries[id].selected; });
}

}  // namespace sitcalc::traps
