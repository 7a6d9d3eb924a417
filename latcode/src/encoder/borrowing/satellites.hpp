#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "encoder/sharing/blocks.hpp"

namespace lingcp::latcode {

/// A node of a block with all its subtypes there, none of which is the join of two types outside. So the
/// block is still a semilattice without it, and can be encoded first. A verb with a subtype for each of its
/// valency frames is one.
struct Satellite {
  /// A set of its nodes fits into four words. Larger ones have too many leaves to gain from borrowing.
  static constexpr std::size_t most_nodes = 256;

  /// Ascending.
  std::vector<std::uint32_t> nodes;
  /// For each node, the most specific of its supertypes outside.
  std::vector<std::uint32_t> hosts;
  /// A satellite of layer 1 is one only when those of layer 0 are gone, and so on. Its hosts lie in higher
  /// layers or in none.
  unsigned layer = 0;
};

/// Takes satellites off the block, layer by layer, and the small ones first.
std::vector<Satellite> find_satellites(const Component& component, const Block& block, unsigned layers);

bool has_satellites(const Component& component);

}  // namespace lingcp::latcode
