// A lower bound on the length of a component, by counting; Skala et al. (2010) count only in their special
// cases. From the most specific member up, each needs more bits than any child. It also needs enough for a
// set of children without joins, chosen greedily from the longest: they must have distinct subsets of λ+1
// bits, and any two share at most λ. The same holds of all the maximal members together. Children that have
// joins add little, so the bound is weak in a large, cross-classified component.

#include "encoder/lower_bound.hpp"

#include <algorithm>
#include <utility>

#include "encoder/sharing/packing.hpp"

namespace lingcp::latcode {
namespace {

/// The least b with C(b, λ+1) ≥ count.
std::size_t bits_to_tell_apart(std::size_t count, unsigned lambda) {
  std::size_t bits = lambda + 1;
  for (std::size_t subsets = 1; subsets < count; subsets = subsets * bits / (bits - lambda - 1)) ++bits;
  return bits;
}

}  // namespace

std::size_t lower_bound_on_bits(const SetProgram& program) {
  const auto& members = program.component.members;
  std::vector<std::size_t> least = program.required;
  std::vector<std::size_t> maximal_sizes;
  std::vector<std::uint32_t> claimed_by(members.size(), UINT32_MAX);
  std::vector<std::uint32_t> children;
  std::vector<std::size_t> apart;
  for (auto position = static_cast<std::uint32_t>(members.size()); position-- > 0;) {
    if (members[position].is_maximal()) {
      maximal_sizes.push_back(least[position]);
      continue;
    }
    children = members[position].children;
    std::ranges::sort(children, [&](std::uint32_t left, std::uint32_t right) {
      return std::pair(least[right], left) < std::pair(least[left], right);
    });
    apart.clear();
    for (const std::uint32_t child : children) {
      least[position] = std::max(least[position], least[child] + 1);
      const std::vector<std::uint32_t>& subtypes = members[child].below;
      if (child != children.front()) {
        // The first child has most of the subtypes, so searching them is cheaper than claiming them.
        const auto is_taken = [&](std::uint32_t subtype) {
          return claimed_by[subtype] == position ||
                 std::ranges::binary_search(members[children.front()].below, subtype);
        };
        if (std::any_of(subtypes.rbegin(), subtypes.rend(), is_taken)) continue;
        for (const std::uint32_t subtype : subtypes) claimed_by[subtype] = position;
      }
      apart.push_back(least[child]);
    }
    least[position] = std::max({least[position], bits_to_tell_apart(apart.size(), program.lambda),
                                bits_to_keep_apart(apart, program.lambda)});
  }
  return std::max({least[0], bits_to_tell_apart(maximal_sizes.size(), program.lambda),
                   bits_to_keep_apart(maximal_sizes, program.lambda)});
}

}  // namespace lingcp::latcode
