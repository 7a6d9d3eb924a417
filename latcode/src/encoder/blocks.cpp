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

}  // namespace lingcp::latcode
