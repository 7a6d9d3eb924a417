#include "hierarchy/extent.hpp"

#include <algorithm>

namespace lingcp::latcode {
namespace {

using RunIterator = std::vector<Extent::Run>::const_iterator;

/// The first run that ends after `type`. The steps double, so the cost is logarithmic in the distance: a
/// small extent is compared with a large one without reading all of that.
inline RunIterator skip_to(RunIterator run, RunIterator end, std::uint32_t type) {
  // Extents of like size mostly need a step or two.
  constexpr int single_steps = 4;
  for (int near = 0; near < single_steps; ++near, ++run) {
    if (run == end || run->end > type) return run;
  }
  --run;
  std::ptrdiff_t step = 1;
  for (; step < end - run && run[step].end <= type; step *= 2) run += step;
  return std::ranges::upper_bound(run + 1, run + std::min(step, end - run), type, {}, &Extent::Run::end);
}

}  // namespace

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

bool Extent::contains(Run run) const {
  const auto holder = std::ranges::lower_bound(runs_, run.end, {}, &Run::end);
  return holder != runs_.end() && holder->begin <= run.begin;
}

bool Extent::includes(const Extent& part) const {
  if (part.size_ > size_) return false;
  auto holder = runs_.begin();
  return std::ranges::all_of(part.runs_, [&](Run run) {
    holder = skip_to(holder, runs_.end(), run.begin);
    return holder != runs_.end() && holder->begin <= run.begin && run.end <= holder->end;
  });
}

Extent Extent::intersection(const Extent& other) const {
  Extent common;
  auto left = runs_.begin();
  auto right = other.runs_.begin();
  while (left != runs_.end() && right != other.runs_.end()) {
    if (left->end <= right->begin) {
      left = skip_to(left + 1, runs_.end(), right->begin);
    } else if (right->end <= left->begin) {
      right = skip_to(right + 1, other.runs_.end(), left->begin);
    } else {
      const Run overlap{std::max(left->begin, right->begin), std::min(left->end, right->end)};
      common.append(overlap);
      left += left->end == overlap.end ? 1 : 0;
      right += right->end == overlap.end ? 1 : 0;
    }
  }
  return common;
}

}  // namespace lingcp::latcode
