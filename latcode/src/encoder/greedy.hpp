#pragma once
// The greedy construction. All members but the unary leaves share λ bits. Each has the bits of its children,
// one of its own if it has fewer than two such children, and more until it has room for its unary leaves.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "encoder/component.hpp"

namespace lingcp::latcode {

class GreedyEncoder {
 public:
  /// It takes programs with this λ only.
  explicit GreedyEncoder(unsigned lambda) : pascal_row_(lambda + 2) { pascal_row_[0] = 1; }

  /// Far cheaper than `codes`.
  std::size_t bits(const SetProgram& program);
  ComponentCodes codes(const SetProgram& program);

 private:
  std::vector<std::size_t> count_own_bits(const SetProgram& program);
  /// C(bits, λ+1), modulo 2^64.
  std::uint64_t leaf_codes_within(std::size_t bits);

  std::vector<std::uint64_t> pascal_row_;
  std::vector<std::uint64_t> binomials_;
};

}  // namespace lingcp::latcode
