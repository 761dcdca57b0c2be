#pragma once

#include <span>
#include <vector>

#include "sheet/call.hpp"
#include "traps/summary/figures.hpp"

// The arguments of the trap sheet functions, in the terms of traps/.
namespace sitcalc {

/// All the functions take them all, so that one range of options can serve a whole workbook.
std::vector<Option> trap_options();

traps::Settings trap_settings(const Options& options, const DocumentSettings& document);
/// For the second sheet of a reconciliation.
traps::Settings other_trap_settings(const Options& options, const DocumentSettings& document);

/// Reads the used cells of each area, on each sheet of its run.
traps::Proposal detect_in(const Workbook& workbook, std::span<const Area> areas);

}  // namespace sitcalc
