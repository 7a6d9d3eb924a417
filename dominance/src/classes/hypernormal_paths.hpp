#pragma once

#include <optional>
#include <span>

#include "classes/dominance_graph.hpp"

namespace lingcp::dominance::detail {

/// Whether each two of `nodes` are joined by a simple undirected path that does not touch `avoided` and never
/// uses two dominance edges out of one node. Exact on any graph, in about linear time for each of `nodes`.
bool are_hypernormally_connected(const DominanceGraph& graph, std::span<const NodeId> nodes,
                                 std::optional<NodeId> avoided = std::nullopt);

}  // namespace lingcp::dominance::detail
