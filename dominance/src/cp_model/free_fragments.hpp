#pragma once

#include <optional>

#include "cp_model/plugs.hpp"

namespace lingcp::dominance::detail {

/// Declares the plugs, and posts that they form a tree that keeps the reading rules; see `Crown` for what
/// that prunes. Adds a phase that plugs the holes from the top down. If it is plain that there is no reading,
/// it only makes the model fail.
std::optional<Plugs> add_plugs(cp::Model& model, const Graph& graph);

}  // namespace lingcp::dominance::detail
