#pragma once

#include <algorithm>
#include <string_view>
#include <utility>

#include <lingcp/dominance/mrs.hpp>

namespace lingcp::dominance::detail {

/// The order of PyDelphin's `role_priority`: that of the alphabet, but with BODY and CARG last.
inline bool role_precedes(const Mrs::Argument& one, const Mrs::Argument& other) {
  const auto priority = [](std::string_view role) {
    return std::pair(role == "BODY" || role == "CARG", role);
  };
  return priority(one.role) < priority(other.role);
}

inline void sort_by_role(std::vector<Mrs::Argument>& arguments) {
  // The test spares the sort's buffer.
  if (!std::ranges::is_sorted(arguments, role_precedes)) std::ranges::stable_sort(arguments, role_precedes);
}

}  // namespace lingcp::dominance::detail
