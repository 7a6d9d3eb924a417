#pragma once

#include "parser/engine/sweep.hpp"

namespace lingcp::dependency::detail {

/// Whether each feature of each word can have one value, once entries and trees are decided and `state` is
/// settled. Propagation alone shows that for masks and agreement; only an open `or` or a disagreement needs a
/// search.
bool has_feature_values(const Candidates& candidates, const ParseState& state, Sweeper& sweeper);

}  // namespace lingcp::dependency::detail
