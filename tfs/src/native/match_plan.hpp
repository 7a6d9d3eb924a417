#pragma once
// In which order a pattern's nodes are met, and where each is among the cells that are copied to build it.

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
