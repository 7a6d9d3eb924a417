// The tree constraint. Koller and Niehren (section 5.3) get treeness from equations between yields, which
// prune only once edges are known. This reads the domains of the heads as a graph instead. A node that lies
// on every path from another to the root is certainly above it (its dominator), and so cannot be its
// dependent; a node with no path to the root fails the constraint. Yields are the same two relations,
// certainly and possibly above, read downwards.

#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <utility>

#include <lingcp/cp/bit_propagator.hpp>
#include <lingcp/cp/tree.hpp>

#include "trees/projective_arcs.hpp"

namespace lingcp::cp {
namespace {

class TreePropagator final : public BitPropagator {
 public:
  TreePropagator(std::vector<IntVar> heads, std::vector<SetVar> yields, TreeShape shape)
      : heads_(std::move(heads)), yields_(std::move(yields)), shape_(shape) {}

  Result propagate(BitDomains& domains) const override {
    std::vector<SmallDomain> heads;
    heads.reserve(heads_.size());
    for (const IntVar head : heads_) heads.push_back(domains[head]);
    TreePruner pruner(heads.size(), shape_);
    if (!pruner.prune(heads)) return Result::failed;
    for (std::size_t node = 0; node < heads.size(); ++node) domains.keep(heads_[node], heads[node]);
    bool is_final = yields_.empty() || narrow_yields(pruner, domains);
    // A variable that is named twice may have become smaller than the pruner knows.
    for (std::size_t node = 0; node < heads.size(); ++node)
      is_final = is_final && domains[heads_[node]] == heads[node];
    return is_final ? Result::at_fixpoint : Result::unfinished;
  }
  [[nodiscard]] std::string_view kind() const override { return "tree"; }

 private:
  /// True if the yields knew nothing that the heads do not.
  bool narrow_yields(const TreePruner& pruner, BitDomains& domains) const {
    std::vector<SetBounds> yields(heads_.size());
    for (std::size_t node = 0; node < heads_.size(); ++node) {
      for (const std::size_t above : pruner.certainly_above(node)) yields[above].lower.insert(node);
      for (const std::size_t above : pruner.possibly_above(node)) yields[above].upper.insert(node);
    }
    bool is_final = true;
    for (std::size_t top = 0; top < heads_.size(); ++top) {
      domains.keep(yields_[top], yields[top]);
      const SetBounds yield = domains[yields_[top]];
      if (yield.lower == yields[top].lower && yield.upper == yields[top].upper) continue;
      narrow_heads(top, yield, domains);
      is_final = false;
    }
    return is_final;
  }

  /// Any node but the top is in a yield exactly if its head is.
  void narrow_heads(std::size_t top, SetBounds yield, BitDomains& domains) const {
    const SmallDomain anywhere = SmallDomain::first(heads_.size() + 1);
    for (std::size_t node = 0; node < heads_.size() && !domains.failed(); ++node) {
      const bool is_inside = node != top && yield.lower.contains(node);
      const bool is_outside = node == top || !yield.upper.contains(node);
      if (is_inside) domains.keep(heads_[node], yield.upper);
      if (is_outside) domains.keep(heads_[node], anywhere - yield.lower);
      const SmallDomain head = domains[heads_[node]];
      if (is_inside && head.is_singleton()) yield.lower |= head;
      if (is_outside && head.is_singleton()) yield.upper = yield.upper - head;
      if (node != top && (head - yield.lower).empty()) yield.lower.insert(node);
      if (node != top && !head.meets(yield.upper)) yield.upper.erase(node);
    }
    domains.keep(yields_[top], yield);
  }

  std::vector<IntVar> heads_;
  std::vector<SetVar> yields_;
  TreeShape shape_;
};

void check_size(std::size_t nodes) {
  if (nodes >= SmallDomain::capacity) throw std::length_error("a tree has at most 255 nodes");
}

Constraint tree_with(std::vector<IntVar> heads, std::vector<SetVar> yields, TreeShape shape) {
  check_size(heads.size());
  BitScope scope{{heads.begin(), heads.end()}, yields};
  return propagated_by(std::make_shared<TreePropagator>(std::move(heads), std::move(yields), shape),
                       std::move(scope));
}

}  // namespace

Constraint tree(std::vector<IntVar> heads, TreeShape shape) { return tree_with(std::move(heads), {}, shape); }

Constraint tree_with_yields(std::vector<IntVar> heads, std::vector<SetVar> yields, TreeShape shape) {
  if (yields.size() != heads.size()) throw std::invalid_argument("a tree has one yield for each node");
  return tree_with(std::move(heads), std::move(yields), shape);
}

TreePruner::TreePruner(std::size_t nodes, TreeShape shape)
    : shape_(shape), certainly_above_(nodes + 1), possibly_above_(nodes + 1) {
  check_size(nodes);
}

bool TreePruner::prune(std::span<SmallDomain> heads) {
  if (heads.empty()) return false;
  if (std::ranges::equal(heads, pruned_)) return true;
  pruned_.clear();
  const SmallDomain nodes_and_root = SmallDomain::first(heads.size() + 1);
  for (SmallDomain& domain : heads) domain &= nodes_and_root;
  if (shape_ == TreeShape::projective) detail::keep_projective_arcs(heads);
  for (bool narrowed = true; narrowed;) {
    if (!keep_one_root(heads) || !find_ancestors(heads)) return false;
    narrowed = false;
    for (std::size_t below = 0; below < heads.size() && shape_ == TreeShape::any; ++below) {
      for (const std::size_t above : certainly_above_[below]) {
        narrowed = narrowed || heads[above].contains(below);
        heads[above].erase(below);
      }
    }
  }
  for (std::size_t node = 0; node < heads.size(); ++node)
    assert(!heads[node].contains(node) && (certainly_above_[node] - possibly_above_[node]).empty());
  pruned_.assign(heads.begin(), heads.end());
  return true;
}

bool TreePruner::keep_one_root(std::span<SmallDomain> heads) const {
  const std::size_t root = certainly_above_.size() - 1;
  const auto known = std::ranges::find(heads, SmallDomain::of(root));
  for (auto other = heads.begin(); known != heads.end() && other != heads.end(); ++other) {
    if (other != known) other->erase(root);
  }
  return std::ranges::none_of(heads, &SmallDomain::empty);
}

// Two fixpoints of data flow: the dominators shrink from everything, and the ancestors grow from nothing.
// Sweeps alternate in direction, because heads stand on either side. A node that the root does not reach
// keeps its mark.
bool TreePruner::find_ancestors(std::span<const SmallDomain> heads) {
  const std::size_t root = heads.size();
  const SmallDomain unreached = SmallDomain::first(root + 1);
  std::fill_n(certainly_above_.begin(), root, unreached);
  std::fill_n(possibly_above_.begin(), root, SmallDomain{});
  for (bool changed = true, forwards = true; std::exchange(changed, false); forwards = !forwards) {
    for (std::size_t step = 0; step < root; ++step) {
      const std::size_t node = forwards ? step : root - 1 - step;
      SmallDomain certain = unreached;
      SmallDomain possible = SmallDomain::of(node);
      for (const std::size_t head : heads[node]) {
        certain &= certainly_above_[head];
        possible |= possibly_above_[head];
      }
      certain.insert(node);
      changed = changed || certain != certainly_above_[node] || possible != possibly_above_[node];
      certainly_above_[node] = certain;
      possibly_above_[node] = possible;
    }
  }
  return std::ranges::none_of(certainly_above_,
                              [root](const SmallDomain& above) { return above.contains(root); });
}

}  // namespace lingcp::cp
