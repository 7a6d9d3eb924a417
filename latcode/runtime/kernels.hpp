#pragma once
// The intersection of two codes, once for each instruction set.

#include <array>
#include <cstddef>
#include <cstdint>

#include <lingcp/latcode/code_table.hpp>

#include "runtime/format.hpp"

namespace lingcp::latcode {

struct Intersection {
  std::uint64_t ones = 0;
  /// The NH hash of Black et al. (1999), whose 32-bit products every vector unit has.
  std::uint64_t hash = 0;
};

/// `left` and `right` are rows of `length` numbers of `blocks`; the hash takes as many `keys`.
using Kernel = Intersection (*)(const format::Block* blocks, const std::uint32_t* left,
                                const std::uint32_t* right, std::size_t length, const format::Block* keys);

/// By `InstructionSet`.
extern const std::array<Kernel, 4> kernels;

}  // namespace lingcp::latcode
