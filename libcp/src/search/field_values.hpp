#pragma once
// A solution leaves the fields of its records open, as far as propagation has. These look for their values.

#include <memory>

#include "propagation/workspace.hpp"

namespace lingcp::cp::detail {

/// For a space in which all else is assigned. False too if the monitor stops the search.
bool has_field_values(const ModelSpace& space, SearchMonitor& monitor);

/// For a solution. Each call gives the same values.
std::unique_ptr<ModelSpace> with_all_fields_assigned(const ModelSpace& solution);

}  // namespace lingcp::cp::detail
