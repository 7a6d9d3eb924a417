#pragma once
// Lays a fused pattern out for matcher.cpp. A depth-first walk from each input gives a spanning tree; an arc
// to a node that was visited before is a reentrancy, and becomes a unification. The same walk writes the
// pattern's structures into one array of cells, in preorder. So any subtree is a contiguous range, and can be
// built with one `memcpy` and a few pointers.

#include <set>

#include "native/fusion.hpp"

namespace lingcp::tfs::detail {

/// A node in the pattern's spanning tree.
struct Visit {
  Pattern::Node node;
  /// Of the feature that leads to it.
  std::size_t offset = 0;
  bool is_first = true;
  /// It has more than the restriction of that feature.
  bool adds_content = false;
  /// Its own among the cells; those of the nodes below it follow.
  std::size_t cell = 0;
  std::size_t size = 1;
  /// No type that is spelled out in it has constraints.
  bool is_plain = true;
  /// It has values, and code that reads them.
  bool is_read = false;
  std::vector<Visit> values{};
};

struct MatchPlan {
  /// Of the registers before the segment, and then of its slots.
  std::vector<Visit> inputs;
  /// What no input leads to.
  std::vector<Visit> new_nodes;
  std::vector<Cell> cells;
  /// In the order of their visits.
  std::map<Pattern::Node, std::size_t> numbers;
  /// The nodes that are met again, or outlast the segment.
  std::set<Pattern::Node> wanted;
};

MatchPlan plan_of(const Fusion& fusion, Signature& signature);

}  // namespace lingcp::tfs::detail
