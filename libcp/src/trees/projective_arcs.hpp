#pragma once

#include <span>

#include <lingcp/cp/bit_set.hpp>

namespace lingcp::cp::detail {

/// Keeps the arcs that some projective tree has; `heads.size()` stands for the root. With no tree, it keeps
/// none.
void keep_projective_arcs(std::span<SmallDomain> heads);

}  // namespace lingcp::cp::detail
