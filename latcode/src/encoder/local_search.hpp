#pragma once

#include "encoder/component_solver.hpp"

namespace lingcp::latcode {

/// A `ComponentSolver` for components of up to 64 bits that are too large to solve exactly. It proves
/// nothing.
Attempt search_locally(const SetProgram& program, std::size_t bits, std::uint64_t work,
                       SearchMonitor& monitor);

}  // namespace lingcp::latcode
