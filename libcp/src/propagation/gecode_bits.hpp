#pragma once

#include <lingcp/cp/bit_set.hpp>

namespace lingcp::cp::detail {

/// From one of Gecode's range iterators.
template <std::size_t Words, class Ranges>
BitSet<Words> to_bits(Ranges ranges) {
  BitSet<Words> bits;
  for (; ranges(); ++ranges) {
    if (ranges.min() == ranges.max()) {
      bits.insert(static_cast<std::size_t>(ranges.min()));
    } else {
      bits |= BitSet<Words>::range(ranges.min(), ranges.max());
    }
  }
  return bits;
}

}  // namespace lingcp::cp::detail
