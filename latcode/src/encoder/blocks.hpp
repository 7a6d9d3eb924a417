#pragma once

#include <cstdint>
#include <vector>

#include "encoder/component.hpp"

namespace lingcp::latcode {

/// For each member, its block: the biconnected part of the component that holds the links to its parents. A
/// block is named by its first member. All links into a block from outside come from one type, from which it
/// hangs.
std::vector<std::uint32_t> find_blocks(const Component& component);

}  // namespace lingcp::latcode
