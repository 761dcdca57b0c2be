#pragma once

#include "analysis/analysis.hpp"
#include "sheet/routine/extent.hpp"

// The report's page, which lays out the cells of the workings.
namespace sitcalc::addin {

/// An empty page, whose sections have their names. `top` rows are left free above it.
void add_report_page(const Analysis& analysis, std::optional<std::size_t> place = {},
                     std::size_t top = 0);
/// Once there are workings.
void fill_report_page(const Analysis& analysis, const Extent& extent);
/// Shows the rows that have something to say, and hides the rest.
void fit_report_page(const AnalysisNames& names);
/// Puts each chart on its rows, or hides it with them.
void place_charts(const AnalysisNames& names);

Message deleted_record();

}  // namespace sitcalc::addin
