#pragma once

#include <cstddef>
#include <vector>

namespace lingcp::dominance::detail {

/// Blocks in layers, with links between neighbouring layers alone.
struct Layers {
  /// Ports are horizontal distances from the middle of a block.
  struct Link {
    std::size_t neighbour;
    double own_port;
    double neighbour_port;
  };
  struct Block {
    std::size_t layer;
    double width;
    double x = 0;
    std::vector<Link> up{};
    std::vector<Link> down{};
  };

  std::vector<Block> blocks;
};

/// Sets each block's x so that none overlap, few links cross, and links are short (Sugiyama, Tagawa and Toda
/// 1981).
void arrange(Layers& layers);

}  // namespace lingcp::dominance::detail
