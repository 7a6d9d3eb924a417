#pragma once

#include <vector>

#include <lingcp/latcode/hierarchy.hpp>

namespace lingcp::latcode {

/// For each type, whether every path from the root to one of its subtypes leads through it (section 3.1 of
/// Skala et al.).
std::vector<bool> find_choke_vertices(const Hierarchy& hierarchy);

/// The most general types that have two joinable children (section 2.3), ascending.
std::vector<TypeId> find_module_roots(const Hierarchy& hierarchy, const std::vector<bool>& is_choke_vertex);

}  // namespace lingcp::latcode
