#pragma once

#include "program/program.hpp"

namespace lingcp::tfs::detail {

/// Of a flattened clause.
CompiledClause compile(Program& program, const Clause& clause);

}  // namespace lingcp::tfs::detail
