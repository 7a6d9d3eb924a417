#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <lingcp/cp/tree.hpp>

#include "parser/engine/candidates.hpp"

namespace lingcp::dependency::detail {

/// An edge that may still be: one entry of the dependent in one opening of one entry of the head.
struct Link {
  std::uint32_t opening;
  std::uint32_t dependent;
};

struct LayerState {
  LayerState(Node words, cp::TreeShape shape)
      : heads(words, NodeSet::first(words + 1)),
        labels(words, ~std::uint64_t{0}),
        open_labels(words + 1, ~std::uint64_t{0}),
        tree(words, shape) {}

  /// Ordered by opening, and so by head.
  std::vector<Link> links;
  /// For each word: its possible heads and incoming labels, and the labels that it may have dependents in.
  std::vector<NodeSet> heads;
  std::vector<std::uint64_t> labels;
  std::vector<std::uint64_t> open_labels;
  cp::TreePruner tree;
};

/// What is still possible at one node of the search.
struct ParseState {
  [[nodiscard]] LayerState& operator[](Layer layer) { return layers[static_cast<std::size_t>(layer)]; }
  [[nodiscard]] const LayerState& operator[](Layer layer) const {
    return layers[static_cast<std::size_t>(layer)];
  }

  /// The candidates that are left, ascending.
  std::vector<std::uint32_t> alive;
  /// For each candidate, the values that its word can have with it; all zero once it is ruled out.
  std::vector<PackedBox> boxes;
  /// The syntax, and the topology if the grammar has one.
  std::vector<LayerState> layers;
};

}  // namespace lingcp::dependency::detail
