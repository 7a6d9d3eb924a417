#pragma once

#include <vector>

#include <lingcp/latcode/code_table.hpp>

#include "runtime/format.hpp"

namespace lingcp::latcode {

/// One for each type. They are exact for types in different modules or outside any, since the maximal types
/// below a choke vertex have consecutive ranks.
std::vector<detail::Outline> draw_outlines(const format::Contents& contents);

}  // namespace lingcp::latcode
