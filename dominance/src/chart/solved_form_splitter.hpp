#pragma once

#include <algorithm>
#include <vector>

#include "chart/subgraph.hpp"
#include "chart/work_meter.hpp"
#include "classes/dominance_graph.hpp"

namespace lingcp::dominance::detail {

/// True if all edges are dominances or lheqs between fragments, or start at the root.
inline bool has_solved_form_rules(const Graph& graph) {
  return std::ranges::all_of(graph.constraint.edges(), [&](const Constraint::Edge& edge) {
    if (graph.is_loose(edge.to) || (graph.is_loose(edge.from) && edge.from != graph.constraint.root()))
      return false;
    return edge.relations == dominance || (edge.relations == Relations::equal &&
                                           !graph.is_labelled(edge.from) && graph.is_labelled(edge.to));
  });
}

/// The splits that give Utool's solved forms: each component that the root leaves hangs from the lowest node
/// that must dominate it. A qeq counts as a dominance.
template <class FragmentSetType>
class SolvedFormSplitter {
 public:
  using Set = FragmentSetType;
  using Children = FewItems<Placed<Set>>;

  SolvedFormSplitter(const Problem& problem, WorkMeter& meter)
      : graph_(problem.graph()),
        meter_(meter),
        fragments_(graph_.roots.size()),
        possible_(graph_.is_forest() && !graph_.is_ill_formed()) {
    if (!possible_) return;
    const auto root = graph_.constraint.root();
    if (root && !graph_.is_loose(*root)) pin(*root, pinned_top_);
    for (const Constraint::Edge& edge : graph_.constraint.edges()) add(edge);
    if (problem.mrs() == nullptr) return;
    // Utool's translation also says that what a quantifier binds outside its restriction is in its body.
    for (const auto [from, to] : dominance_graph(problem).dominances) add({from, dominance, to});
  }

  [[nodiscard]] std::optional<Children> tops() const {
    if (!possible_ || fragments_.empty()) return std::nullopt;
    const Set all = Set::first(fragments_.size());
    if (!pinned_top_.empty()) return Children{Placed<Set>{std::nullopt, {all, {}, pinned_top_}}};
    Children tops;
    for (const Set& part : components(all, fragments_)) tops.push_back({std::nullopt, {part}});
    return tops;
  }

  template <class Visitor>
  void for_each_split(const Subgraph<Set>& subgraph, Fragment root, const Visitor& visit) {
    if (fragments_[root].blockers.meets(subgraph.members)) return;
    meter_.count_split();
    Children children;
    for (const Set& part : components(subgraph.members.without(root), fragments_)) {
      const auto slot = lowest_dominator(root, part);
      if (!slot) return;
      children.push_back({slot, {part}});
    }
    for (const Source& source : fragments_[root].sources) {
      const Set pinned = source.pinned & subgraph.members;
      if (pinned.empty()) continue;
      // All that hangs from a plugged hole goes under its plug.
      Placed<Set> merged{source.node, {{}, {}, pinned}};
      const auto joins = [&](const Placed<Set>& child) { return child.slot == source.node; };
      for (const Placed<Set>& child : children)
        merged.subgraph.members |= joins(child) ? child.subgraph.members : Set{};
      children.erase(std::remove_if(children.begin(), children.end(), joins), children.end());
      children.push_back(merged);
    }
    visit(children);
  }

 private:
  struct Source {
    NodeId node;
    Set dominated;
    Set pinned;
  };
  struct FragmentRules {
    std::vector<Source> sources;
    Set blockers;
    Set linked;
  };

  [[nodiscard]] Fragment fragment_of(NodeId node) const { return *graph_.fragment[index_of(node)]; }

  void pin(NodeId plug, Set& pinned) {
    pinned.insert(fragment_of(plug));
    possible_ = possible_ && !graph_.mother[index_of(plug)];
  }

  Source& dominate(NodeId high, NodeId low) {
    FragmentRules& fragment_rules = fragments_[fragment_of(high)];
    fragment_rules.linked.insert(fragment_of(low));
    auto source = std::ranges::find(fragment_rules.sources, high, &Source::node);
    if (source == fragment_rules.sources.end()) source = fragment_rules.sources.insert(source, {high});
    source->dominated.insert(fragment_of(low));
    return *source;
  }

  void add(const Constraint::Edge& edge) {
    const bool plugs = edge.relations == Relations::equal;
    if (graph_.is_loose(edge.from)) {
      if (plugs) pin(edge.to, pinned_top_);
    } else if (fragment_of(edge.from) == fragment_of(edge.to)) {
      possible_ = possible_ && graph_.is_ancestor(edge.from, edge.to);
    } else {
      Source& source = dominate(edge.from, edge.to);
      if (plugs) pin(edge.to, source.pinned);
      fragments_[fragment_of(edge.to)].linked.insert(fragment_of(edge.from));
      if (graph_.is_hole(edge.to) && !graph_.mother[index_of(edge.from)]) {
        pin(edge.from, dominate(edge.to, edge.from).pinned);  // A cross edge: the root may plug the hole.
      } else {
        fragments_[fragment_of(edge.to)].blockers.insert(fragment_of(edge.from));
      }
    }
  }

  /// Nothing if two disjoint nodes claim the part.
  [[nodiscard]] std::optional<NodeId> lowest_dominator(Fragment root, const Set& part) const {
    NodeId lowest = graph_.roots[root];
    for (const Source& source : fragments_[root].sources) {
      if (!source.dominated.meets(part) || graph_.is_ancestor(source.node, lowest)) continue;
      if (!graph_.is_ancestor(lowest, source.node)) return std::nullopt;
      lowest = source.node;
    }
    return lowest;
  }

  const Graph& graph_;
  WorkMeter& meter_;
  std::vector<FragmentRules> fragments_;
  Set pinned_top_;
  bool possible_;
};

}  // namespace lingcp::dominance::detail
