#pragma once

#include "cp_model/node_variables.hpp"

namespace lingcp::dominance::detail {

/// Nodes that are adrift get no variables, since a reading would not determine them. Each group of them that
/// edges join becomes a disjunction, with a clause for each way of placing it on the labelled nodes. The
/// limit keeps a run of that disjunction within a few milliseconds.
inline constexpr std::size_t most_placements = 10'000;
bool has_too_many_placements(const Graph& graph);

/// The edges that are no reading rules, as constraints on the relations.
void post_other_edges(cp::Model& model, const NodeVariables& nodes);

}  // namespace lingcp::dominance::detail
