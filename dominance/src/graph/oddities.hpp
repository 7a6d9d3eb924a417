#pragma once

#include <string>
#include <vector>

#include <lingcp/dominance/mrs.hpp>

namespace lingcp::dominance::detail {

/// What is odd about an MRS, whose arguments are in role order, but does not stop the count.
std::vector<std::string> oddities_of(const Mrs& mrs);

}  // namespace lingcp::dominance::detail
