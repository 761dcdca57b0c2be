#pragma once

#include <string>
#include <vector>

#include "sheet/ranges.hpp"
#include "sitcalc/outlook.hpp"
#include "traps/log.hpp"

namespace sitcalc {

/// What an area's page of plans starts with.
struct AreaToPlan {
  /// Empty if the table has no groups.
  std::string group;
  PestAssumptions assumptions;
  double target = 0;
  double usual_release = 0;
};

/// `log` is null where there is only a table of weeks. Throws an Error if there can be no fit.
AreaToPlan area_to_plan(const Range& weekly, const std::string& group, const traps::Log* log);

/// A warning if releases were left out or seem to be missing, which the weekly table does not show.
std::optional<Message> fault_in_releases(const traps::Log& log);

}  // namespace sitcalc
