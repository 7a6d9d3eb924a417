#pragma once
// The definition of an encoding, on bit masks, as an oracle.

#include <bit>
#include <cstdint>
#include <string>
#include <vector>

#include <lingcp/latcode/encoding.hpp>

namespace lingcp::latcode {

using Masks = std::vector<std::uint64_t>;

inline Masks masks_of(const ModuleEncoding& flat) {
  Masks codes;
  for (const Code& code : flat.codes) codes.push_back(std::stoull(to_hex(code), nullptr, 16));
  return codes;
}

/// One type against all that come after it.
inline bool fits_later_types(const Hierarchy& hierarchy, unsigned lambda, const Masks& codes,
                             std::size_t type) {
  for (std::size_t other = type; other < codes.size(); ++other) {
    const auto join = hierarchy.join(type_at(type), type_at(other));
    const std::uint64_t shared = codes[type] & codes[other];
    if ((std::popcount(shared) > static_cast<int>(lambda)) != join.has_value()) return false;
    if ((join && shared != codes[index_of(*join)]) || (other != type && codes[type] == codes[other]))
      return false;
  }
  return true;
}

}  // namespace lingcp::latcode
