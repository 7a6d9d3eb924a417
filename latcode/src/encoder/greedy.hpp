#pragma once
// The greedy construction. All members but the unary leaves share λ bits. Each has the bits of its children,
// one of its own if it has fewer than two such children, and more until it has room for its unary leaves.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "encoder/component.hpp"
#include "encoder/leaf_room.hpp"

namespace lingcp::latcode {

class GreedyEncoder {
 public:
  /// It takes programs with this λ only.
  explicit GreedyEncoder(unsigned lambda) : leaf_codes_(lambda) {}

  /// Far cheaper than `codes`.
  std::size_t bits(const SetProgram& program);
  ComponentCodes codes(const SetProgram& program);

 private:
  std::vector<std::size_t> count_own_bits(const SetProgram& program);

  LeafCodeCounter leaf_codes_;
};

}  // namespace lingcp::latcode
