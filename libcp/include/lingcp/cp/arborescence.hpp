#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <lingcp/cp/tree.hpp>

namespace lingcp::cp {

/// The weights of the arcs among the nodes 0..n-1. As in `tree`, the root's head is n.
class ArcWeights {
 public:
  static constexpr std::int64_t no_arc = INT64_MIN;
  /// In magnitude. With up to 255 nodes, no sum overflows.
  static constexpr std::int64_t max_weight = std::int64_t{1} << 52U;

  explicit ArcWeights(std::size_t nodes) : nodes_(nodes), weights_(nodes * (nodes + 1), no_arc) {}

  [[nodiscard]] std::size_t nodes() const { return nodes_; }
  std::int64_t& operator()(std::size_t node, std::size_t head) {
    return weights_[node * (nodes_ + 1) + head];
  }
  std::int64_t operator()(std::size_t node, std::size_t head) const {
    return weights_[node * (nodes_ + 1) + head];
  }

 private:
  std::size_t nodes_;
  std::vector<std::int64_t> weights_;
};

struct Arborescence {
  std::vector<std::size_t> heads;
  std::int64_t weight = 0;
};

/// The heaviest tree with one root; nothing if there is no tree. It takes O(n²) for any shape (Chu, Liu and
/// Edmonds, in Tarjan's form), and O(n³) for a projective one (Eisner).
std::optional<Arborescence> best_arborescence(const ArcWeights& weights, TreeShape shape = TreeShape::any);

}  // namespace lingcp::cp
