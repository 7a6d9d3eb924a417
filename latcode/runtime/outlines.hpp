#pragma once
// What one depth-first walk of the links tells about joins, before any code is read.

#include <algorithm>
#include <cstdint>
#include <vector>

#include <lingcp/latcode/code_table.hpp>

#include "runtime/format.hpp"

namespace lingcp::latcode {

/// The steps at which the walk enters a type, and the last type that it enters before it leaves.
struct Subtree {
  std::uint32_t first = 0;
  std::uint32_t last = 0;
};

struct SpanningTree {
  explicit SpanningTree(const format::Contents& contents);

  std::vector<Subtree> subtrees;
  /// In the order of the walk.
  std::vector<std::uint32_t> maximal_types;
};

/// One for each type. They are exact for types in different modules or outside any, since the maximal types
/// below a choke vertex have consecutive ranks.
std::vector<detail::Outline> draw_outlines(const format::Contents& contents, const SpanningTree& tree);

/// If so, one type subsumes the other.
inline bool are_nested(Subtree one, Subtree other) {
  return std::max(one.first, other.first) <= std::min(one.last, other.last);
}

/// If so, the types have a common subtype.
inline bool share_an_end(const detail::Outline& one, const detail::Outline& other) {
  return one.first == other.first || one.last == other.last;
}

}  // namespace lingcp::latcode
