#pragma once

#include <algorithm>
#include <cassert>
#include <unordered_map>

#include "chart/chart.hpp"
#include "chart/tree_counter.hpp"

namespace lingcp::dominance::detail {

/// The chart whose entries are the subgraphs that a splitter reaches.
template <class Splitter>
class SubgraphChart final : public Chart {
  using Set = typename Splitter::Set;

 public:
  SubgraphChart(const Problem& problem, WorkMeter& meter)
      : graph_(problem.graph()),
        meter_(meter),
        splitter_(problem, meter),
        small_counts_(std::in_place, splitter_, meter) {}

  std::optional<FewItems<Child>> tops() override {
    const auto subgraphs = splitter_.tops();
    if (!subgraphs) return std::nullopt;
    return children_for(*subgraphs);
  }

  Natural count(Entry& entry) override {
    const Subgraph<Set>& subgraph = *static_cast<SubgraphEntry&>(entry).subgraph;
    try {
      if (small_counts_) return small_counts_->count(subgraph).value;
    } catch (const Overflow&) {
      small_counts_.reset();
      large_counts_.emplace(splitter_, meter_);
    }
    return large_counts_->count(subgraph);
  }

 private:
  struct SubgraphEntry : Entry {
    const Subgraph<Set>* subgraph = nullptr;
    Set untried_roots;
  };

  void extend(Entry& base) override {
    auto& entry = static_cast<SubgraphEntry&>(base);
    assert(!entry.is_complete);
    if (!entry.untried_roots.empty()) {
      const Fragment root = entry.untried_roots.pop_front();
      splitter_.for_each_split(*entry.subgraph, root, [&](const auto& subgraphs) {
        FewItems<Child> children = children_for(subgraphs);
        if (!std::ranges::all_of(children, [this](Child child) { return has_split(*child.entry, 0); }))
          return;
        meter_.count_memory(2 * sizeof(Split));
        entry.splits.push_back({graph_.roots[root], std::move(children)});
      });
    }
    entry.is_complete = entry.untried_roots.empty();
  }

  FewItems<Child> children_for(const typename Splitter::Children& subgraphs) {
    FewItems<Child> children;
    for (const auto& [slot, subgraph] : subgraphs) {
      const auto [position, is_new] = entries_.try_emplace(subgraph);
      SubgraphEntry& entry = position->second;
      if (is_new) {
        meter_.count_memory(sizeof *position + WorkMeter::entry_overhead);
        entry.size = subgraph.members.size();
        entry.subgraph = &position->first;
        entry.untried_roots = subgraph.possible_roots();
      }
      children.push_back({slot, &entry});
      if (children.size() > 1 && children.end()[-2].entry->size > entry.size)
        std::swap(children.end()[-2], children.back());
    }
    return children;
  }

  const Graph& graph_;
  WorkMeter& meter_;
  Splitter splitter_;
  std::unordered_map<Subgraph<Set>, SubgraphEntry, typename Subgraph<Set>::Hash> entries_;
  std::optional<TreeCounter<Splitter, Checked64>> small_counts_;
  std::optional<TreeCounter<Splitter, Natural>> large_counts_;
};

}  // namespace lingcp::dominance::detail
