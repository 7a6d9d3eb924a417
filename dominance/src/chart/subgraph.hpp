#pragma once

#include <optional>
#include <span>
#include <vector>

#include <boost/container/small_vector.hpp>

#include <lingcp/dominance/relations.hpp>

#include "chart/fragment_set.hpp"

namespace lingcp::dominance::detail {

/// A nonterminal of the chart: the fragments that one subtree is made of, and what the tree above demands of
/// it.
template <class Set>
struct Subgraph {
  Set members;
  /// Targets of a qeq from above: the chain of quantifier bodies from the subtree's root must meet each.
  Set qeq_targets;
  /// Must be the subtree's root; with two, there is no tree.
  Set pinned;

  [[nodiscard]] Set possible_roots() const {
    if (pinned.empty()) return members;
    return pinned.is_singleton() ? pinned & members : Set{};
  }

  bool operator==(const Subgraph&) const = default;
  struct Hash {
    std::size_t operator()(const Subgraph& subgraph) const noexcept {
      return subgraph.members.hash() ^ (3 * subgraph.qeq_targets.hash()) ^ (5 * subgraph.pinned.hash());
    }
  };
};

/// A subgraph and the node that it hangs from; nothing at the top.
template <class Set>
struct Placed {
  std::optional<NodeId> slot;
  Subgraph<Set> subgraph;
};

/// Few fragments have more than four holes, so the children of a split seldom need an allocation.
template <class Item>
using FewItems = boost::container::small_vector<Item, 4>;

/// The weakly connected components of `members`, where `fragments[f].linked` are the neighbours of f. This is
/// the inner loop of the chart: on bit sets it takes a few word operations for each fragment, and no graph.
template <class Set, class Fragments>
FewItems<Set> components(Set members, const Fragments& fragments) {
  FewItems<Set> parts;
  while (!members.empty()) {
    const Set before = members;
    for (Set frontier = Set::of(members.pop_front()); !frontier.empty();) {
      const Set reached = fragments[frontier.pop_front()].linked & members;
      members = members - reached;
      frontier |= reached;
    }
    parts.push_back(before - members);
  }
  return parts;
}

}  // namespace lingcp::dominance::detail
