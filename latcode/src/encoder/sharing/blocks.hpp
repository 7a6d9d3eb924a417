#pragma once

#include <cstdint>
#include <vector>

#include "encoder/component.hpp"

namespace lingcp::latcode {

/// For each member, its block: the biconnected part of the component that holds the links to its parents. A
/// block is named by its first member. All links into a block from outside come from one type, from which it
/// hangs.
std::vector<std::uint32_t> find_blocks(const Component& component);

/// One block as a hierarchy of its own. Node 0 is the type from which it hangs, and supertypes come first.
struct Block {
  struct Node {
    /// Its position in the component.
    std::uint32_t member;
    /// Nodes of this block.
    std::vector<std::uint32_t> parents;
    std::vector<std::uint32_t> children;
  };

  std::vector<Node> nodes;
};

/// Each comes after the block that it hangs from. The component's first member is only a node 0.
std::vector<Block> blocks_of(const Component& component);

}  // namespace lingcp::latcode
