#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <lingcp/cp/bit_set.hpp>
#include <lingcp/cp/constraints.hpp>

namespace lingcp::cp {

/// In a projective tree, each node and all below it form an interval.
enum class TreeShape { any, projective };

/// The nodes 0..n-1 form one tree, in which the head of node i is `heads[i]`, and n for the root. It takes up
/// to 255 nodes, or throws `std::length_error`, and has no negation. See `TreePruner` for what it prunes.
Constraint tree(std::vector<IntVar> heads, TreeShape shape = TreeShape::any);
/// Also, `yields[i]` is node i with all nodes below it. A yield holds the nodes that it dominates in every
/// tree, and loses those that no path of arcs leads to. In turn, a node is in a yield exactly if its head is.
Constraint tree_with_yields(std::vector<IntVar> heads, std::vector<SetVar> yields,
                            TreeShape shape = TreeShape::any);

/// The tree propagator, for use inside a `Propagator` of your own.
///
/// For a projective tree it keeps exactly the arcs that some tree has, by Eisner's algorithm on bit sets, in
/// O(n²) word operations. For any shape it removes the arcs into a node from those that it dominates, and the
/// other roots once one is known; it does not see that some choice of root leaves the rest unreachable.
class TreePruner {
 public:
  TreePruner(std::size_t nodes, TreeShape shape);

  /// False if there is no tree. Returns at once for the domains that the last call left.
  bool prune(std::span<SmallDomain> heads);

  /// After a successful `prune`: the nodes that must, or may, be on the path from `node` to the root, both
  /// included.
  [[nodiscard]] const SmallDomain& certainly_above(std::size_t node) const { return certainly_above_[node]; }
  [[nodiscard]] const SmallDomain& possibly_above(std::size_t node) const { return possibly_above_[node]; }

 private:
  bool keep_one_root(std::span<SmallDomain> heads) const;
  bool find_ancestors(std::span<const SmallDomain> heads);

  TreeShape shape_;
  std::vector<SmallDomain> pruned_;
  std::vector<SmallDomain> certainly_above_;
  std::vector<SmallDomain> possibly_above_;
};

}  // namespace lingcp::cp
