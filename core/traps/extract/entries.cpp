#include <algorithm>
#include <cmath>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "cells/vocabulary.hpp"
#include "traps/extract/blanks.hpp"
#include "traps/extract/items.hpp"
#include "traps/steps.hpp"

namespace sitcalc::traps {
namespace {

constexpr double most_flies = 1e9;
constexpr double most_days = 1000;

/// What the count cells of one entry hold.
struct Catch {
  bool number = false;
  bool flies = false;
  bool mark = false;
  bool fault = false;
  Status status = Status::ordinary;
};

class EntryReader {
 public:
  EntryReader(Log& log, const NumberReader& numbers, BlankWatch& blanks)
      : log_(log), numbers_(numbers), blanks_(blanks) {}

  void read(Entry& entry, Role unread_label) {
    const Catch seen = look_at_counts(entry);
    entry.state = state_of(entry, seen);
    if (entry.state == State::counted) {
      if (entry.wanted) take_counts(entry, seen);
      if (entry.wanted && seen.flies) check_labels(entry, unread_label);
      read_days(entry, seen);
    } else if (entry.state == State::blank && entry.wanted) {
      blanks_.look_at(entry);
    }
    if (entry.state == State::blank && count_in(log_.cell_of(entry, Role::days), numbers_) == 0)
      entry.days = 0;
    if (entry.state == State::counted || entry.state == State::faulty) check_identity(entry);
  }

  void read_as_zero(Entry& entry) {
    entry.state = State::counted;
    read_days(entry, {});
  }

 private:
  Status status_in(const Cell& cell) {
    if (cell.text() == nullptr) return Status::ordinary;
    const auto [known, added] = statuses_.try_emplace(*cell.text());
    if (added) known->second = read_status(*cell.text());
    return known->second;
  }

  bool is_mark(const Cell& cell) {
    return cell.text() != nullptr &&
           (is_missing_mark(*cell.text()) || status_in(cell) != Status::ordinary);
  }

  static Status worse(Status a, Status b) {
    return a == Status::lost || b == Status::ordinary ? a : b;
  }

  Catch look_at_counts(const Entry& entry) {
    const Counts& counts = log_.block_of(entry).counts;
    const Grid& cells = log_.cells_of(entry);
    Catch seen;
    for (const auto* columns : {&counts.wild, &counts.sterile, &counts.others}) {
      for (const std::size_t x : *columns) {
        const Cell& cell = cells.at(entry.row, x);
        if (const auto count = count_in(cell, numbers_)) {
          seen.number = true;
          seen.flies = seen.flies || *count != 0;
        } else if (!is_blank(cell)) {
          (is_mark(cell) ? seen.mark : seen.fault) = true;
          seen.status = worse(seen.status, status_in(cell));
        }
      }
    }
    return seen;
  }

  Status status_of(const Entry& entry, const Catch& seen) {
    Status status = worse(seen.status, status_in(log_.cell_of(entry, Role::status)));
    const Section& section = log_.sections[entry.section];
    if (section.shape != Shape::long_table) return status;
    for (const Column& column : section.headings.columns) {
      const Role role = column.heading.role;
      if (role != Role::status && role != Role::notes) continue;
      const Cell& cell = log_.cells_of(entry).at(entry.row, column.x);
      if (cell.text() == nullptr) continue;
      const bool answers_no =
          column.heading.fit == Fit::weak && has_word(words_of(*cell.text()), Meaning::no);
      const Status said = answers_no ? Status::unserviced : status_in(cell);
      if (role == Role::status || !seen.flies) {
        status = worse(status, said);
      } else if (said == Status::lost) {
        log_.find(Problem::lost, entry, log_.spot_of(entry),
                  "The note \"{0}\" suggests a lost or damaged trap, but it has a catch, which was "
                  "counted. If that is wrong, write \"lost\" in its place.",
                  excerpt(*cell.text()));
      }
    }
    return status;
  }

  State state_of(const Entry& entry, const Catch& seen) {
    const Status status = status_of(entry, seen);
    if (status == Status::lost) return State::lost;
    if (seen.flies || seen.fault) return State::counted;
    if (status != Status::ordinary)
      return status == Status::set ? State::setting : State::unserviced;
    if (seen.number) return State::counted;
    if (seen.mark) return State::missing;
    // "None" in place of a species is a visit that caught nothing.
    const Cell& species = log_.cell_of(entry, Role::species);
    const bool none =
        entry.species == no_id && species.text() != nullptr && !is_missing_mark(*species.text());
    return none ? State::counted : State::blank;
  }

  template <class... Values>
  void refuse(Entry& entry, Problem problem, Spot spot, const char* pattern,
              const Values&... values) {
    entry.state = State::faulty;
    if (entry.wanted) log_.find(problem, entry, spot, pattern, values...);
  }

  double sum_of(Entry& entry, const std::vector<std::size_t>& columns) {
    double sum = 0;
    for (const std::size_t x : columns) {
      const Cell& cell = log_.cells_of(entry).at(entry.row, x);
      const auto count = count_in(cell, numbers_);
      if (count && *count >= 0 && *count <= most_flies && *count == std::floor(*count)) {
        sum += *count;
      } else if (count) {
        refuse(entry, Problem::impossible_count, log_.spot_in(entry, x),
               "{0} cannot be a number of flies. Enter a whole number, 0 or more.", *count);
      } else if (cell.fault() != nullptr) {
        refuse(entry, Problem::unreadable_count, log_.spot_in(entry, x),
               "The count is an error value. Mend its formula, or enter the number of flies.");
      } else if (!is_blank(cell)) {
        refuse(entry, Problem::unreadable_count, log_.spot_in(entry, x),
               "\"{0}\" is not a count. Enter the number of flies.", excerpt(cell.spelled()));
      }
    }
    return sum;
  }

  void take_counts(Entry& entry, const Catch& seen) {
    const Counts& counts = log_.block_of(entry).counts;
    if (!seen.number && !seen.fault) return;
    entry.wild = sum_of(entry, counts.wild);
    entry.sterile = sum_of(entry, counts.sterile);
    if (entry.state == State::counted && counts.wild_includes_sterile) {
      if (entry.wild < entry.sterile) {
        refuse(entry, Problem::impossible_count, log_.spot_of(entry, Role::wild),
               "The total of {0} is less than its {1} sterile flies. Correct one of them.",
               entry.wild, entry.sterile);
      }
      entry.wild -= entry.sterile;
    }
    if (entry.kind == Kind::sterile) entry.sterile += std::exchange(entry.wild, 0);
    blanks_.look_at(entry);
  }

  void check_labels(Entry& entry, Role unread) {
    const bool has_species =
        log_.block_of(entry).sources[Role::species] || log_.species_read.size() > 1;
    if (has_species && entry.species == no_id && log_.species_read[0] != no_id)
      unread = Role::species;
    if (unread == Role::none) return;
    refuse(entry, Problem::unreadable_count, log_.spot_of(entry, Role::wild),
           "{0} does not say which flies these are. Enter their species, sex, or whether they are "
           "wild or sterile.",
           log_.name_of(log_.spot_of(entry, unread)));
  }

  void read_days(Entry& entry, const Catch& seen) {
    const Cell& cell = log_.cell_of(entry, Role::days);
    const Cell& set = log_.cell_of(entry, Role::set);
    if (!is_blank(cell) && !is_mark(cell)) {
      entry.days = numbers_.read(cell);
      if (!entry.days || *entry.days < 0 || *entry.days > most_days) {
        refuse(
            entry, Problem::impossible_days, log_.spot_of(entry, Role::days),
            "\"{0}\" cannot be the days of exposure. Enter the days since the trap was last read.",
            excerpt(cell.spelled()));
        entry.days.reset();
        return;
      }
    } else if (!entry.set && !is_blank(set) && !is_mark(set)) {
      refuse(entry, Problem::unreadable_date, log_.spot_of(entry, Role::set),
             "\"{0}\" is not a date. Enter the day on which the trap was set.",
             excerpt(set.spelled()));
    } else if (entry.set && entry.date &&
               *entry.set > *entry.date + std::chrono::days(log_.dated_by_week ? 6 : 0)) {
      refuse(entry, Problem::impossible_days, log_.spot_of(entry, Role::set),
             "The trap was set on {0}, after it was read on {1}. Correct one of the dates.",
             iso_text(*entry.set), iso_text(*entry.date));
    }
    // A week's first day says nothing of how long after the setting the trap was read.
    if (log_.dated_by_week) entry.set.reset();
    const bool no_time = entry.days ? entry.days == 0 : entry.set && entry.set == entry.date;
    if (no_time && !seen.flies && entry.state == State::counted) entry.state = State::setting;
    if (no_time && seen.flies) {
      refuse(entry, Problem::impossible_days,
             log_.spot_of(entry, entry.days ? Role::days : Role::set),
             "The trap has a catch but no days of exposure. Enter the days, or correct the dates.");
    }
  }

  void check_identity(Entry& entry) {
    if (entry.trap == no_id) {
      refuse(entry, Problem::missing_trap, log_.spot_of(entry, Role::trap),
             "These counts have no trap. Enter its name.");
    }
    if (entry.date) return;
    const Spot spot = log_.spot_of(entry, Role::date);
    const Cell& cell = log_.sheets[spot.sheet].cells.at(spot.row, spot.column);
    if (cell.spelled().empty()) {
      refuse(entry, Problem::unreadable_date, spot,
             "These counts have no date. Enter the day on which the trap was read.");
    } else {
      refuse(
          entry, Problem::unreadable_date, spot,
          "\"{0}\" is not a date or a week that exists. Enter the day on which the trap was read.",
          excerpt(cell.spelled()));
    }
  }

  Log& log_;
  const NumberReader& numbers_;
  BlankWatch& blanks_;
  std::unordered_map<std::string, Status> statuses_;
};

/// Blank entries before the log's first count and after its last are an unused part of a wide form.
void settle_blanks(Log& log) {
  Day first = Day::max();
  Day last = Day::min();
  for (const Entry& entry : log.entries) {
    if (entry.state == State::blank || !entry.date) continue;
    first = std::min(first, *entry.date);
    last = std::max(last, *entry.date);
  }
  for (Entry& entry : log.entries) {
    const bool wide = log.sections[entry.section].shape != Shape::long_table;
    const bool outside = !entry.date || *entry.date < first || *entry.date > last;
    if (entry.state == State::blank && ((wide && outside) || entry.trap == no_id))
      entry.state = State::ignored;
  }
}

}  // namespace

void count_entries(Log& log, const NumberReader& numbers) {
  const std::vector<Role> unread = read_items(log);
  BlankWatch blanks(log, numbers);
  EntryReader reader(log, numbers, blanks);
  for (std::size_t i = 0; i < log.entries.size(); ++i) reader.read(log.entries[i], unread[i]);
  settle_blanks(log);
  for (Entry& entry : log.entries) {
    if (entry.state == State::blank && log.settings.blank_is_zero && entry.date)
      reader.read_as_zero(entry);
  }
  blanks.report();
}

}  // namespace sitcalc::traps
