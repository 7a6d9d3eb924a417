#include "hierarchy/extent.hpp"

#include <algorithm>

namespace lingcp::latcode {

std::size_t Extent::Hash::operator()(const Extent& extent) const {
  std::uint64_t hash = 0;
  for (const Run run : extent.runs()) {
    hash = (hash ^ (std::uint64_t{run.begin} << 32U | run.end)) * 0x9e3779b97f4a7c15U;
    hash ^= hash >> 29U;
  }
  return hash;
}

Extent::Extent(std::vector<Run> runs) {
  std::ranges::sort(runs, {}, &Run::begin);
  for (const Run run : runs) append(run);
}

void Extent::append(Run run) {
  if (runs_.empty() || runs_.back().end < run.begin) {
    runs_.push_back(run);
    size_ += run.end - run.begin;
  } else if (runs_.back().end < run.end) {
    size_ += run.end - runs_.back().end;
    runs_.back().end = run.end;
  }
}

bool Extent::contains(Run run) const {
  const auto holder = std::ranges::lower_bound(runs_, run.end, {}, &Run::end);
  return holder != runs_.end() && holder->begin <= run.begin;
}

bool Extent::includes(const Extent& part) const {
  return part.size_ <= size_ && std::ranges::all_of(part.runs_, [&](Run run) { return contains(run); });
}

Extent Extent::intersection(const Extent& other) const {
  Extent common;
  auto left = runs_.begin();
  auto right = other.runs_.begin();
  while (left != runs_.end() && right != other.runs_.end()) {
    const Run overlap{std::max(left->begin, right->begin), std::min(left->end, right->end)};
    if (overlap.begin < overlap.end) common.append(overlap);
    ++(left->end < right->end ? left : right);
  }
  return common;
}

}  // namespace lingcp::latcode
