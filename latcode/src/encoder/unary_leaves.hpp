#pragma once

#include "encoder/component.hpp"

namespace lingcp::latcode {

/// Gives each unary leaf λ+1 bits of its parent that no sibling has all of (section 3.3 of Skala et al.).
/// All other members must have their codes, with room enough.
void place_unary_leaves(const SetProgram& program, ComponentCodes& codes);

}  // namespace lingcp::latcode
