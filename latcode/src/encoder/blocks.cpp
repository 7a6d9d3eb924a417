#include "encoder/blocks.hpp"

#include <algorithm>
#include <numeric>

namespace lingcp::latcode {

std::vector<std::uint32_t> find_blocks(const Component& component) {
  const auto size = static_cast<std::uint32_t>(component.members.size());
  std::vector<std::uint32_t> block(size);
  std::iota(block.begin(), block.end(), 0U);
  const auto first_of = [&](std::uint32_t member) {
    while (block[member] != member) member = block[member] = block[block[member]];
    return member;
  };
  const auto unite = [&](std::uint32_t one, std::uint32_t other) {
    const auto [first, second] = std::minmax({first_of(one), first_of(other)});
    block[second] = first;
  };

  // The lowest member through which all paths to a member lead. What lies between two such paths is one
  // block.
  constexpr std::uint32_t unreached = UINT32_MAX;
  std::vector<std::uint32_t> dominator(size, unreached);
  for (std::uint32_t parent = 0; parent < size; ++parent) {
    for (const std::uint32_t child : component.members[parent].children) {
      std::uint32_t& common = dominator[child];
      if (common == unreached) common = parent;
      for (std::uint32_t other = parent; other != common;) {
        std::uint32_t& lower = other > common ? other : common;
        unite(child, lower);
        lower = dominator[lower];
      }
    }
  }
  for (std::uint32_t member = 0; member < size; ++member) block[member] = first_of(member);
  return block;
}

std::vector<Block> blocks_of(const Component& component) {
  const std::vector<std::uint32_t> first_of = find_blocks(component);
  std::vector<Block> blocks(first_of.size());
  std::vector<std::uint32_t> node_of(first_of.size());
  for (std::uint32_t member = 1; member < first_of.size(); ++member) {
    std::vector<Block::Node>& nodes = blocks[first_of[member]].nodes;
    if (nodes.empty()) nodes.emplace_back();
    node_of[member] = static_cast<std::uint32_t>(nodes.size());
    nodes.push_back({member, {}, {}});
  }
  for (std::uint32_t parent = 0; parent < first_of.size(); ++parent) {
    for (const std::uint32_t child : component.members[parent].children) {
      std::vector<Block::Node>& nodes = blocks[first_of[child]].nodes;
      const std::uint32_t above = first_of[parent] == first_of[child] ? node_of[parent] : 0;
      nodes[above].member = parent;
      nodes[above].children.push_back(node_of[child]);
      nodes[node_of[child]].parents.push_back(above);
    }
  }
  std::erase_if(blocks, [](const Block& block) { return block.nodes.empty(); });
  return blocks;
}

}  // namespace lingcp::latcode
