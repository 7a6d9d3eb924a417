#pragma once

#include <string_view>
#include <vector>

#include "readers/readers.hpp"

namespace lingcp::latcode::tdl {

inline constexpr std::string_view top_name = "*top*";

/// Reads the files and all that they include.
Hierarchy load(const std::vector<SourceFile>& files, const HierarchyOptions& options);

}  // namespace lingcp::latcode::tdl
