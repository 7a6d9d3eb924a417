#pragma once

#include <bit>
#include <cassert>
#include <cstddef>
#include <utility>
#include <vector>

#include "chart/subgraph.hpp"
#include "chart/work_meter.hpp"

namespace lingcp::dominance::detail {

/// A map from subgraphs, by open addressing: where the chart is large, a node-based map takes a third of the
/// time.
template <class Set, class Value>
class MemoTable {
 public:
  explicit MemoTable(WorkMeter& meter) : meter_(meter) {}

  /// Valid until the next `insert`.
  const Value* find(const Subgraph<Set>& subgraph) {
    if (slots_.empty()) return nullptr;
    const Slot& slot = slot_for(subgraph);
    return slot.first.members.empty() ? nullptr : &slot.second;
  }

  void insert(const Subgraph<Set>& subgraph, Value value) {
    assert(!subgraph.members.empty() && find(subgraph) == nullptr);
    // At most half full, which keeps the runs of linear probing short.
    if (2 * ++size_ > slots_.size()) grow();
    slot_for(subgraph) = {subgraph, std::move(value)};
  }

 private:
  /// Small, since most subgraphs are counted by their floating quantifiers and leave a single entry.
  static constexpr std::size_t first_capacity = 4;

  /// Free while its subgraph has no members.
  using Slot = std::pair<Subgraph<Set>, Value>;

  Slot& slot_for(const Subgraph<Set>& subgraph) {
    assert(std::has_single_bit(slots_.size()));
    const std::size_t mask = slots_.size() - 1;
    std::size_t position = typename Subgraph<Set>::Hash()(subgraph) >> std::countl_zero(mask);
    while (!slots_[position].first.members.empty() && slots_[position].first != subgraph)
      position = (position + 1) & mask;
    return slots_[position];
  }

  void grow() {
    std::vector<Slot> old(slots_.empty() ? first_capacity : 2 * slots_.size());
    meter_.count_memory((old.size() - slots_.size()) * sizeof(Slot));
    old.swap(slots_);
    for (Slot& slot : old) {
      if (!slot.first.members.empty()) slot_for(slot.first) = std::move(slot);
    }
  }

  WorkMeter& meter_;
  std::vector<Slot> slots_;
  std::size_t size_ = 0;
};

}  // namespace lingcp::dominance::detail
