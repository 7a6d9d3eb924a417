#include <algorithm>
#include <stdexcept>
#include <utility>

#include <lingcp/cp/propagator.hpp>
#include <lingcp/cp/tree.hpp>

#include "propagation/projective_arcs.hpp"

namespace lingcp::cp {
namespace {

class TreePropagator final : public Propagator {
 public:
  TreePropagator(std::size_t nodes, TreeShape shape) : pruner_(nodes, shape) {}
  [[nodiscard]] std::unique_ptr<Propagator> clone() const override {
    return std::make_unique<TreePropagator>(*this);
  }
  bool propagate(std::span<SmallDomain> heads) override { return pruner_.prune(heads); }
  [[nodiscard]] std::string_view kind() const override { return "tree"; }

 private:
  TreePruner pruner_;
};

}  // namespace

Constraint tree(std::vector<IntVar> heads, TreeShape shape) {
  auto propagator = std::make_shared<TreePropagator>(heads.size(), shape);
  return propagated_by(std::move(propagator), std::move(heads));
}

TreePruner::TreePruner(std::size_t nodes, TreeShape shape)
    : shape_(shape), certainly_above_(nodes + 1), possibly_above_(nodes + 1) {
  if (nodes >= SmallDomain::capacity) throw std::length_error("a tree has at most 255 nodes");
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
