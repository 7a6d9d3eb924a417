#pragma once

#include <lingcp/dominance/solve.hpp>

namespace lingcp::dominance::detail {

/// Whether the problem goes to the chart. Throws `Unsupported` if it must and cannot.
bool uses_chart(const Problem& problem);

Tally count_by_chart(const Problem& problem, const SearchOptions& options);
/// Leaves out the first `skipped`, without visiting them.
Solutions<Reading> readings_by_chart(const Problem& problem, const Count& skipped, SearchOptions options);
Solutions<Reading> samples_by_chart(const Problem& problem, SearchOptions options);

}  // namespace lingcp::dominance::detail
