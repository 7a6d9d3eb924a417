#include <algorithm>

#include <lingcp/dominance/reading.hpp>

#include "graph/graph.hpp"

namespace lingcp::dominance {

Reading::Reading(Problem problem)
    : problem_(std::move(problem)), hole_above_(problem_.constraint().nodes().size()) {}

std::vector<NodeId> Reading::roots() const {
  std::vector<NodeId> roots = problem_.graph().roots;
  std::erase_if(roots, [this](NodeId root) { return hole_above(root).has_value(); });
  return roots;
}

std::vector<Reading::Plugging> Reading::pluggings() const {
  std::vector<Plugging> pluggings;
  for (const NodeId plug : detail::ids_of(problem_.constraint())) {
    if (const auto hole = hole_above(plug)) pluggings.push_back({*hole, plug});
  }
  std::ranges::sort(pluggings);
  return pluggings;
}

}  // namespace lingcp::dominance
