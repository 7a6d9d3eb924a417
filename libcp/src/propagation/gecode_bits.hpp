#pragma once

#include <lingcp/cp/bit_set.hpp>
#include <lingcp/cp/int_set.hpp>

namespace lingcp::cp::detail {

// Both take one of Gecode's range iterators.

template <class Ranges>
IntSet from_gecode(Ranges ranges) {
  IntSet set;
  for (; ranges(); ++ranges) set.insert(IntSet::Range{ranges.min(), ranges.max()});
  return set;
}

/// Drops the elements that do not fit.
template <std::size_t Words, class Ranges>
BitSet<Words> to_bits(Ranges ranges) {
  BitSet<Words> bits;
  for (; ranges(); ++ranges) {
    if (ranges.min() == ranges.max() && static_cast<std::size_t>(ranges.min()) < BitSet<Words>::capacity) {
      bits.insert(static_cast<std::size_t>(ranges.min()));
    } else {
      bits |= BitSet<Words>::range(ranges.min(), ranges.max());
    }
  }
  return bits;
}

}  // namespace lingcp::cp::detail
