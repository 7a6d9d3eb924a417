// The two codes at λ = 0 that section 2 of Skala et al. (2010) starts from. The classical code of Aït-Kaci et
// al. gives a bit to each type with at most one child, and preserves joins. The failure-only code gives one
// to each leaf, and tells only whether there is a join.

#include <algorithm>
#include <set>
#include <utility>

#include <lingcp/latcode/schemes.hpp>

#include "hierarchy/modules.hpp"

namespace lingcp::latcode {
namespace {

/// Gives a bit to each type with at most `most_children` children, and to all its supertypes.
ModuleEncoding one_bit_each(const Hierarchy& hierarchy, TypeId root, std::size_t most_children) {
  // Children have greater ids than their parents, so the loop reaches what it inserts.
  std::set<TypeId> types{root};
  for (const TypeId type : types)
    types.insert(hierarchy.children(type).begin(), hierarchy.children(type).end());

  ModuleEncoding module;
  module.types.assign(types.begin(), types.end());
  module.codes.resize(types.size());
  for (std::size_t position = types.size(); position-- > 0;) {
    const auto children = hierarchy.children(module.types[position]);
    Code& code = module.codes[position];
    for (const TypeId child : children) {
      const auto found = std::ranges::lower_bound(module.types, child) - module.types.begin();
      const Code& inherited = module.codes[static_cast<std::size_t>(found)];
      code.insert(code.end(), inherited.begin(), inherited.end());
    }
    std::ranges::sort(code);
    code.erase(std::unique(code.begin(), code.end()), code.end());
    if (children.size() <= most_children) code.push_back(static_cast<std::uint32_t>(module.bits++));
    if (children.size() <= 1) ++module.classical_bits;
  }
  module.lower_bound = module.bits;
  module.optimal = true;
  return module;
}

std::vector<ModuleEncoding> one_bit_each(const Hierarchy& hierarchy, bool flat, std::size_t most_children) {
  const std::vector<TypeId> roots =
      flat ? std::vector{hierarchy.root()} : find_module_roots(hierarchy, find_choke_vertices(hierarchy));
  std::vector<ModuleEncoding> modules;
  modules.reserve(roots.size());
  for (const TypeId root : roots) modules.push_back(one_bit_each(hierarchy, root, most_children));
  return modules;
}

}  // namespace

Encoding classical_encoding(const Hierarchy& hierarchy, bool flat) {
  return {one_bit_each(hierarchy, flat, 1)};
}

FailureOnlyEncoding failure_only_encoding(const Hierarchy& hierarchy, bool flat) {
  return {one_bit_each(hierarchy, flat, 0)};
}

}  // namespace lingcp::latcode
