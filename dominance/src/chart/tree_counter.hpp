#pragma once

#include <type_traits>

#include "chart/floating_quantifiers.hpp"
#include "chart/memo_table.hpp"

namespace lingcp::dominance::detail {

/// The number of trees of a subgraph: the sum over its splits of the product over their children. Keeps no
/// split.
template <class Splitter, class Number>
class TreeCounter {
  using Set = typename Splitter::Set;
  static constexpr bool counts_readings = std::is_same_v<Splitter, ReadingSplitter<Set>>;

 public:
  TreeCounter(Splitter& splitter, WorkMeter& meter) : splitter_(splitter), counts_(meter) {
    if constexpr (counts_readings) floaters_.emplace(splitter, meter);
  }

  Number count(const Subgraph<Set>& subgraph) {
    if (const Number* known = counts_.find(subgraph)) return *known;
    std::optional<Number> total = floaters_ ? floaters_->count(subgraph) : std::nullopt;
    if (!total) total = sum_over_splits(subgraph);
    counts_.insert(subgraph, *total);
    return *total;
  }

 private:
  Number sum_over_splits(const Subgraph<Set>& subgraph) {
    Number total{0};
    for (Set roots = subgraph.possible_roots(); !roots.empty();) {
      splitter_.for_each_split(subgraph, roots.pop_front(), [&](const auto& children) {
        Number product{1};
        for (const Placed<Set>& child : children) {
          product = product * count(child.subgraph);
          if (product == Number{0}) return;
        }
        total += product;
      });
    }
    return total;
  }

  Splitter& splitter_;

  std::optional<FloatingQuantifiers<Set, Number>> floaters_;
  MemoTable<Set, Number> counts_;
};

}  // namespace lingcp::dominance::detail
