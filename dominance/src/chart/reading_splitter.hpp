#pragma once
// The step of Koller and Thater's chart solver (2005): take a root fragment out of a subgraph, and give each
// connected component of the rest to one of the root's holes.
//
// Their solver is for nets, in which the edges give each hole exactly one component. This one departs from it
// to find the readings of any MRS:
//
// - A component may have several holes to choose from, and a hole may take several components. `place` tries
//   every assignment that leaves no hole empty.
// - A qeq is more than a dominance. Its target is handed down through quantifier bodies until it is the root.
// - An lheq pins the root of a child.

#include <algorithm>
#include <cassert>

#include <lingcp/dominance/problem.hpp>

#include "chart/reading_rules.hpp"
#include "chart/work_meter.hpp"

namespace lingcp::dominance::detail {

/// The splits of a subgraph into a root fragment and one subgraph for each of its holes.
template <class FragmentSetType>
class ReadingSplitter {
 public:
  using Set = FragmentSetType;
  using Children = FewItems<Placed<Set>>;

  ReadingSplitter(const Problem& problem, WorkMeter& meter) : rules_(problem.graph()), meter_(meter) {}

  [[nodiscard]] const ReadingRules<Set>& rules() const { return rules_; }
  /// How often a root has left more components than it has holes. In a net, never.
  [[nodiscard]] std::uint64_t non_net_splits() const { return non_net_splits_; }

  /// The subgraphs at the top; nothing if it is plain that there is no solution.
  [[nodiscard]] std::optional<Children> tops() const {
    if (!rules_.whole) return std::nullopt;
    return Children{Placed<Set>{std::nullopt, *rules_.whole}};
  }

  /// Calls `visit(children)` for each split with this root. The children need not be solvable.
  template <class Visitor>
  void for_each_split(const Subgraph<Set>& subgraph, Fragment root, const Visitor& visit) {
    assert(subgraph.members.contains(root));
    const auto& fragment_rules = rules_.fragments[root];
    if (fragment_rules.blockers.meets(subgraph.members)) return;
    const Set passed_on = subgraph.qeq_targets.without(root);
    if (!passed_on.empty() && fragment_rules.body_hole == nullptr) return;
    meter_.count_split();
    const FewItems<Set> parts = components(subgraph.members.without(root), rules_.fragments);
    if (parts.size() < fragment_rules.holes.size()) return;
    const bool has_spare_parts = parts.size() > fragment_rules.holes.size();
    if (has_spare_parts) ++non_net_splits_;

    Children children;
    for (const auto& hole : fragment_rules.holes) {
      children.push_back(
          {hole.node,
           {{}, &hole == fragment_rules.body_hole ? hole.qeq_targets | passed_on : hole.qeq_targets, {}}});
    }
    place({parts.data(), parts.size()}, fragment_rules, children, fragment_rules.holes.size(), [&] {
      if (complete(fragment_rules, children, has_spare_parts)) visit(children);
    });
  }

 private:
  using FragmentRules = typename ReadingRules<Set>::FragmentRules;

  /// Tries each hole for the first of `parts`, and goes on with the others.
  template <class Visitor>
  void place(std::span<const Set> parts, const FragmentRules& fragment_rules, Children& children,
             std::size_t empty_holes, const Visitor& visit) {
    assert(parts.size() >= empty_holes);
    if (parts.empty()) return visit();
    const Set& part = parts.front();
    const auto has_target_in_part = [&](const Placed<Set>& child) {
      return child.subgraph.qeq_targets.meets(part);
    };
    const bool is_qeq_target = std::any_of(children.begin(), children.end(), has_target_in_part);
    for (std::size_t position = 0; position < children.size(); ++position) {
      Set& members = children[position].subgraph.members;
      const bool fills = members.empty();
      if ((!fills && parts.size() == empty_holes) || fragment_rules.holes[position].forbidden.meets(part))
        continue;
      if (is_qeq_target && !has_target_in_part(children[position])) continue;
      if (!fills) meter_.count_split();
      members |= part;
      place(parts.subspan(1), fragment_rules, children, empty_holes - (fills ? 1 : 0), visit);
      members = members - part;
    }
  }

  /// False if a child cannot have a tree.
  bool complete(const FragmentRules& fragment_rules, Children& children, bool has_spare_parts) const {
    for (std::size_t position = 0; position < children.size(); ++position) {
      Subgraph<Set>& child = children[position].subgraph;
      assert(!child.members.empty());
      if (!(child.qeq_targets - child.members).empty()) return false;
      const bool follows_from_the_others = position + 1 == children.size();
      if (has_spare_parts && !follows_from_the_others && !has_holes_for_all(child.members)) return false;
      child.pinned = fragment_rules.holes[position].pinned & child.members;
    }
    return true;
  }

  /// A subgraph that fails this would fail later too, but only after all its orders were tried.
  [[nodiscard]] bool has_holes_for_all(const Set& members) const {
    return rules_.surplus_of_holes(members) == -1;
  }

  ReadingRules<Set> rules_;
  WorkMeter& meter_;
  std::uint64_t non_net_splits_ = 0;
};

}  // namespace lingcp::dominance::detail
