#pragma once

#include <cstddef>

#include "encoder/component.hpp"

namespace lingcp::latcode {

/// Fewer bits than this cannot solve the program. It is exact for the paper's special cases of two successors
/// and of unary leaves alone.
std::size_t lower_bound_on_bits(const SetProgram& program);

}  // namespace lingcp::latcode
