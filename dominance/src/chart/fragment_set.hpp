#pragma once

#include <cstdint>

#include <lingcp/cp/bit_set.hpp>

namespace lingcp::dominance::detail {

/// A position in `Graph::roots`.
using Fragment = std::uint32_t;

/// Sets of fragments. The chart is compiled for each of these; nearly all sentences fit the first.
using SmallSet = cp::BitSet<1>;
using MediumSet = cp::BitSet<4>;
using LargeSet = cp::BitSet<16>;

}  // namespace lingcp::dominance::detail
