#pragma once

#include <memory>
#include <optional>

#include <lingcp/cp/model.hpp>

#include "propagation/workspace.hpp"

namespace lingcp::cp::detail {

using SpacePtr = std::unique_ptr<ModelSpace>;

/// Null if the monitor stops it.
SpacePtr posted_root(std::shared_ptr<const ModelData> model, SearchMonitor& monitor);
/// Gecode does not tell the size of a space.
std::size_t estimated_bytes(ModelSpace& space);
/// Nothing if the space has no solution, or the monitor stops the search. The space is not counted as a node.
std::optional<Solution> first_solution(std::shared_ptr<const ModelData> model, SpacePtr space,
                                       SearchMonitor& monitor);

}  // namespace lingcp::cp::detail
