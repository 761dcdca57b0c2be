#pragma once

#include "traps/log.hpp"
#include "traps/reconcile/reconcile.hpp"

// The results of the trap sheet functions. Each adds its rows below the headings in `table`.
namespace sitcalc {

Grid readings_table(traps::Log log, Grid table, const DocumentSettings& document);
Grid weekly_table(const traps::Log& log, Grid table, const DocumentSettings& document);
Grid audit_table(const traps::Log& log, Grid table, const DocumentSettings& document);
Grid differences_table(const traps::Reconciliation& reconciliation, Grid table,
                       const DocumentSettings& document);

}  // namespace sitcalc
