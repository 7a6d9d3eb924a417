#pragma once
// The greedy construction: the generalised Aït-Kaci construction of Skala et al. (2010, section 3), with the
// unary leaves taken out and put back as in section 3.3. All members but the unary leaves share λ bits. Each
// has the bits of its children, one of its own if it has fewer than two such children, and more until it has
// room for its unary leaves.
//
// The paper adds the leaves one at a time. Here the room for them is only counted (leaf_room.hpp), so the
// length is known without making a code.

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
