#include "classes/dominance_graph.hpp"

#include <algorithm>

#include "classes/normalisation.hpp"

namespace lingcp::dominance::detail {
namespace {

void add_as_dominances(DominanceGraph& graph, const Constraint::Edge& edge) {
  const bool downwards = includes(dominance, edge.relations);
  const bool upwards = includes(converse(dominance), edge.relations);
  if (downwards) graph.dominances.push_back({edge.from, edge.to});
  if (upwards) graph.dominances.push_back({edge.to, edge.from});
  if (!downwards && !upwards) {
    if (edge.relations != Relations::any) graph.other_edges.push_back(edge);
  } else if (!includes(edge.relations, Relations::equal)) {
    graph.other_edges.push_back({edge.from, ~Relations::equal, edge.to});
  }
}

}  // namespace

std::vector<NodeId> DominanceGraph::dominance_children(NodeId node) const {
  std::vector<NodeId> children;
  for (const auto [from, to] : dominances) {
    if (from == node) children.push_back(to);
  }
  return children;
}

bool DominanceGraph::reaches(NodeId from, NodeId to) const {
  std::vector<bool> seen(id_limit());
  for (std::vector<NodeId> agenda{from}; !agenda.empty();) {
    const NodeId node = agenda.back();
    agenda.pop_back();
    if (node == to) return true;
    if (seen[index_of(node)]) continue;
    seen[index_of(node)] = true;
    for (const NodeId child : (*this)[node].children) agenda.push_back(child);
    for (const NodeId child : dominance_children(node)) agenda.push_back(child);
  }
  return false;
}

DominanceGraph dominance_graph(const Problem& problem) {
  DominanceGraph graph{problem.graph()};
  for (const NodeId node : ids_of(problem.constraint())) graph.nodes.push_back(node);
  for (const Constraint::Edge& edge : problem.constraint().edges()) add_as_dominances(graph, edge);
  if (problem.mrs() != nullptr) {
    normalise_mrs(graph);
  } else if (const auto top = problem.constraint().root()) {
    for (const NodeId node : graph.nodes) {
      if (graph.is_root(node) && !graph.reaches(*top, node)) graph.dominances.push_back({*top, node});
    }
  }
  return graph;
}

DominanceGraph dominance_graph(const Reading& reading) {
  DominanceGraph graph{reading.problem().graph()};
  std::vector<bool> has_edge(graph.id_limit());
  for (const auto [hole, plug] : reading.pluggings()) {
    graph.dominances.push_back({hole, plug});
    has_edge[index_of(hole)] = has_edge[index_of(plug)] = true;
  }
  for (const NodeId node : ids_of(graph.fragments.constraint)) {
    if (has_edge[index_of(node)] || !graph.fragments.is_loose(node)) graph.nodes.push_back(node);
  }
  return graph;
}

}  // namespace lingcp::dominance::detail
