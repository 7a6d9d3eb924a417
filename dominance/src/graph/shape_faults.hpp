#pragma once

#include <string>
#include <vector>

#include "graph/graph.hpp"

namespace lingcp::dominance::detail {

/// The reasons for having no reading that show without solving. Not empty unless `graph.may_have_readings()`.
std::vector<std::string> shape_faults(const Graph& graph);

/// The variables of an MRS that have quantifiers with different labels, each of which must outscope the
/// other.
std::vector<std::string> variables_bound_twice(const Graph& graph);

/// "a", "a and b", "a, b and c".
std::string listed(const std::vector<std::string>& items);
/// The same, but a long list ends in "and 7 more".
std::string listed_briefly(std::vector<std::string> items);

}  // namespace lingcp::dominance::detail
