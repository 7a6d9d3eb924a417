#pragma once

#include <vector>

#include <lingcp/dominance/reading.hpp>

#include "graph/graph.hpp"

namespace lingcp::dominance::detail {

struct DominanceEdge {
  NodeId from;
  NodeId to;
  bool operator==(const DominanceEdge&) const = default;
};

/// Fragments with plain dominance edges between them, as Utool sees a problem. It borrows the fragments.
struct DominanceGraph {
  [[nodiscard]] const Constraint::Node& operator[](NodeId node) const { return fragments.constraint[node]; }
  /// One more than the greatest node.
  [[nodiscard]] std::size_t id_limit() const { return fragments.mother.size(); }
  [[nodiscard]] bool is_root(NodeId node) const { return !fragments.mother[index_of(node)]; }
  [[nodiscard]] std::vector<NodeId> dominance_children(NodeId node) const;
  /// Downwards, along edges of either kind. Reflexive.
  [[nodiscard]] bool reaches(NodeId from, NodeId to) const;

  const Graph& fragments;
  std::vector<NodeId> nodes{};
  std::vector<DominanceEdge> dominances{};
  /// What dominance cannot say, such as disjointness.
  std::vector<Constraint::Edge> other_edges{};
};

/// A constraint as it stands; an MRS normalised.
DominanceGraph dominance_graph(const Problem& problem);
DominanceGraph dominance_graph(const Reading& reading);

}  // namespace lingcp::dominance::detail
