// Choke vertices and modules (sections 3.1 and 2.3 of Skala et al. 2010). The paper defines them, and here
// both come from dominators: a choke vertex is a type that dominates all its subtypes. With supertypes first,
// one pass finds each type's immediate dominator, by climbing from its parents until the paths meet. The
// types that are passed on the way do not dominate it, and so are no choke vertices.

#include "hierarchy/modules.hpp"

#include <algorithm>
#include <cassert>

namespace lingcp::latcode {

std::vector<bool> find_choke_vertices(const Hierarchy& hierarchy) {
  std::vector<bool> is_choke_vertex(hierarchy.size(), true);
  std::vector<TypeId> dominator(hierarchy.size(), hierarchy.root());
  for (std::size_t index = 1; index < hierarchy.size(); ++index) {
    const auto parents = hierarchy.parents(type_at(index));
    assert(!parents.empty() && index_of(parents.back()) < index);
    TypeId common = parents.front();
    for (TypeId other : parents) {
      while (other != common) {
        TypeId& later = other > common ? other : common;
        is_choke_vertex[index_of(later)] = false;
        later = dominator[index_of(later)];
      }
    }
    dominator[index] = common;
  }
  return is_choke_vertex;
}

std::vector<TypeId> find_module_roots(const Hierarchy& hierarchy, const std::vector<bool>& is_choke_vertex) {
  std::vector<TypeId> roots;
  std::vector<TypeId> tree{hierarchy.root()};
  while (!tree.empty()) {
    const TypeId type = tree.back();
    tree.pop_back();
    const auto children = hierarchy.children(type);
    if (std::ranges::all_of(children, [&](TypeId child) { return is_choke_vertex[index_of(child)]; })) {
      tree.insert(tree.end(), children.begin(), children.end());
    } else {
      roots.push_back(type);
    }
  }
  std::ranges::sort(roots);
  return roots;
}

}  // namespace lingcp::latcode
