#pragma once

#include <lingcp/dominance/solve.hpp>

namespace lingcp::dominance::detail {

Solutions<Reading> readings_by_cp(const Problem& problem, SearchOptions options);

}  // namespace lingcp::dominance::detail
