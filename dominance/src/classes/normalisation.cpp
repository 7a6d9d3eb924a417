// Turns the constraint of an MRS into the graph that Utool makes of it (Fuchss, Koller, Niehren and Thater
// 2004). In an MRS, the edges for bound variables leave the quantifier itself; in a normal graph, edges leave
// only holes. So those edges are led to roots, and then moved down to the quantifier's open hole, its body.
// Where that move is not justified, Utool refuses the MRS. Here the edges stay, and the graph is not normal.

#include "classes/normalisation.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include <boost/pending/disjoint_sets.hpp>

#include "classes/hypernormal_paths.hpp"
#include "graph/mrs_translation.hpp"

namespace lingcp::dominance::detail {
namespace {

NodeId fragment_root(const Graph& graph, NodeId node) {
  const auto fragment = graph.fragment[index_of(node)];
  return fragment ? graph.roots[*fragment] : node;
}

std::vector<NodeId> holes_under(const Graph& graph, NodeId root) {
  std::vector<NodeId> holes = graph.holes;
  std::erase_if(holes, [&](NodeId hole) { return fragment_root(graph, hole) != root; });
  return holes;
}

std::string_view bound_variable_name(const MrsOrigin& origin, NodeId quantifier) {
  for (const Mrs::Predication& predication : origin.mrs.predications) {
    if (origin.node_of[index_of(predication.label)] != quantifier || !is_quantifier(predication)) continue;
    if (const auto variable = predication.variable("ARG0")) return origin.mrs[*variable].name;
  }
  return {};
}

/// An edge from a quantifier to a use of its variable goes to the root above that use, unless it is implied.
void lift_binding_edges(DominanceGraph& graph) {
  std::vector<DominanceEdge> bindings;
  const auto is_binding = [&](DominanceEdge edge) { return graph.fragments.is_labelled(edge.from); };
  std::ranges::copy_if(graph.dominances, std::back_inserter(bindings), is_binding);
  std::erase_if(graph.dominances, is_binding);
  // Which edges are implied depends on the order. This one is Utool's.
  std::ranges::stable_sort(bindings, {}, [&](DominanceEdge edge) {
    return std::pair(bound_variable_name(*graph.fragments.origin, edge.from),
                     std::string_view(graph[edge.to].name));
  });
  for (const auto [from, to] : bindings) {
    if (graph.reaches(from, to)) continue;
    const NodeId root = fragment_root(graph.fragments, to);
    graph.dominances.push_back({from, root == fragment_root(graph.fragments, from) ? to : root});
  }
}

/// The hole of the top fragment that `root` must be under, or else the top itself.
NodeId place_under_top(const DominanceGraph& graph, NodeId top, NodeId root) {
  const std::vector<NodeId> holes = holes_under(graph.fragments, top);
  if (holes.size() == 1) return holes[0];
  const auto root_of = [&](NodeId node) { return index_of(fragment_root(graph.fragments, node)); };
  boost::disjoint_sets_with_storage<> components(graph.id_limit());
  for (const auto [from, to] : graph.dominances) {
    if (root_of(from) != index_of(top) && root_of(to) != index_of(top))
      components.union_set(root_of(from), root_of(to));
  }
  for (const NodeId hole : holes) {
    for (const NodeId child : graph.dominance_children(hole)) {
      if (components.find_set(root_of(child)) == components.find_set(index_of(root))) return hole;
    }
  }
  return top;
}

void hang_from_top(DominanceGraph& graph, NodeId top) {
  for (const NodeId root : graph.fragments.roots) {
    if (root == top || std::ranges::count(graph.dominances, root, &DominanceEdge::to) > 0) continue;
    graph.dominances.push_back({place_under_top(graph, top, root), root});
  }
}

/// A top that is only a hole dominates everything, which needs no saying.
void remove_empty_top(DominanceGraph& graph, NodeId top) {
  std::erase(graph.nodes, top);
  std::erase_if(graph.dominances, [top](DominanceEdge edge) { return edge.from == top || edge.to == top; });
}

/// Children that are connected without the root end up under one hole: the one that nothing else fills.
void move_edges_to_open_hole(DominanceGraph& graph, NodeId root) {
  std::vector<NodeId> open_holes = holes_under(graph.fragments, root);
  std::erase_if(open_holes, [&](NodeId hole) { return !graph.dominance_children(hole).empty(); });
  if (open_holes.size() != 1 || !are_hypernormally_connected(graph, graph.dominance_children(root), root))
    return;
  for (DominanceEdge& edge : graph.dominances) {
    if (edge.from == root) edge.from = open_holes[0];
  }
}

}  // namespace

void normalise_mrs(DominanceGraph& graph) {
  const std::optional<NodeId> top = graph.fragments.constraint.root();
  if (top && graph.fragments.is_loose(*top)) remove_empty_top(graph, *top);
  lift_binding_edges(graph);
  if (top && graph.fragments.is_labelled(*top)) hang_from_top(graph, *top);
  for (const NodeId root : graph.fragments.roots) move_edges_to_open_hole(graph, root);
}

}  // namespace lingcp::dominance::detail
