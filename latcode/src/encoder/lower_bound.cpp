#include "encoder/lower_bound.hpp"

#include <algorithm>
#include <functional>

#include "encoder/packing.hpp"

namespace lingcp::latcode {
namespace {

/// The least b with C(b, λ+1) ≥ count.
std::size_t bits_to_tell_apart(std::size_t count, unsigned lambda) {
  std::size_t bits = lambda + 1;
  for (std::size_t subsets = 1; subsets < count; subsets = subsets * bits / (bits - lambda - 1)) ++bits;
  return bits;
}

}  // namespace

// A member has more bits than each child, and enough for subtypes that have no joins to overlap in only λ.
std::size_t lower_bound_on_bits(const SetProgram& program) {
  const auto& members = program.component.members;
  std::vector<std::size_t> least = program.required;
  std::vector<std::size_t> maximal_sizes;
  std::vector<std::size_t> claimed_by(members.size(), members.size());
  for (std::size_t position = members.size(); position-- > 0;) {
    if (members[position].is_maximal()) maximal_sizes.push_back(least[position]);
    std::vector<std::uint32_t> children = members[position].children;
    std::ranges::stable_sort(children, std::greater{}, [&](std::uint32_t child) { return least[child]; });
    std::vector<std::size_t> apart;
    for (const std::uint32_t child : children) {
      least[position] = std::max(least[position], least[child] + 1);
      const std::vector<std::uint32_t>& subtypes = members[child].below;
      if (std::ranges::any_of(subtypes,
                              [&](std::uint32_t subtype) { return claimed_by[subtype] == position; }))
        continue;
      for (const std::uint32_t subtype : subtypes) claimed_by[subtype] = position;
      apart.push_back(least[child]);
    }
    if (apart.empty()) continue;
    least[position] = std::max({least[position], bits_to_tell_apart(apart.size(), program.lambda),
                                bits_to_keep_apart(apart, program.lambda)});
  }
  return std::max({least[0], bits_to_tell_apart(maximal_sizes.size(), program.lambda),
                   bits_to_keep_apart(maximal_sizes, program.lambda)});
}

}  // namespace lingcp::latcode
