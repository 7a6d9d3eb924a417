#include "encoder/greedy.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "encoder/unary_leaves.hpp"

namespace lingcp::latcode {

std::vector<std::size_t> GreedyEncoder::count_own_bits(const SetProgram& program) {
  const auto& members = program.component.members;
  std::vector<std::size_t> own(members.size());
  // Side by side, since the inner loop is most of the time of a large module's first codes.
  struct Share {
    std::size_t own;
    std::uint64_t room;
  };
  std::vector<Share> shares(members.size());
  for (std::size_t position = members.size(); position-- > 0;) {
    const Component::Member& member = members[position];
    if (member.is_unary_leaf()) continue;
    std::size_t inherited = program.lambda;
    std::uint64_t taken = 0;
    for (const std::uint32_t subtype : member.below) {
      inherited += shares[subtype].own;
      taken += shares[subtype].room;
    }
    const auto leaves = static_cast<std::size_t>(std::ranges::count_if(
        member.children, [&](std::uint32_t child) { return members[child].is_unary_leaf(); }));
    std::size_t bits = inherited + (member.children.size() - leaves < 2 ? 1 : 0);
    bits = std::max(bits, member.is_maximal() ? program.required[position] : program.lambda + 2);
    bits = leaf_codes_.widened(bits, taken, leaves);
    assert(bits >= inherited);
    own[position] = bits - inherited;
    shares[position] = {own[position], leaf_codes_.within(bits) - taken};
  }
  return own;
}

std::size_t GreedyEncoder::bits(const SetProgram& program) {
  const std::vector<std::size_t> own = count_own_bits(program);
  return std::accumulate(own.begin(), own.end(), std::size_t{program.lambda});
}

ComponentCodes GreedyEncoder::codes(const SetProgram& program) {
  const auto& members = program.component.members;
  const std::vector<std::size_t> own = count_own_bits(program);
  std::vector<std::size_t> first_own(own.size());
  std::exclusive_scan(own.begin(), own.end(), first_own.begin(), std::size_t{program.lambda});

  ComponentCodes codes(members.size());
  // Each code is made here and then copied, so that it takes no more memory than it needs.
  Code code;
  for (std::size_t position = 0; position < members.size(); ++position) {
    if (members[position].is_unary_leaf()) continue;
    const auto append = [&](std::size_t first, std::size_t count) {
      for (std::size_t bit = first; bit < first + count; ++bit)
        code.push_back(static_cast<std::uint32_t>(bit));
    };
    code.clear();
    append(0, program.lambda);
    append(first_own[position], own[position]);
    for (const std::uint32_t subtype : members[position].below) append(first_own[subtype], own[subtype]);
    codes[position] = code;
  }
  place_unary_leaves(program, codes);
  return codes;
}

}  // namespace lingcp::latcode
