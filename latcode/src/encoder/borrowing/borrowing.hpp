#pragma once
// Borrowing bits within a block. This is not in Skala et al.
//
// While all types of a block have the same λ common bits, two without a join can share no other, and each
// type with fewer than two children costs a bit. A satellite (satellites.hpp) can give up d of the common
// bits without harm to any join outside. Each of its leaves then needs d more bits, but each of its types may
// share d bits with any type that it does not join, and more with another satellite that gave up others. So
// it can borrow bits that its hosts have anyway.
//
// The skeleton, which is what remains without the satellites, is encoded first. Each satellite is then one
// neighbourhood: its codes are chosen with all others fixed, and it adds the bits that it cannot borrow.
// Those are there for the next one to borrow, so a further sweep begins with the satellites that added most.
//
// A neighbourhood is searched greedily. Branch and bound on its set program, at 1,000 nodes, saved 14 more
// bits of the ERG of 2025 in over ten times the time; a few sweeps save as many.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "encoder/sharing/blocks.hpp"

namespace lingcp::latcode {

struct BorrowingTask {
  const Component& component;
  const Block& block;
  unsigned lambda;
  /// For each node, how many bits it needs beyond the common ones and those of its children.
  std::vector<std::size_t> needs;
};

struct Borrowing {
  std::size_t bits = 0;
  /// A node's code is its seed and the codes of its children. The common bits are the lowest.
  /// A node may yet have the same code as its child.
  std::vector<Code> seeds;
};

/// Takes work, in bits looked at, and tells whether to go on.
using WorkMeter = std::function<bool(std::uint64_t work)>;

/// The best of `sweeps` sweeps. Nothing if the block has no satellite, or if the meter stops the first sweep.
std::optional<Borrowing> borrow_bits(const BorrowingTask& task, unsigned sweeps, std::uint64_t seed,
                                     const WorkMeter& spend);

}  // namespace lingcp::latcode
