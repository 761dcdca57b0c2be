#include "traps/schema/counts.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "sitcalc/error.hpp"

namespace sitcalc::traps {
namespace {

using Columns = std::vector<const Column*>;

Columns of_kind(std::span<const Column> columns, Kind kind) {
  Columns found;
  for (const Column& column : columns) {
    if (column.heading.is_count() && column.heading.kind == kind) found.push_back(&column);
  }
  return found;
}

Columns named_among(Columns columns) {
  std::erase_if(columns, [](const Column* column) { return column->heading.fit != Fit::named; });
  return columns;
}

/// The best column for each sex that is used.
Columns chosen(const Context& context, const Columns& candidates, Kind kind, bool by_row) {
  if (Columns named = named_among(candidates); !named.empty()) return named;
  // A count beats a total, which may be a running one, and a total beats a lone letter.
  const auto rank = [](const Heading& heading) {
    return std::tuple(heading.fit == Fit::weak, heading.total, heading.fit);
  };
  std::map<Sex, Columns> best;
  SexChoice present;
  for (const Column* column : candidates) {
    Columns& rivals = best[column->heading.sex];
    if (!rivals.empty() && rank(column->heading) < rank(rivals[0]->heading)) rivals.clear();
    if (rivals.empty() || rank(column->heading) == rank(rivals[0]->heading))
      rivals.push_back(column);
    present.add(column->heading.sex);
  }
  const SexChoice used =
      choose_sexes(present, kind, by_row ? std::nullopt : context.settings.sex, context.sheet.name);
  Columns columns;
  for (const auto& [sex, rivals] : best) {
    if (!used.includes(sex)) continue;
    if (rivals.size() > 1) {
      refuse_tie(context, kind == Kind::wild ? Role::wild : Role::sterile, *rivals[0], *rivals[1]);
    }
    columns.push_back(rivals[0]);
  }
  return columns;
}

std::vector<std::size_t> places_of(const Columns& columns) {
  std::vector<std::size_t> places;
  for (const Column* column : columns) places.push_back(column->x);
  return places;
}

}  // namespace

SexChoice choose_sexes(SexChoice present, Kind kind, std::optional<Sexes> sex,
                       std::string_view sheet) {
  if (!present.any()) return {};
  if (present.either && (!sex || sex == Sexes::both)) return {.either = true};
  if (!sex) return {.male = present.male, .female = !present.male};
  const SexChoice asked{.male = present.male && sex != Sexes::females,
                        .female = present.female && sex != Sexes::males};
  if (asked.any()) return asked;
  // Sterile flies are often all of one sex, and listed without saying which.
  if (kind == Kind::sterile) return {.either = present.either};
  throw InputError(
      "The option sex asks for {0}, but sheet {1} does not count them apart. Take the option out, "
      "or name the column with wild_column=.",
      sex == Sexes::males ? "males" : "females", sheet);
}

Counts choose_counts(const Context& context, std::span<const Column> columns, bool by_row) {
  const Columns sterile = chosen(context, of_kind(columns, Kind::sterile), Kind::sterile, by_row);
  const Columns plain = of_kind(columns, Kind::plain);
  Columns candidates = of_kind(columns, Kind::wild);
  Counts counts;
  counts.wild_includes_sterile = named_among(candidates).empty() && !named_among(plain).empty();
  const bool only_plain = counts.wild_includes_sterile || candidates.empty();
  if (!only_plain && of_kind(columns, Kind::sterile).empty() && named_among(candidates).empty()) {
    // With no sterile flies on the sheet, the total of the sexes is a wild count too.
    for (const Column* column : plain) {
      if (column->heading.total && std::ranges::none_of(candidates, [](const Column* one) {
            return one->heading.sex == Sex::either;
          }))
        candidates.push_back(column);
    }
  }
  const Columns wild = chosen(context, only_plain ? plain : candidates, Kind::wild, by_row);
  if (only_plain && !counts.wild_includes_sterile && !wild.empty() && !sterile.empty()) {
    throw InputError(
        "\"{0}\" ({1}) may or may not include the flies under \"{2}\". Add the option {3}={0} if "
        "it counts only wild flies, or {4}={0} if it counts both.",
        excerpt(wild[0]->text), context.sheet.name_of(wild[0]->y, wild[0]->x),
        excerpt(sterile[0]->text), context.settings.option_for(Role::wild),
        context.settings.option_for(Role::total));
  }
  counts.wild = places_of(wild);
  counts.sterile = places_of(sterile);
  for (const Column& column : columns) {
    // A total is often a formula, which shows 0 for a trap that was never read.
    const Heading& heading = column.heading;
    const bool is_sum = heading.total || (!only_plain && heading.kind == Kind::plain);
    if (heading.is_count() && !is_sum &&
        std::ranges::count(wild, &column) + std::ranges::count(sterile, &column) == 0) {
      counts.others.push_back(column.x);
    }
  }
  return counts;
}

std::vector<Total> totals_among(std::span<const Column> columns) {
  std::vector<Total> totals;
  for (const Column& total : columns) {
    if (!total.heading.is_count() || !total.heading.total) continue;
    std::vector<std::size_t> all;
    std::vector<std::size_t> run;  // Those since the total before, as for a month.
    for (const Column& part : columns) {
      const Heading& heading = part.heading;
      const bool belongs =
          heading.is_count() &&
          (total.heading.kind == Kind::plain || total.heading.kind == heading.kind) &&
          (total.heading.sex == Sex::either || total.heading.sex == heading.sex);
      if (!belongs) continue;
      if (heading.total && part.x < total.x) run.clear();
      if (heading.total) continue;
      all.push_back(part.x);
      if (part.x < total.x) run.push_back(part.x);
    }
    if (all.size() > 1) totals.push_back({total.x, {all, run.empty() ? all : run}});
  }
  return totals;
}

}  // namespace sitcalc::traps
