#include "chart/quick_check.hpp"

#include <algorithm>
#include <map>

namespace lingcp::tfs::detail {
namespace {

using FeaturePath = QuickCheck::Path;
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
    const std::size_t branch = branch_for(*path);
    if (!path->empty()) {
      const TypeInfo& introducer = signature.layout(signature.introducer(path->back()));
      restrictions_[paths_] = introducer.restriction_of(path->back());
    }
    branches_[branch].path = paths_++;
  }
}

std::size_t QuickCheck::branch_for(const Path& path) {
  std::size_t branch = 0;
  for (const Feature feature : path) {
    const std::vector<std::size_t>& next = branches_[branch].branches;
    const auto known =
        std::ranges::find(next, feature, [this](std::size_t one) { return branches_[one].feature; });
    if (known != next.end()) {
      branch = *known;
      continue;
    }
    branches_.push_back({feature});
    branch = branches_[branch].branches.emplace_back(branches_.size() - 1);
  }
  return branch;
}

QuickCheck::Types QuickCheck::types_of(Cell* node) const {
  Types types{};
  add_node(branches_.front(), node, types);
  return types;
}

void QuickCheck::add_node(const Branch& branch, Cell* node, Types& types) const {
  node = content(node);
  if (branch.path) {
    Type& known = types[*branch.path];
    known = known == Type::bot ? node->type() : signature_->order.join(known, node->type()).value_or(known);
  }
  if (!node->is(Cell::Tag::head) || branch.branches.empty()) return;
  const TypeInfo& info = signature_->info(node->type());
  for (const std::size_t next : branch.branches) {
    if (const std::size_t offset = info.offset_of(branches_[next].feature); offset != 0)
      add_node(branches_[next], node + offset, types);
  }
}

QuickCheck::Demand QuickCheck::demand_of(Cell* daughter, std::span<Cell* const> slots) const {
  Demand demand{types_of(daughter)};
  add_links(0, daughter, origins_in(slots), demand);
  return demand;
}

/// For each node that the slots lead to, the shortest way.
QuickCheck::Origins QuickCheck::origins_in(std::span<Cell* const> slots) const {
  Origins origins;
  std::vector<Cell*> queue;
  const auto reach = [&](Cell* node, std::size_t slot, const Path& path) {
    if (origins.try_emplace(deref(node), slot, path).second) queue.push_back(deref(node));
  };
  for (std::size_t slot = 0; slot < slots.size(); ++slot) {
    if (slots[slot] != nullptr) reach(slots[slot], slot, {});
  }
  // A node that is not reached only loses its link, which makes the check weaker and not wrong.
  constexpr std::size_t most_nodes = 2000;
  for (std::size_t next = 0; next < std::min(queue.size(), most_nodes); ++next) {
    Cell* const node = queue[next];
    for (std::size_t offset = 1; node->is(Cell::Tag::head) && offset <= node->feature_count(); ++offset) {
      auto [slot, path] = origins.at(node);
      path.push_back(signature_->info(node->type()).features[offset - 1]);
      reach(node + offset, slot, path);
    }
  }
  return origins;
}

void QuickCheck::add_links(std::size_t branch, Cell* node, const Origins& origins, Demand& demand) const {
  if (const auto origin = origins.find(deref(node)); origin != origins.end())
    return demand.links.push_back({origin->second.first, origin->second.second, branch});
  for (const std::size_t next : branches_[branch].branches) {
    if (Cell* const value = existing_value(*signature_, node, branches_[next].feature))
      add_links(next, value, origins, demand);
  }
}

QuickCheck::Wanted QuickCheck::wanted_by(const Demand& demand, std::span<Cell* const> slots) const {
  Types types = demand.fixed;
  for (const Demand::Link& link : demand.links) {
    Cell* node = slots[link.slot];
    for (const Feature feature : link.in_slot)
      node = node != nullptr ? existing_value(*signature_, node, feature) : nullptr;
    if (node != nullptr) add_node(branches_[link.branch], node, types);
  }
  return wanted_by(types);
}

QuickCheck::Wanted QuickCheck::wanted_by(const Types& types) const {
  Wanted wanted;
  for (std::size_t path = 0; path < paths_; ++path) {
    if (types[path] == Type::bot || types[path] == restrictions_[path]) continue;
    wanted.paths[wanted.count] = static_cast<std::uint8_t>(path);
    wanted.types[wanted.count++] = types[path];
  }
  return wanted;
}

}  // namespace lingcp::tfs::detail
