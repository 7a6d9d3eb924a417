#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace lingcp::latcode {

/// Counts the (λ+1)-subsets of a code, which are the codes that its unary leaves can have. A member's room is
/// the number of those that lie in no code below it. Counting modulo 2^64 is safe: it can only make a vast
/// room look smaller.
class LeafCodeCounter {
 public:
  explicit LeafCodeCounter(unsigned lambda) : pascal_row_(lambda + 2) { pascal_row_[0] = 1; }

  /// C(bits, λ+1)
  std::uint64_t within(std::size_t bits) {
    while (binomials_.size() <= bits) {
      binomials_.push_back(pascal_row_.back());
      for (std::size_t column = pascal_row_.size() - 1; column > 0; --column)
        pascal_row_[column] += pascal_row_[column - 1];
    }
    return binomials_[bits];
  }

  /// The least length from `bits` on that leaves room for `leaves`, beside the `taken` subsets.
  std::size_t widened(std::size_t bits, std::uint64_t taken, std::size_t leaves) {
    while (within(bits) - taken < leaves) ++bits;
    return bits;
  }

 private:
  std::vector<std::uint64_t> pascal_row_;
  std::vector<std::uint64_t> binomials_;
};

}  // namespace lingcp::latcode
