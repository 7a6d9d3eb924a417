#pragma once

#include <functional>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include <lingcp/latcode/hierarchy.hpp>

#include "hierarchy/extent.hpp"

namespace lingcp::latcode {

struct detail::HierarchyData {
  struct Type {
    std::string name;
    bool is_declared = false;
    std::vector<TypeId> parents;
    std::vector<TypeId> children;
    /// A key of `by_extent`.
    const Extent* extent = nullptr;
  };

  std::vector<Type> types;
  std::size_t declared_count = 0;
  std::map<std::string, TypeId, std::less<>> by_name;
  std::unordered_map<Extent, TypeId, Extent::Hash> by_extent;

  [[nodiscard]] const Type& at(TypeId type) const { return types.at(index_of(type)); }
};

}  // namespace lingcp::latcode
