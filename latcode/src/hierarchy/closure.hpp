#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "hierarchy/declared_order.hpp"

namespace lingcp::latcode {

struct ClosedType {
  Extent extent;
  /// Its most general declared subtypes. A declared type has one, itself; an added type has more.
  std::vector<std::uint32_t> tops;
  std::vector<std::uint32_t> children;
};

/// The Dedekind-MacNeille completion without its empty element: a type for each intersection of declared
/// extents. The declared types come first and keep their numbers. Nothing if it passes the limit.
std::optional<std::vector<ClosedType>> close_to_semilattice(const DeclaredOrder& order,
                                                            const HierarchyOptions& options);

}  // namespace lingcp::latcode
