#pragma once

#include <string>
#include <vector>

namespace lingcp::dependency::detail {

/// A line for each row, with the cells padded to columns and no spaces at its end.
std::string in_columns(const std::vector<std::vector<std::string>>& rows);

}  // namespace lingcp::dependency::detail
