#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>

#include <lingcp/latcode/encoding.hpp>

namespace lingcp::latcode {

/// Subtrees that hang from one type alone may use any of its bits, as long as each shares at most λ with
/// every other child. Bits are numbered within that parent.
struct PackingTask {
  unsigned lambda;
  /// The bits that the parent has anyway; no fewer than the largest size.
  std::size_t bits;
  /// The children whose codes are chosen already. Each code and each size has at least λ bits.
  std::vector<Code> fixed;
  /// How many bits each subtree needs, descending.
  std::vector<std::size_t> sizes;
};

struct Packing {
  /// At least as many as the task had.
  std::size_t bits;
  /// One for each of the task's sizes.
  std::vector<Code> codes;
};

/// Places the subtrees one after another, and adds a bit to the parent only when one does not fit.
Packing pack_greedily(const PackingTask& task, std::mt19937_64& random);

/// Takes bits away again, and repairs the overlaps by tabu search. Gives up after `patience` moves without
/// success. Returns the work done, in bits looked at.
std::uint64_t tighten(const PackingTask& task, Packing& packing, std::uint64_t patience,
                      std::mt19937_64& random);

/// A lower bound on any packing: the k-th largest code adds all but (k-1)λ of its bits to those before it.
std::size_t bits_to_keep_apart(std::vector<std::size_t> sizes, unsigned lambda);

}  // namespace lingcp::latcode
