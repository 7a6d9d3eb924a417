// Redundancy elimination: a chart with one reading of each class of equivalent readings. The task and the
// rules are Utool's; the method is that of sleep sets, from partial-order reduction.
//
// Two fragments, one directly under the other, permute if the rules allow it and both orders leave the same
// subgraphs. Say that a subgraph has a split with the root A and a later one with the root B, and that the
// two permute. Then each tree with B directly above A is equivalent to one with A above B, which came
// earlier. So in that child of B, the split with the root A is put to sleep: it is not used. A sleeping split
// stays asleep further down for as long as it permutes with the roots that are chosen.
//
// An entry is therefore an entry of the full chart and its sleeping splits. The first reading of a class
// never uses one, so no class is lost. That no class keeps two is tested for nets, not proved.

#include <algorithm>
#include <cassert>
#include <unordered_map>

#include <boost/container_hash/hash.hpp>

#include <lingcp/dominance/equivalences.hpp>

#include "chart/chart.hpp"
#include "graph/graph.hpp"

namespace lingcp::dominance::detail {
namespace {

class ReducedChart final : public Chart {
 public:
  ReducedChart(std::unique_ptr<Chart> full, const Problem& problem, WorkMeter& meter)
      : full_(std::move(full)),
        graph_(problem.graph()),
        rules_(*problem.settings().equivalences),
        meter_(meter),
        permutable_(graph_.mother.size()) {}

  std::optional<FewItems<Child>> tops() override {
    auto tops = full_->tops();
    if (!tops) return std::nullopt;
    for (Child& top : *tops) top.entry = &entry_for({top.entry, {}});
    return tops;
  }

  Natural count(Entry& base) override {
    auto& entry = static_cast<ReducedEntry&>(base);
    if (!entry.count) {
      Natural total = 0;
      for (const Split& split : all_splits(entry)) {
        Natural product = 1;
        for (const Child child : split.children) product *= count(*child.entry);
        total += product;
      }
      entry.count = std::move(total);
    }
    return *entry.count;
  }

 private:
  /// An entry of the full chart, and the ascending positions of its splits that are asleep.
  using Key = std::pair<Entry*, std::vector<std::uint32_t>>;
  struct ReducedEntry : Entry {
    const Key* key = nullptr;
    std::uint32_t next_split = 0;
    std::optional<Natural> count;
  };

  ReducedEntry& entry_for(Key key) {
    assert(std::ranges::is_sorted(key.second));
    const auto [position, is_new] = entries_.try_emplace(std::move(key));
    if (is_new) {
      meter_.count_memory(sizeof *position + 2 * WorkMeter::entry_overhead);
      position->second.key = &position->first;
      position->second.size = position->first.first->size;
    }
    return position->second;
  }

  void extend(Entry& base) override {
    auto& entry = static_cast<ReducedEntry&>(base);
    const auto& [source, asleep] = *entry.key;
    const std::vector<Split>& splits = full_->all_splits(*source);
    const std::uint32_t chosen = entry.next_split++;
    entry.is_complete = entry.next_split >= splits.size();
    if (chosen >= splits.size() || std::ranges::binary_search(asleep, chosen)) return;
    meter_.count_split();

    Split reduced = splits[chosen];
    for (Child& child : reduced.children) {
      std::vector<std::uint32_t> sleepers;
      for (std::uint32_t other = 0; other < splits.size() && child.entry->size > 1; ++other) {
        if (other >= chosen && !std::ranges::binary_search(asleep, other)) continue;
        if (const auto position = permutation(splits[chosen], child, splits[other]))
          sleepers.push_back(*position);
      }
      std::ranges::sort(sleepers);
      sleepers.erase(std::unique(sleepers.begin(), sleepers.end()), sleepers.end());
      child.entry = &entry_for({child.entry, std::move(sleepers)});
      if (!has_split(*child.entry, 0)) return;
    }
    meter_.count_memory(2 * sizeof(Split));
    entry.splits.push_back(std::move(reduced));
  }

  /// `upper` and `rival` split one subgraph. Finds the split of `upper`'s child by the rival's root whose
  /// trees turn into trees of `rival` when the two roots change places.
  std::optional<std::uint32_t> permutation(const Split& upper, Child via, const Split& rival) {
    const std::vector<Split>& lower_splits = full_->all_splits(*via.entry);
    for (std::uint32_t position = 0; position < lower_splits.size(); ++position) {
      const Split& lower = lower_splits[position];
      if (lower.root != rival.root) continue;
      // The one child of `lower` that differs from the rival's is the subtree that both fragments share.
      const Child* shared = only_difference(lower, rival);
      if (shared == nullptr || !rules_permit(*via.slot, *shared->slot)) continue;
      Entry& rest = *std::ranges::find(rival.children, shared->slot, &Child::slot)->entry;
      for (const Split& sunk : full_->all_splits(rest)) {
        const Child* moved = sunk.root == upper.root ? only_difference(sunk, upper) : nullptr;
        if (moved != nullptr && moved->slot == via.slot && moved->entry == shared->entry) return position;
      }
    }
    return std::nullopt;
  }

  /// Both splits have one root, and so the same slots.
  static const Child* only_difference(const Split& split, const Split& other) {
    assert(split.root == other.root && split.children.size() == other.children.size());
    const Child* difference = nullptr;
    for (const Child& child : split.children) {
      if (std::ranges::find(other.children, child.slot, &Child::slot)->entry == child.entry) continue;
      if (difference != nullptr) return nullptr;
      difference = &child;
    }
    return difference;
  }

  bool rules_permit(NodeId hole, NodeId other_hole) {
    std::vector<std::optional<bool>>& row = permutable_[index_of(hole)];
    row.resize(permutable_.size());
    std::optional<bool>& known = row[index_of(other_hole)];
    if (!known) known = rules_.permute(position_of(hole), position_of(other_hole));
    return *known;
  }

  /// A hole that is no child of its fragment's root has no label, so that only a wildcard permutes with it.
  [[nodiscard]] Equivalences::Position position_of(NodeId hole) const {
    const NodeId mother = *graph_.mother[index_of(hole)];
    if (graph_.mother[index_of(mother)]) return {};
    const Constraint::Node& node = graph_.constraint[mother];
    if (node.body && node.children.size() == 2) return {*node.label, node.body == hole ? 1U : 0U};
    return {*node.label,
            static_cast<unsigned>(std::ranges::find(node.children, hole) - node.children.begin())};
  }

  std::unique_ptr<Chart> full_;
  const Graph& graph_;
  const Equivalences& rules_;
  WorkMeter& meter_;
  std::vector<std::vector<std::optional<bool>>> permutable_;
  std::unordered_map<Key, ReducedEntry, boost::hash<Key>> entries_;
};

}  // namespace

std::unique_ptr<Chart> make_reduced_chart(std::unique_ptr<Chart> full, const Problem& problem,
                                          WorkMeter& meter) {
  return std::make_unique<ReducedChart>(std::move(full), problem, meter);
}

}  // namespace lingcp::dominance::detail
