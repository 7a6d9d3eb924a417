#include <algorithm>
#include <cassert>
#include <numeric>

#include "hierarchy/closure.hpp"
#include "hierarchy/hierarchy_data.hpp"

namespace lingcp::latcode {
namespace {

/// The declared types in the order of their names. An added type can have thousands of tops, and their ranks
/// sort faster than their names.
struct Alphabet {
  explicit Alphabet(const DeclaredOrder& order) : ranks(order.size()) {
    std::vector<std::uint32_t> types(order.size());
    std::iota(types.begin(), types.end(), 0U);
    std::ranges::sort(types, {}, [&](std::uint32_t type) { return std::string_view(order[type].name); });
    for (std::uint32_t rank = 0; rank < types.size(); ++rank) {
      ranks[types[rank]] = rank;
      letters += order[types[rank]].name;
      starts.push_back(letters.size());
    }
  }

  [[nodiscard]] std::string_view name(std::uint32_t rank) const {
    return std::string_view(letters).substr(starts[rank], starts[rank + 1] - starts[rank]);
  }

  std::vector<std::uint32_t> ranks;
  /// All names in one piece, which stays in the cache.
  std::string letters;
  std::vector<std::size_t> starts{0};
};

/// `TypeLinks` recognises the form of these names.
std::string added_type_name(std::vector<std::uint32_t> tops, const Alphabet& alphabet) {
  for (std::uint32_t& top : tops) top = alphabet.ranks[top];
  std::ranges::sort(tops);
  // FNV-1a, since std::hash may differ between builds.
  constexpr std::uint64_t prime = 0x100000001b3U;
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const std::uint32_t rank : tops) {
    for (const char byte : alphabet.name(rank)) hash = (hash ^ static_cast<unsigned char>(byte)) * prime;
    hash *= prime;
  }
  std::string name = "glb-";
  for (int digit = 0; digit < 10; ++digit, hash >>= 4U)
    name += "0123456789abcdef"[(hash ^ hash >> 24U) & 15U];
  return name;
}

/// A supertype has a larger extent than its subtypes, so the order by size is topological.
std::vector<TypeId> topological_ids(const std::vector<ClosedType>& closed) {
  std::vector<std::size_t> by_size(closed.size());
  std::iota(by_size.begin(), by_size.end(), 0);
  std::ranges::stable_sort(by_size, std::greater{},
                           [&](std::size_t type) { return closed[type].extent.size(); });
  std::vector<TypeId> ids(closed.size());
  for (std::size_t rank = 0; rank < closed.size(); ++rank) ids[by_size[rank]] = type_at(rank);
  return ids;
}

Hierarchy assemble_hierarchy(const DeclaredOrder& order, std::vector<ClosedType> closed) {
  const std::vector<TypeId> ids = topological_ids(closed);
  const Alphabet alphabet(order);
  auto data = std::make_shared<detail::HierarchyData>();
  data->declared_count = order.size();
  data->types.resize(closed.size());
  for (std::size_t number = 0; number < closed.size(); ++number) {
    auto& type = data->types[index_of(ids[number])];
    type.is_declared = number < order.size();
    type.name =
        type.is_declared ? order[number].name : added_type_name(std::move(closed[number].tops), alphabet);
    while (!data->by_name.try_emplace(type.name, ids[number]).second) type.name += '+';
    type.extent = &data->by_extent.emplace(std::move(closed[number].extent), ids[number]).first->first;
    for (const std::uint32_t child : closed[number].children) type.children.push_back(ids[child]);
    std::ranges::sort(type.children);
  }
  for (std::size_t parent = 0; parent < closed.size(); ++parent) {
    for (const TypeId child : data->types[parent].children) {
      assert(index_of(child) > parent);
      data->types[index_of(child)].parents.push_back(type_at(parent));
    }
  }
  return Hierarchy(std::move(data));
}

}  // namespace

HierarchyBuilder::HierarchyBuilder(std::string root_name)
    : declarations_(std::make_shared<detail::Declarations>()) {
  declare(std::move(root_name));
}

detail::Declarations& HierarchyBuilder::edit() {
  if (declarations_.use_count() > 1) declarations_ = std::make_shared<detail::Declarations>(*declarations_);
  return *declarations_;
}

void HierarchyBuilder::declare(std::string name, textio::Location location) {
  edit().types.push_back({std::move(name), std::move(location)});
}

void HierarchyBuilder::link(std::string child, std::string parent, textio::Location location) {
  edit().links.push_back({std::move(child), std::move(parent), std::move(location)});
}

Hierarchy HierarchyBuilder::build(const HierarchyOptions& options) const {
  const DeclaredOrder order = order_declarations(*declarations_, options.on_warning);
  auto closed = close_to_semilattice(order, options);
  if (!closed) {
    const textio::Diagnostic refusal{{declarations_->types.back().location.file},
                                     "closing the hierarchy would add more than the limit of " +
                                         std::to_string(options.max_added_types) +
                                         " types; use less multiple inheritance, or raise the limit"};
    throw HierarchyError({refusal});
  }
  return assemble_hierarchy(order, std::move(*closed));
}

}  // namespace lingcp::latcode
