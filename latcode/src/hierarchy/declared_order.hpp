#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <lingcp/latcode/hierarchy.hpp>

#include "hierarchy/extent.hpp"

namespace lingcp::latcode {

/// What a `HierarchyBuilder` was told. The first type is the root.
struct detail::Declarations {
  struct Type {
    std::string name;
    textio::Location location;
  };
  struct Link {
    std::string child;
    std::string parent;
    textio::Location location;
  };
  std::vector<Type> types;
  std::vector<Link> links;
};

struct DeclaredType {
  std::string name;
  /// The immediate ones only.
  std::vector<std::uint32_t> parents;
  std::vector<std::uint32_t> children;
  /// The type and all its subtypes.
  Extent extent;
};

/// The partial order before closure, in depth-first postorder: subtypes first, and the root last.
using DeclaredOrder = std::vector<DeclaredType>;

/// Throws `HierarchyError` for undeclared types and cycles.
DeclaredOrder order_declarations(const detail::Declarations& declarations,
                                 const textio::WarningHandler& on_warning);

}  // namespace lingcp::latcode
