#include "sheet/routine/shown_reading.hpp"

#include <algorithm>
#include <array>

#include "sheet/routine/shown_layout.hpp"
#include "sitcalc/error.hpp"
#include "traps/candidates/choice.hpp"
#include "traps/candidates/draft.hpp"

namespace sitcalc {
namespace {

using traps::Id;
using traps::Role;

constexpr std::array time_roles{Role::date, Role::week, Role::month,
                                Role::day,  Role::set,  Role::year};

/// Adds options until the reader agrees with the user.
class Persuader {
 public:
  Persuader(const ShownReading& shown, ShownLayout layout, OptionValues values,
            const std::string& prefix, const LogReader& read, const Workbook& workbook)
      : shown_(shown),
        wanted_(std::move(layout)),
        values_(std::move(values)),
        prefix_(prefix),
        read_(read),
        workbook_(workbook) {}

  std::optional<OptionValues> run() {
    if (!reread()) return std::nullopt;
    if (sheet().is_turned()) {
      if (wanted_.trap != Lies::above || wanted_.date != Lies::above) return std::nullopt;
      wanted_.trap = wanted_.date = Lies::beside;
    }
    // Bare numbers may be weeks, months or days, so the reader first has its say.
    if (!wanted_.has_bare_times) name_times();
    if (wanted_.takes_turns && table().columns[column_of(shown_.count)].part.empty())
      set("columns", wanted_.columns);
    if (wanted_.date != Lies::above) set("across", wanted_.trap == Lies::above ? "traps" : "none");
    if (!reread()) return std::nullopt;
    if (!has_date()) {
      name_times();
      if (!reread()) return std::nullopt;
    }
    name_trap();
    if (!reread() || !settle_count()) return std::nullopt;
    if (!layout_->read) {
      const traps::Proposal& proposal = log_->proposal;
      if (proposal.pages.size() > 1) set("sheets", sheet().name());
      if (std::ranges::count(proposal.tables, table().page, &traps::Table::page) > 1)
        set("tables", std::to_string(table().number));
      if (!reread()) return std::nullopt;
    }
    return layout_->read && block() != nullptr && has_date() && has_trap() ? std::optional(values_)
                                                                           : std::nullopt;
  }

 private:
  [[nodiscard]] const traps::Table& table() const { return log_->proposal.tables[layout_->table]; }
  [[nodiscard]] const traps::Sheet& sheet() const {
    return log_->proposal.pages[table().page].sheet();
  }
  [[nodiscard]] std::size_t place_of(const Address& cell) const {
    return sheet().is_turned() ? cell.row : cell.column;
  }
  [[nodiscard]] std::size_t place_of(Id x) const { return place_of(sheet().address_of(row_, x)); }

  [[nodiscard]] Id column_of(const Address& cell) const {
    for (Id x = 0; x < table().columns.size(); ++x) {
      if (place_of(x) == place_of(cell)) return x;
    }
    return traps::no_id;
  }

  /// False if the count is in no table's rows.
  bool reread() {
    log_ = &read_(values_);
    const std::string name = workbook_.sheet_name(shown_.count.sheet);
    for (const traps::Layout& layout : log_->schema.layouts) {
      layout_ = &layout;
      if (sheet().name() != name) continue;
      for (const Id row : table().rows) {
        row_ = row;
        const Id x = column_of(shown_.count);
        if (x != traps::no_id && sheet().address_of(row, x, shown_.count.sheet) == shown_.count)
          return true;
      }
    }
    return false;
  }

  void set(std::string_view option, std::string value) {
    values_[prefix_ + std::string(option)] = std::move(value);
  }
  void set(Role role, std::string value) {
    set(std::string(name_of(role)) + "_column", std::move(value));
  }

  [[nodiscard]] std::string spelled(std::span<const Id> columns) const {
    return traps::Draft(log_->proposal, layout_->table, log_->settings, workbook_).spelled(columns);
  }

  [[nodiscard]] std::string spelled(const Address& cell, Lies lies) const {
    if (lies == Lies::apart) return cell_name(cell);
    const Id x = column_of(cell);
    return x == traps::no_id ? '$' + column_letters(cell.column) : spelled({&x, 1});
  }

  /// The one that has the count.
  [[nodiscard]] const traps::Block* block() const {
    const auto has_it = [&](const std::vector<Id>& columns) {
      return std::ranges::count(columns, column_of(shown_.count)) > 0;
    };
    const auto found = std::ranges::find_if(layout_->blocks, [&](const traps::Block& one) {
      return layout_->row_per_insect ? wanted_.has_no_count
                                     : has_it(one.counts.wild) || has_it(one.counts.sterile) ||
                                           std::ranges::any_of(one.counts.parts.values, has_it);
    });
    return found == layout_->blocks.end() ? nullptr : &*found;
  }

  [[nodiscard]] bool is_bound(Role role, const Address& cell, Lies lies) const {
    const traps::Block* its =
        block() != nullptr || layout_->blocks.empty() ? block() : layout_->blocks.data();
    if (its == nullptr || !its->at[role]) return false;
    const traps::Binding& at = its->at[role];
    if (lies == Lies::above && role == Role::trap && wanted_.date == Lies::above)
      return !at.is_column() && sheet().row_of(at.row) == cell.row && at.column > 0;
    if (lies == Lies::above)
      return layout_->across ==
                 (role == Role::trap ? traps::Across::traps : traps::Across::times) &&
             !at.is_column();
    return place_of(at.column) == place_of(cell) && at.is_column() == (lies == Lies::beside);
  }

  [[nodiscard]] bool has_date() const {
    return wanted_.date == Lies::nowhere || std::ranges::any_of(time_roles, [&](Role role) {
             return is_bound(role, shown_.date, wanted_.date);
           });
  }

  [[nodiscard]] bool is_part_of_name() const {
    return wanted_.trap == Lies::beside &&
           std::ranges::count(layout_->trap_parts, column_of(shown_.trap)) > 0;
  }

  [[nodiscard]] bool has_trap() const {
    return wanted_.trap == Lies::nowhere || is_part_of_name() ||
           is_bound(Role::trap, shown_.trap, wanted_.trap);
  }

  /// One click says nothing of the name's other columns, so it must not close that question.
  [[nodiscard]] bool asks_about_trap() const {
    return std::ranges::any_of(log_->questions, [&](const traps::Question& one) {
      return one.need > traps::Need::offered && !one.answers.empty() &&
             one.answers[0].options.starts_with(prefix_ + "trap_column=");
    });
  }

  void name_times() {
    const auto unit = static_cast<std::size_t>(wanted_.unit);
    if (wanted_.date == Lies::above) {
      set("across", std::string(traps::top_names.at(unit)));
    } else if (wanted_.date != Lies::nowhere && !is_bound(Role::set, shown_.date, wanted_.date)) {
      // A date that is named is paired with no other unasked, so its set date is named too.
      if (is_bound(Role::date, shown_.date, wanted_.date) && layout_->at()[Role::set].is_column())
        set(Role::set, spelled({&layout_->at()[Role::set].column, 1}));
      set(time_roles.at(unit), spelled(shown_.date, wanted_.date));
    }
  }

  void name_trap() {
    if (wanted_.trap == Lies::above) {
      if (wanted_.date == Lies::above) set(Role::trap, "headings");
    } else if (wanted_.trap == Lies::nowhere) {
      set(Role::trap, "none");
    } else if (!is_part_of_name() || layout_->trap_parts.size() == 1 || !asks_about_trap()) {
      // A hut's number may need its village beside it.
      set(Role::trap,
          is_part_of_name() ? spelled(layout_->trap_parts) : spelled(shown_.trap, wanted_.trap));
    }
  }

  bool settle_count() {
    const bool is_long = wanted_.date != Lies::above && wanted_.trap != Lies::above;
    if (block() != nullptr &&
        (layout_->count_is_headed ||
         (!is_long && (!wanted_.has_parts || !block()->counts.sterile.empty()))))
      return true;
    if (wanted_.has_no_count) {
      values_["counts"] = "rows";
      return reread();
    }
    if (is_long || (wanted_.has_parts && wanted_.date == Lies::above)) {
      set(Role::wild, spelled(shown_.count, Lies::beside));
      if (!reread()) return false;
      if (is_long || block() != nullptr) return true;
      values_.erase(prefix_ + "wild_column");
    }
    set("columns", wanted_.columns);
    return reread();
  }

  const ShownReading& shown_;
  ShownLayout wanted_;
  OptionValues values_;
  const std::string& prefix_;
  const LogReader& read_;
  const Workbook& workbook_;
  const traps::Log* log_ = nullptr;
  /// The table and the row that have the count.
  const traps::Layout* layout_ = nullptr;
  Id row_ = 0;
};

}  // namespace

OptionValues options_that_read(const ShownReading& shown, OptionValues given,
                               const std::string& prefix, const LogReader& read,
                               const Workbook& workbook) {
  const ShownLayout layout = layout_of(shown, workbook);
  for (const char* option :
       {"header_rows", "across", "columns", "tables", "trap_column", "wild_column", "date_column",
        "week_column", "month_column", "day_column"})
    given.erase(prefix + option);
  if (prefix.empty())
    std::erase_if(given, [](const auto& one) {
      return one.first == "repeats" || one.second == "rows" || one.second == "headings";
    });
  // The headings that the reader finds by itself are found again when a row is put above them.
  if (auto found = Persuader(shown, layout, given, prefix, read, workbook).run()) return *found;
  given[prefix + "header_rows"] = layout.header_rows;
  if (auto found = Persuader(shown, layout, given, prefix, read, workbook).run()) return *found;
  throw InputError(
      "{0}, {1} and {2} cannot be read as a count, its trap and its date. Show another reading, or "
      "choose what each column holds.",
      cell_name(shown.count), cell_name(shown.trap), cell_name(shown.date));
}

}  // namespace sitcalc
