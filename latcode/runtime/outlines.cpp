// Outlines, a filter before the codes; they are not in Skala et al. Two types have a join exactly if a
// maximal type lies below both. A depth-first walk ranks the maximal types, and a type's outline sums up the
// ranks below it twice: as their least and greatest, and as a bit for each of 64 groups of ranks. If either
// summary of two types is disjoint, they have no join. Both pass from each type to its parents, subtypes
// first.

#include "runtime/outlines.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

namespace lingcp::latcode {
namespace {

using detail::Outline;

/// The children of each type, descending.
std::vector<std::vector<std::uint32_t>> children_by_type(const format::Contents& contents) {
  std::vector<std::vector<std::uint32_t>> children(contents.types.size());
  for (auto type = static_cast<std::uint32_t>(children.size()); type-- > 0;) {
    for (const std::uint32_t parent : contents.parents_of(type)) children[parent].push_back(type);
  }
  return children;
}

void widen_to_subtypes(std::vector<Outline>& outlines, const format::Contents& contents) {
  for (std::size_t type = outlines.size(); type-- > 0;) {
    for (const std::uint32_t parent : contents.parents_of(type)) {
      Outline& outline = outlines[parent];
      outline.groups |= outlines[type].groups;
      outline.first = std::min(outline.first, outlines[type].first);
      outline.last = std::max(outline.last, outlines[type].last);
    }
  }
}

/// Groups are runs of ranks. Each holds as many ends of outlines, which parts more pairs than runs of equal
/// length do.
void deal_into_groups(std::vector<Outline>& outlines, const std::vector<std::uint32_t>& maximal_types) {
  std::vector<std::size_t> ends_at(maximal_types.size());
  for (const Outline& outline : outlines) {
    ++ends_at[static_cast<std::size_t>(outline.first)];
    ++ends_at[static_cast<std::size_t>(outline.last)];
  }
  std::size_t ends_before = 0;
  for (std::size_t rank = 0; rank < maximal_types.size(); ++rank) {
    constexpr std::size_t groups = std::numeric_limits<decltype(Outline::groups)>::digits;
    const std::size_t group = groups * ends_before / (2 * outlines.size());
    assert(group < groups);
    outlines[maximal_types[rank]].groups = std::uint64_t{1} << group;
    ends_before += ends_at[rank];
  }
}

}  // namespace

SpanningTree::SpanningTree(const format::Contents& contents) : subtrees(contents.types.size()) {
  auto unvisited = children_by_type(contents);
  if (unvisited[0].empty()) maximal_types.push_back(0);
  std::uint32_t step = 0;
  for (std::vector<std::uint32_t> path{0}; !path.empty();) {
    std::vector<std::uint32_t>& children = unvisited[path.back()];
    if (children.empty()) {
      subtrees[path.back()].last = step;
      path.pop_back();
      continue;
    }
    const std::uint32_t child = children.back();
    children.pop_back();
    if (subtrees[child].first != 0) continue;
    subtrees[child].first = ++step;
    if (unvisited[child].empty()) maximal_types.push_back(child);
    path.push_back(child);
  }
}

std::vector<Outline> draw_outlines(const format::Contents& contents, const SpanningTree& tree) {
  std::vector<Outline> outlines(contents.types.size());
  std::int32_t rank = 0;
  for (const std::uint32_t type : tree.maximal_types) outlines[type].first = outlines[type].last = rank++;
  widen_to_subtypes(outlines, contents);
  deal_into_groups(outlines, tree.maximal_types);
  widen_to_subtypes(outlines, contents);
  return outlines;
}

}  // namespace lingcp::latcode
