#include <algorithm>

#include <lingcp/dominance/classes.hpp>

#include "classes/dominance_graph.hpp"
#include "classes/hypernormal_paths.hpp"

namespace lingcp::dominance {
namespace {

using detail::DominanceEdge;
using detail::DominanceGraph;

/// The fragments are trees, and none that dominates another is a single node.
bool has_proper_fragments(const DominanceGraph& graph) {
  return graph.fragments.is_forest() && std::ranges::none_of(graph.dominances, [&](DominanceEdge edge) {
           return graph.is_root(edge.from) && graph[edge.from].children.empty();
         });
}

DominanceGraph normal_backbone(DominanceGraph graph) {
  std::erase_if(graph.dominances,
                [&](DominanceEdge edge) { return graph[edge.from].label || !graph.is_root(edge.to); });
  return graph;
}

}  // namespace

int GraphClasses::utool_code() const {
  return (weakly_normal ? 1 : 0) + (normal ? 2 : 0) + (compact ? 4 : 0) + (hypernormally_connected ? 16 : 0) +
         (leaf_labelled ? 32 : 0);
}

GraphClasses classify(const Problem& problem) {
  using std::ranges::all_of;
  const DominanceGraph graph = detail::dominance_graph(problem);
  const bool proper = has_proper_fragments(graph);
  const auto leaves_hole = [&](DominanceEdge edge) { return !graph[edge.from].label; };

  GraphClasses classes;
  classes.weakly_normal =
      proper && graph.other_edges.empty() && all_of(graph.dominances, [&](DominanceEdge edge) {
        return leaves_hole(edge) || graph.is_root(edge.to);
      });
  classes.normal = classes.weakly_normal && all_of(graph.dominances, leaves_hole);
  classes.compact =
      all_of(graph.nodes, [&](NodeId node) { return !graph[node].label || graph.is_root(node); });
  classes.compactifiable = all_of(
      graph.dominances, [&](DominanceEdge edge) { return leaves_hole(edge) || graph.is_root(edge.from); });
  classes.hypernormally_connected =
      proper && are_hypernormally_connected(classes.normal ? graph : normal_backbone(graph), graph.nodes);
  classes.leaf_labelled = all_of(
      graph.nodes, [&](NodeId node) { return graph[node].label || !graph.dominance_children(node).empty(); });
  return classes;
}

}  // namespace lingcp::dominance
