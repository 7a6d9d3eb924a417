#pragma once

#include <optional>
#include <span>
#include <vector>

#include "chart/subgraph.hpp"
#include "graph/graph.hpp"

namespace lingcp::dominance::detail {

/// False for an edge that only the cp solver handles: one at a loose node other than the root, or one that
/// tells a hole's plug from the rest of its subtree in another way than lheq does.
bool is_reading_rule(const Graph& graph, const Constraint::Edge& edge);
/// Whether every edge is one.
bool has_reading_rules(const Graph& graph);

/// The edges of a graph, as conditions on which fragment may go into which hole.
template <class Set>
struct ReadingRules {
  struct Hole {
    NodeId node;
    /// May not be anywhere under this hole.
    Set forbidden;
    /// The chain of quantifier bodies from its plug must meet each of these.
    Set qeq_targets;
    /// If it is under this hole at all, it must be the plug.
    Set pinned;
  };
  struct FragmentRules {
    std::span<Hole> holes;
    /// May not be under this fragment, so it is no root of a subgraph that has one of them.
    Set blockers;
    /// Must be above or below it.
    Set linked;
    /// Has any edge to it.
    Set related;
    /// The hole in which the chain of bodies from the fragment's root ends.
    const Hole* body_hole = nullptr;
  };

  /// Leaves out the edges that are no reading rules.
  explicit ReadingRules(const Graph& graph);
  ReadingRules(const ReadingRules&) = delete;

  /// Their holes less their number. For the fragments of a tree it is -1.
  [[nodiscard]] std::ptrdiff_t surplus_of_holes(const Set& members) const {
    std::ptrdiff_t surplus = 0;
    for (const std::size_t fragment : members) surplus += std::ssize(fragments[fragment].holes) - 1;
    return surplus;
  }

  std::vector<Hole> holes;
  std::vector<FragmentRules> fragments;
  /// Nothing if an edge can never be met.
  std::optional<Subgraph<Set>> whole;
  bool has_qeq = false;
};

}  // namespace lingcp::dominance::detail
