#pragma once

#include <string_view>
#include <vector>

#include "sheet/call.hpp"
#include "traps/settings.hpp"
#include "traps/sheet.hpp"

// The arguments of the trap sheet functions, in the terms of traps/.
namespace sitcalc {

/// All four functions take them all, so that one range of options can serve a whole workbook.
std::vector<Option> trap_options();

traps::Settings trap_settings(const Options& options);
/// For the second sheet of a reconciliation.
traps::Settings other_trap_settings(const Options& options);

/// The used cells of a reference, on each sheet of its run.
std::vector<traps::Sheet> sheets_in(const Call& call, std::string_view name);

}  // namespace sitcalc
