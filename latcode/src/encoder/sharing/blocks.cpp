// The biconnected blocks of a component, found through dominators. A member's immediate dominator is the most
// specific member through which all paths to it lead. With supertypes first, one pass finds it: climb from
// two parents until the paths meet. All that is passed on the way lies on a cycle of links with the member,
// and so in its block. This needs no undirected copy of the links, which `boost::biconnected_components`
// would.

#include "encoder/sharing/blocks.hpp"

#include <cassert>
#include <cstddef>

#include <boost/pending/disjoint_sets.hpp>

namespace lingcp::latcode {

std::vector<std::uint32_t> find_blocks(const Component& component) {
  const auto size = static_cast<std::uint32_t>(component.members.size());
  boost::disjoint_sets_with_storage<> sets(size);
  constexpr std::uint32_t unreached = UINT32_MAX;
  std::vector<std::uint32_t> dominator(size, unreached);
  for (std::uint32_t parent = 0; parent < size; ++parent) {
    for (const std::uint32_t child : component.members[parent].children) {
      assert(child > parent);
      std::uint32_t& common = dominator[child];
      if (common == unreached) common = parent;
      for (std::uint32_t other = parent; other != common;) {
        std::uint32_t& lower = other > common ? other : common;
        sets.union_set(std::size_t{child}, std::size_t{lower});
        lower = dominator[lower];
      }
    }
  }
  std::vector<std::uint32_t> block(size, unreached);
  for (std::uint32_t member = 0; member < size; ++member) {
    std::uint32_t& first = block[sets.find_set(std::size_t{member})];
    if (first == unreached) first = member;
    block[member] = first;
  }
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
