#pragma once
// The readings of a problem as a model on libcp, for the cp solver and for a user's own model.
//
//   plug(slot)        The fragment in each hole and at the top. The search is over these alone.
//   position(F, G)    Under which hole of one fragment the other is, or that they are beside each other.
//   relation(x, y)    Selected by the position of the two nodes' fragments.
//   eq, up, down, side   Collected from the relations.
//
// All but the plugs are derived variables. The edges of an MRS are rules on the plugs and need none of them.

#include <memory>
#include <optional>
#include <string>

#include "cp_model/node_variables.hpp"

namespace lingcp::dominance::detail {

/// Whether a user may ask for the variables of the nodes. If not, they are declared only where an edge needs
/// them.
enum class Exposure { plugs, nodes };

/// The limit of the model that the problem is past, in words.
std::optional<std::string> exceeded_limit(const Graph& graph, Exposure exposure);

struct ReadingModel {
  /// The problem must be within the limits.
  ReadingModel(cp::Model& model, const Problem& problem, Exposure exposure);

  /// Nothing if it is plain that there is no reading.
  std::optional<Plugs> plugs;
  std::shared_ptr<const NodeVariables> nodes;
};

}  // namespace lingcp::dominance::detail
