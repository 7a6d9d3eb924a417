#include <algorithm>

#include <lingcp/latcode/type_links.hpp>

#include "runtime/code_index.hpp"

namespace lingcp::latcode {
namespace {

/// "glb-", ten hexadecimal digits, and a '+' for each time that the name was taken.
bool is_name_of_added_type(std::string_view name) {
  constexpr std::string_view prefix = "glb-";
  constexpr std::size_t digits = 10;
  name = name.substr(0, name.find_last_not_of('+') + 1);
  return name.starts_with(prefix) && name.size() == prefix.size() + digits &&
         name.find_first_not_of("0123456789abcdef", prefix.size()) == std::string_view::npos;
}

}  // namespace

TypeLinks::TypeLinks(const CodeTable& table)
    : parents_(table.size()), children_(table.size()), is_declared_(table.size()) {
  for (std::size_t type = 0; type < table.size(); ++type) {
    for (const std::uint32_t parent : table.index_->parents(type_at(type))) {
      parents_[type].push_back(type_at(parent));
      children_[parent].push_back(type_at(type));
    }
  }
  for (std::size_t type = 0; type < table.size(); ++type) {
    is_declared_[type] = parents_[type].size() < 2 || children_[type].size() < 2 ||
                         !is_name_of_added_type(table.name(type_at(type)));
  }
}

std::vector<TypeId> TypeLinks::declared_supertypes(TypeId type) const {
  return nearest_declared(type, parents_);
}

std::vector<TypeId> TypeLinks::declared_subtypes(TypeId type) const {
  return nearest_declared(type, children_);
}

// The declared types that some path from `start` reaches, and none reaches through another declared type.
std::vector<TypeId> TypeLinks::nearest_declared(TypeId start, const Links& links) const {
  if (is_declared(start)) return {start};
  std::vector<bool> is_reached(links.size());
  std::vector<bool> is_beyond(links.size());
  std::vector<TypeId> nearest;
  // A type is passed at most twice: again when it turns out to lie beyond a declared one.
  for (std::vector<TypeId> open{start}; !open.empty();) {
    const TypeId type = open.back();
    open.pop_back();
    const bool hides = is_declared(type) || is_beyond[index_of(type)];
    for (const TypeId next : links[index_of(type)]) {
      const std::size_t index = index_of(next);
      if (is_reached[index] && (is_beyond[index] || !hides)) continue;
      is_reached[index] = true;
      is_beyond[index] = hides;
      if (!hides && is_declared(next)) nearest.push_back(next);
      open.push_back(next);
    }
  }
  std::erase_if(nearest, [&](TypeId type) { return is_beyond[index_of(type)]; });
  std::ranges::sort(nearest);
  return nearest;
}

}  // namespace lingcp::latcode
