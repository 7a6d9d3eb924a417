// The order of types, which may grow while a program runs. Most types have one parent, and are joined by
// walking up the tree. Only those with several parents, and their ancestors, are given to latcode, which adds
// the missing joins and encodes them; that is redone at the first join after such a type has changed. A cache
// of recent joins stands before both.

#include "signature/type_order.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/core.h>

#include <lingcp/latcode/code_file.hpp>
#include <lingcp/latcode/problem.hpp>

namespace lingcp::tfs::detail {
namespace {

/// latcode needs unique names.
std::string key_of(Type type) { return std::to_string(index_of(type)); }

}  // namespace

TypeOrder::TypeOrder() {
  types_.push_back({"bot"});
  for (const char* name : {"integer", "float", "string"}) add(name);
}

Type TypeOrder::add(std::string name) {
  const auto type = static_cast<Type>(types_.size());
  types_.push_back({std::move(name)});
  set_parents(type, {Type::bot});
  return type;
}

void TypeOrder::set_parents(Type child, std::vector<Type> parents) {
  for (const Type old : at(child).parents) {
    // From the back, where a type that was just added is.
    std::vector<Type>& siblings = types_[index_of(old)].children;
    siblings.erase(std::find(siblings.rbegin(), siblings.rend(), child).base() - 1);
  }
  for (const Type parent : parents) types_[index_of(parent)].children.push_back(child);
  types_[index_of(child)].parents = std::move(parents);
}

void TypeOrder::link(Type child, Type parent) {
  std::vector<Type> parents = at(child).parents;
  if (child != Type::bot && (parent == Type::bot || std::ranges::count(parents, parent) > 0)) return;
  if (child == parent || (!at(child).children.empty() && std::ranges::count(ancestors(parent), child) > 0)) {
    throw Error(
        fmt::format("'{}' cannot be a subtype of '{}', which is a subtype of it", name(child), name(parent)));
  }
  std::erase(parents, Type::bot);
  parents.push_back(parent);
  is_closed_ = is_closed_ && parents.size() == 1 && !at(child).code;
  if (parents.size() > 1 || !at(child).children.empty() || at(child).has_been_joined) ++version_;
  set_parents(child, std::move(parents));
  if (std::exchange(has_cached_joins_, false)) std::ranges::fill(cache_, CachedJoin{});
}

std::vector<Type> TypeOrder::ancestors(Type type) const {
  std::vector<Type> found;
  std::set<Type> seen{type};
  for (std::vector<std::pair<Type, std::size_t>> path{{type, 0}}; !path.empty();) {
    const auto [current, next] = path.back();
    if (next == parents(current).size()) {
      found.push_back(current);
      path.pop_back();
    } else {
      ++path.back().second;
      if (seen.insert(parents(current)[next]).second) path.emplace_back(parents(current)[next], 0);
    }
  }
  return found;
}

void TypeOrder::close() {
  if (is_closed_) return;
  latcode::HierarchyBuilder builder(key_of(Type::bot));
  std::vector<Type> agenda;
  std::vector<bool> is_encoded(types_.size());
  for (std::size_t index = 0; index < types_.size(); ++index) {
    types_[index].code.reset();
    if (types_[index].parents.size() > 1) agenda.push_back(static_cast<Type>(index));
  }
  while (!agenda.empty()) {
    const Type type = agenda.back();
    agenda.pop_back();
    if (type == Type::bot || is_encoded[index_of(type)]) continue;
    is_encoded[index_of(type)] = true;
    builder.declare(key_of(type));
    for (const Type parent : parents(type)) builder.link(key_of(type), key_of(agenda.emplace_back(parent)));
  }

  const latcode::Hierarchy hierarchy = builder.build();
  auto encodings = solve(latcode::Problem{hierarchy});
  table_ = std::make_shared<const latcode::CodeTable>(make_code_table(hierarchy, *encodings.next()));
  type_of_code_.clear();
  for (std::uint32_t code = 0; code < hierarchy.size(); ++code) {
    const latcode::TypeId id = latcode::type_at(code);
    const Type type = hierarchy.is_declared(id) ? static_cast<Type>(std::stoul(hierarchy.name(id)))
                                                : add(fmt::format("glb{}", types_.size()));
    type_of_code_.push_back(type);
    Node& node = types_[index_of(type)];
    node.is_declared = node.is_declared && hierarchy.is_declared(id);
    node.code = code;
    std::vector<Type> immediate;
    for (const latcode::TypeId parent : hierarchy.parents(id))
      immediate.push_back(type_of_code_[index_of(parent)]);
    if (!std::ranges::is_permutation(immediate, node.parents)) set_parents(type, std::move(immediate));
  }
  is_closed_ = true;
}

bool TypeOrder::is_above_tree_type(Type general, Type specific) const {
  while (specific != general && specific != Type::bot && !at(specific).code)
    specific = parents(specific).front();
  if (specific == general) return true;
  const auto above = at(general).code;
  return above && table_->subsumes(latcode::type_at(*above), latcode::type_at(*at(specific).code));
}

Type TypeOrder::find_join(Type left, Type right) {
  close();
  Type join = no_type;
  if (at(left).code && at(right).code) {
    const auto found = table_->join(latcode::type_at(*at(left).code), latcode::type_at(*at(right).code));
    if (found) join = type_of_code_[index_of(*found)];
  } else if (is_above_tree_type(left, right)) {
    join = right;
  } else if (is_above_tree_type(right, left)) {
    join = left;
  }
  cache_[slot_of(left, right)] = {left, right, join};
  has_cached_joins_ = types_[index_of(left)].has_been_joined = types_[index_of(right)].has_been_joined = true;
  return join;
}

Type TypeOrder::meet(Type left, Type right) {
  close();
  Type meet = Type::bot;
  for (const Type ancestor : ancestors(left)) {
    if (subsumes(ancestor, right)) meet = *join(meet, ancestor);
  }
  return meet;
}

}  // namespace lingcp::tfs::detail
