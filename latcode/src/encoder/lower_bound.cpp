#include "encoder/lower_bound.hpp"

#include <algorithm>
#include <functional>

namespace lingcp::latcode {
namespace {

/// The least b with C(b, λ+1) ≥ count.
std::size_t bits_to_tell_apart(std::size_t count, unsigned lambda) {
  std::size_t bits = lambda + 1;
  for (std::size_t subsets = 1; subsets < count; subsets = subsets * bits / (bits - lambda - 1)) ++bits;
  return bits;
}

/// Codes that have no join share at most λ bits, so the k-th largest adds all but (k-1)λ of its own.
std::size_t bits_to_keep_apart(std::vector<std::size_t> sizes, unsigned lambda) {
  const std::size_t apart = bits_to_tell_apart(sizes.size(), lambda);
  std::ranges::sort(sizes, std::greater{});
  std::size_t bits = 0;
  for (std::size_t rank = 0; rank < sizes.size(); ++rank)
    bits += sizes[rank] - std::min(sizes[rank], rank * lambda);
  return std::max(bits, apart);
}

}  // namespace

std::size_t lower_bound_on_bits(const SetProgram& program) {
  const auto& members = program.component.members;
  std::vector<std::size_t> least = program.required;
  std::vector<std::size_t> maximal_sizes;
  for (std::size_t position = members.size(); position-- > 0;) {
    if (members[position].is_maximal()) maximal_sizes.push_back(least[position]);
    for (const std::uint32_t child : members[position].children) {
      least[position] = std::max(least[position], least[child] + 1);
    }
  }
  return std::max(least[0], bits_to_keep_apart(std::move(maximal_sizes), program.lambda));
}

}  // namespace lingcp::latcode
