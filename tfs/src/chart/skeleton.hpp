#pragma once

#include <span>

#include "program/predicate.hpp"
#include "structure/heap.hpp"

namespace lingcp::tfs::detail {

/// Adds to the arguments what holds in every solution of the instructions, or a part of that. False if they
/// have none.
///
/// A call is unfolded if the unifications of only one clause fit it. Cuts, tests, delays and built-ins are
/// passed over, which can only let more through.
bool add_skeleton(Heap& heap, std::span<const Instruction> code, std::span<Cell* const> arguments);

}  // namespace lingcp::tfs::detail
