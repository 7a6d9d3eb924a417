#include "encoder/component.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace lingcp::latcode {
namespace {

void collect_subtypes(Component& component) {
  auto& members = component.members;
  std::vector<std::size_t> seen_by(members.size(), members.size());
  std::vector<std::uint32_t> others;
  for (std::size_t position = members.size(); position-- > 0;) {
    Component::Member& member = members[position];
    if (member.is_maximal()) continue;
    // Most subtypes come from one child, and are in order already.
    const std::uint32_t largest = std::ranges::max(
        member.children, {}, [&](std::uint32_t child) { return members[child].below.size(); });
    for (const std::uint32_t subtype : members[largest].below) seen_by[subtype] = position;
    others.clear();
    const auto add = [&](std::uint32_t subtype) {
      if (std::exchange(seen_by[subtype], position) != position) others.push_back(subtype);
    };
    for (const std::uint32_t child : member.children) {
      if (!members[child].is_unary_leaf()) add(child);
      if (child != largest) std::ranges::for_each(members[child].below, add);
    }
    std::ranges::sort(others);
    member.below.resize(others.size() + members[largest].below.size());
    std::ranges::merge(others, members[largest].below, member.below.begin());
  }
}

/// Appends the choke vertices at which it stops to `bottoms`, each of which begins a component.
Component component_from(const Hierarchy& hierarchy, TypeId bottom, const std::vector<bool>& is_choke_vertex,
                         std::vector<TypeId>& bottoms) {
  const auto is_open = [&](TypeId type) { return type == bottom || !is_choke_vertex[index_of(type)]; };
  // Children have greater ids than their parents, so the loop reaches what it inserts.
  std::set<TypeId> reached{bottom};
  for (const TypeId type : reached) {
    if (is_open(type)) reached.insert(hierarchy.children(type).begin(), hierarchy.children(type).end());
  }
  const std::vector<TypeId> types(reached.begin(), reached.end());

  Component component;
  for (const TypeId type : types) {
    Component::Member member{.type = type, .has_one_parent = hierarchy.parents(type).size() == 1};
    if (is_open(type)) {
      for (const TypeId child : hierarchy.children(type)) {
        member.children.push_back(
            static_cast<std::uint32_t>(std::ranges::lower_bound(types, child) - types.begin()));
      }
    } else if (!hierarchy.children(type).empty()) {
      member.inner = bottoms.size();
      bottoms.push_back(type);
    }
    component.members.push_back(std::move(member));
  }
  collect_subtypes(component);
  return component;
}

}  // namespace

Module cut_into_components(const Hierarchy& hierarchy, TypeId root,
                           const std::vector<bool>& is_choke_vertex) {
  Module module;
  std::vector<TypeId> bottoms{root};
  while (module.components.size() < bottoms.size()) {
    module.components.push_back(
        component_from(hierarchy, bottoms[module.components.size()], is_choke_vertex, bottoms));
    for (const Component::Member& member : module.components.back().members) {
      if (member.inner) continue;
      module.types.push_back(member.type);
      if (member.children.size() < 2) ++module.classical_bits;
    }
  }
  std::ranges::sort(module.types);
  return module;
}

}  // namespace lingcp::latcode
