// Compiles the edges of a graph, which join nodes, into bit sets of fragments, which the chart and the
// propagators can test in a few instructions.
//
// Once it is known under which hole of one fragment another lies, the relation of any two of their nodes is
// known. So an edge comes down to the holes that it forbids to the other fragment, and to whether the two may
// be disjoint. A qeq also names a target for the chain of bodies under its hole, and an lheq pins the plug.

#include "chart/reading_rules.hpp"

#include <algorithm>

namespace lingcp::dominance::detail {
namespace {

using Edge = Constraint::Edge;

/// The same edge, from its unlabelled end where that is allowed.
Edge oriented(const Graph& graph, const Edge& edge) {
  const bool turn = graph.is_labelled(edge.from) && !graph.is_labelled(edge.to) && !edge.is_qeq &&
                    edge.relations != dominance;
  return turn ? Edge{edge.to, converse(edge.relations), edge.from} : edge;
}

bool is_supported(const Graph& graph, const Edge& edge) {
  if (graph.is_loose(edge.to)) return false;
  if (graph.is_hole(edge.to))
    return edge.relations == dominance && !edge.is_qeq && !graph.is_loose(edge.from);
  if (edge.is_qeq && edge.relations != dominance) return false;
  if (graph.is_labelled(edge.from)) return true;
  const bool is_plain = edge.relations == dominance || edge.relations == Relations::equal;
  if (graph.is_loose(edge.from)) return is_plain && edge.from == graph.constraint.root();
  return is_plain || includes(edge.relations, dominance) || includes(~edge.relations, dominance);
}

/// Where the chain of bodies from `node` meets `target`, or else where it ends.
NodeId follow_bodies(const Graph& graph, NodeId node, std::optional<NodeId> target = std::nullopt) {
  while (node != target && graph.constraint[node].body) node = *graph.constraint[node].body;
  return node;
}

template <class Set>
class RuleCompiler {
 public:
  using Rules = ReadingRules<Set>;
  using Hole = typename Rules::Hole;

  RuleCompiler(const Graph& graph, Rules& rules) : graph_(graph), rules_(rules) {}

  void compile() {
    add_fragments();
    bool possible = pin_root();
    for (const Edge& edge : graph_.constraint.edges()) {
      if (is_reading_rule(graph_, edge)) possible = possible && add(oriented(graph_, edge));
    }
    if (possible) rules_.whole = whole_;
    for (auto& fragment_rules : rules_.fragments) {
      fragment_rules.blockers = fragment_rules.related;
      for (const Hole& hole : fragment_rules.holes)
        fragment_rules.blockers = fragment_rules.blockers & hole.forbidden;
    }
  }

 private:
  [[nodiscard]] Fragment fragment_of(NodeId node) const { return *graph_.fragment[index_of(node)]; }
  [[nodiscard]] bool is_root(NodeId node) const { return !graph_.mother[index_of(node)]; }
  Hole& hole_at(NodeId node) {
    return *std::ranges::find(rules_.fragments[fragment_of(node)].holes, node, &Hole::node);
  }

  void add_fragments() {
    whole_.members = Set::first(graph_.roots.size());
    rules_.fragments.resize(graph_.roots.size());
    rules_.holes.reserve(graph_.holes.size());
    for (const NodeId node : graph_.holes) {
      Hole& hole = rules_.holes.emplace_back(Hole{node});
      auto& fragment_rules = rules_.fragments[fragment_of(node)];
      fragment_rules.holes = {&hole - fragment_rules.holes.size(), fragment_rules.holes.size() + 1};
      if (follow_bodies(graph_, graph_.roots[fragment_of(node)]) == node) fragment_rules.body_hole = &hole;
    }
  }

  // Each of the following returns false if its condition can never be met.

  bool pin_root() {
    const auto root = graph_.constraint.root();
    return !root || graph_.is_loose(*root) || pin(*root, whole_.pinned);
  }

  bool pin(NodeId plug, Set& pinned) {
    pinned.insert(fragment_of(plug));
    return is_root(plug);
  }

  bool add_qeq_target(NodeId target, Set& qeq_targets) {
    rules_.has_qeq = true;
    qeq_targets.insert(fragment_of(target));
    return follow_bodies(graph_, graph_.roots[fragment_of(target)], target) == target;
  }

  bool add(const Edge& edge) {
    if (graph_.is_loose(edge.from)) {
      if (edge.relations == Relations::equal) return pin(edge.to, whole_.pinned);
      return !edge.is_qeq || add_qeq_target(edge.to, whole_.qeq_targets);
    }
    if (fragment_of(edge.from) == fragment_of(edge.to)) return holds_within_fragment(edge);
    if (edge.is_qeq) {
      const NodeId body_hole = follow_bodies(graph_, edge.from);
      if (!graph_.is_hole(body_hole)) return false;
      restrict_holes(body_hole, dominance, edge.to);
      return add_qeq_target(edge.to, hole_at(body_hole).qeq_targets);
    }
    if (graph_.is_hole(edge.to) && is_root(edge.from)) {
      // A cross edge: the root is above the hole's fragment, or plugs the hole.
      restrict_holes(edge.from, Relations::above | Relations::below, edge.to);
      return pin(edge.from, hole_at(edge.to).pinned);
    }
    const bool plugs = graph_.is_hole(edge.from) && edge.relations == Relations::equal;
    restrict_holes(edge.from, plugs ? dominance : edge.relations, edge.to);
    return !plugs || pin(edge.to, hole_at(edge.from).pinned);
  }

  [[nodiscard]] bool holds_within_fragment(const Edge& edge) const {
    if (edge.is_qeq) return follow_bodies(graph_, edge.from, edge.to) == edge.to;
    return includes(edge.relations, graph_.relation_within_fragment(edge.from, edge.to));
  }

  /// With y's fragment under a hole of x's, x is above y if it is above that hole, and disjoint from y if
  /// not.
  void restrict_holes(NodeId x, Relations relations, NodeId y) {
    for (int direction = 0; direction < 2; ++direction, std::swap(x, y), relations = converse(relations)) {
      auto& fragment_rules = rules_.fragments[fragment_of(x)];
      fragment_rules.related.insert(fragment_of(y));
      if (!includes(relations, Relations::disjoint)) fragment_rules.linked.insert(fragment_of(y));
      for (Hole& hole : fragment_rules.holes) {
        const Relations result = graph_.is_ancestor(x, hole.node) ? Relations::above : Relations::disjoint;
        if (!includes(relations, result)) hole.forbidden.insert(fragment_of(y));
      }
    }
  }

  const Graph& graph_;
  Rules& rules_;
  Subgraph<Set> whole_;
};

}  // namespace

bool is_reading_rule(const Graph& graph, const Edge& edge) {
  return is_supported(graph, oriented(graph, edge));
}

bool has_reading_rules(const Graph& graph) {
  return std::ranges::all_of(graph.constraint.edges(),
                             [&](const Edge& edge) { return is_reading_rule(graph, edge); });
}

template <class Set>
ReadingRules<Set>::ReadingRules(const Graph& graph) {
  if (graph.may_have_readings()) RuleCompiler<Set>(graph, *this).compile();
}

template struct ReadingRules<SmallSet>;
template struct ReadingRules<MediumSet>;
template struct ReadingRules<LargeSet>;

}  // namespace lingcp::dominance::detail
