#include "chart/quick_check.hpp"

#include <algorithm>
#include <map>

namespace lingcp::tfs::detail {
namespace {

using FeaturePath = std::vector<Feature>;
using TypeCounts = std::map<FeaturePath, std::map<Type, std::size_t>>;

/// Breadth first and bounded, since a structure may be cyclic.
void count_types(Signature& signature, Cell* sample, TypeCounts& counts) {
  constexpr std::size_t most_nodes = 200;
  std::vector<std::pair<FeaturePath, Cell*>> nodes{{{}, sample}};
  for (std::size_t next = 0; next < std::min(nodes.size(), most_nodes); ++next) {
    const FeaturePath path = nodes[next].first;
    Cell* const node = content(nodes[next].second);
    ++counts[path][node->type()];
    for (std::size_t offset = 1; node->is(Cell::Tag::head) && offset <= node->feature_count(); ++offset) {
      nodes.emplace_back(path, node + offset)
          .first.push_back(signature.info(node->type()).features[offset - 1]);
    }
  }
}

std::size_t clashing_pairs(TypeOrder& order, const std::map<Type, std::size_t>& counts) {
  std::size_t pairs = 0;
  for (const auto& [left, lefts] : counts) {
    for (const auto& [right, rights] : counts) pairs += order.join(left, right) ? 0 : lefts * rights;
  }
  return pairs;
}

}  // namespace

QuickCheck::QuickCheck(Signature& signature, std::span<Cell* const> samples) : signature_(&signature) {
  TypeCounts counts;
  for (Cell* const sample : samples) count_types(signature, sample, counts);
  std::multimap<std::size_t, const FeaturePath*, std::greater<>> by_clashes;
  for (const auto& [path, types] : counts) {
    // The root is always checked: it tells words from phrases, of which a lexicon has none.
    by_clashes.emplace(path.empty() ? SIZE_MAX : clashing_pairs(signature.order, types), &path);
  }
  for (const auto& [clashes, path] : by_clashes) {
    if (clashes == 0 || paths_ == most_paths) break;
    Branch* branch = &root_;
    for (const Feature feature : *path) {
      const auto known = std::ranges::find(branch->branches, feature, &Branch::feature);
      branch = known != branch->branches.end() ? &*known : &branch->branches.emplace_back(Branch{feature});
    }
    branch->path = paths_++;
  }
}

QuickCheck::Types QuickCheck::types_of(Cell* node) const {
  Types types{};
  add_node(root_, node, types);
  return types;
}

QuickCheck::Types QuickCheck::types_of(const Description& description, std::span<Cell* const> slots) const {
  Types types{};
  add_description(root_, description, slots, types);
  return types;
}

void QuickCheck::add_type(const Branch& branch, Type type, Types& types) const {
  if (!branch.path) return;
  Type& known = types[*branch.path];
  known = known == Type::bot ? type : signature_->order.join(known, type).value_or(type);
}

void QuickCheck::add_node(const Branch& branch, Cell* node, Types& types) const {
  node = content(node);
  add_type(branch, node->type(), types);
  if (!node->is(Cell::Tag::head) || branch.branches.empty()) return;
  const TypeInfo& info = signature_->info(node->type());
  for (const Branch& next : branch.branches) {
    if (const std::size_t offset = info.offset_of(next.feature); offset != 0)
      add_node(next, node + offset, types);
  }
}

void QuickCheck::add_description(const Branch& branch, const Description& description,
                                 std::span<Cell* const> slots, Types& types) const {
  using Kind = Description::Kind;
  const auto follow = [](const Branch* from, Feature feature) -> const Branch* {
    const auto next = std::ranges::find(from->branches, feature, &Branch::feature);
    return next == from->branches.end() ? nullptr : &*next;
  };
  if (description.kind == Kind::type) add_type(branch, description.type, types);
  if (description.kind == Kind::variable && static_cast<std::size_t>(description.variable) < slots.size()) {
    add_node(branch, slots[static_cast<std::size_t>(description.variable)], types);
  }
  if (description.kind == Kind::conjunction) {
    for (const Description& part : description.parts) add_description(branch, part, slots, types);
  }
  if (description.kind != Kind::feature && description.kind != Kind::list) return;
  const bool is_list = description.kind == Kind::list;
  const Branch* at = &branch;
  for (std::size_t element = 0; at != nullptr && element + (is_list ? 1 : 0) < description.parts.size();
       ++element) {
    if (at->path) add_type(*at, signature_->introducer(description.feature), types);
    if (const Branch* value = follow(at, description.feature))
      add_description(*value, description.parts[element], slots, types);
    at = is_list ? follow(at, description.tail) : nullptr;
  }
  if (at != nullptr) add_description(*at, description.parts.back(), slots, types);
}

}  // namespace lingcp::tfs::detail
