#pragma once
// Sharing bits between sibling subtrees.
//
// In the greedy construction all types have the same λ bits, so two types without a join can share no other.
// Within a block, a biconnected part of the hierarchy, only some can escape that (borrowing.hpp). But a block
// hangs from a single type, and may use any of that type's bits. It gives up some of the common ones, takes
// some from each sibling instead, and so often needs no new bit at all. The larger λ is, the more blocks fit
// in this way.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include <lingcp/cp/search.hpp>

#include "encoder/component.hpp"

namespace lingcp::latcode {

/// The same recipe gives the same codes, so it can stand in for them.
struct SharingRecipe {
  std::uint64_t seed = 0;
  /// For the local search in each packing; 0 leaves it out.
  std::uint64_t patience = 0;
  /// Over the satellites of each block; 0 leaves borrowing out.
  unsigned sweeps = 0;
};

/// What following a recipe gives: codes in the bits of their own blocks, without those of the unary leaves.
struct SharingDraft {
  /// For each member, the first member of its block.
  std::vector<std::uint32_t> block;
  /// For each block, which bits of the block above its bits are.
  std::vector<Code> embedding;
  ComponentCodes codes;
};

/// Following a recipe again takes as long as it did in the search, so a draft that is still kept comes first.
struct SharedCodes {
  SharingRecipe recipe;
  std::weak_ptr<const SharingDraft> draft;
};

struct Sharing {
  std::size_t bits;
  /// Tells whether bits were borrowed too.
  Rule rule;
  SharingDraft draft;
};

/// Nothing if the monitor stops it first.
std::optional<Sharing> try_sharing(const SetProgram& program, SharingRecipe recipe, SearchMonitor& monitor);
ComponentCodes codes_when_shared(const SetProgram& program, const SharedCodes& shared);

}  // namespace lingcp::latcode
