#include "runtime/outlines.hpp"

#include <algorithm>

namespace lingcp::latcode {
namespace {

using detail::Outline;

constexpr std::size_t group_count = 8 * sizeof(Outline::groups);

std::vector<std::uint32_t> maximal_types_depth_first(const format::Contents& contents) {
  std::vector<std::vector<std::uint32_t>> children(contents.types.size());
  for (std::uint32_t type = 1; type < children.size(); ++type) {
    for (const std::uint32_t parent : contents.parents_of(type)) children[parent].push_back(type);
  }
  std::vector<std::uint32_t> maximal;
  std::vector<bool> is_seen(children.size());
  for (std::vector<std::uint32_t> pending{0}; !pending.empty();) {
    const std::uint32_t type = pending.back();
    pending.pop_back();
    if (is_seen[type]) continue;
    is_seen[type] = true;
    if (children[type].empty()) maximal.push_back(type);
    pending.insert(pending.end(), children[type].begin(), children[type].end());
  }
  return maximal;
}

void widen(Outline& outline, const Outline& part) {
  for (std::size_t word = 0; word < outline.groups.size(); ++word) outline.groups[word] |= part.groups[word];
  outline.first = std::min(outline.first, part.first);
  outline.last = std::max(outline.last, part.last);
}

}  // namespace

std::vector<Outline> draw_outlines(const format::Contents& contents) {
  std::vector<Outline> outlines(contents.types.size());
  const std::vector<std::uint32_t> maximal = maximal_types_depth_first(contents);
  for (std::size_t rank = 0; rank < maximal.size(); ++rank) {
    Outline& outline = outlines[maximal[rank]];
    const std::size_t group = rank * group_count / maximal.size();
    outline.groups[group / 64] = std::uint64_t{1} << group % 64;
    outline.first = outline.last = static_cast<std::int32_t>(rank);
  }
  for (std::size_t type = outlines.size(); type-- > 0;) {
    for (const std::uint32_t parent : contents.parents_of(type)) widen(outlines[parent], outlines[type]);
  }
  return outlines;
}

}  // namespace lingcp::latcode
