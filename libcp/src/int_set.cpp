#include <algorithm>
#include <cstdint>

#include <lingcp/cp/int_set.hpp>

namespace lingcp::cp {

IntSet::IntSet(std::span<const int> elements) {
  std::vector<int> ascending(elements.begin(), elements.end());
  std::ranges::sort(ascending);
  for (const int element : ascending) insert(element);
}

IntSet IntSet::range(int min, int max) {
  IntSet set;
  set.insert(Range{min, max});
  return set;
}

void IntSet::insert(Range elements) {
  if (elements.max < elements.min) return;
  const auto first = std::ranges::partition_point(
      ranges_, [&](Range range) { return std::int64_t{range.max} + 1 < elements.min; });
  auto last = first;
  for (; last != ranges_.end() && std::int64_t{last->min} - 1 <= elements.max; ++last) {
    elements = {std::min(elements.min, last->min), std::max(elements.max, last->max)};
  }
  ranges_.insert(ranges_.erase(first, last), elements);
}

std::size_t IntSet::size() const {
  std::int64_t count = 0;
  for (const Range range : ranges_) count += std::int64_t{range.max} - range.min + 1;
  return static_cast<std::size_t>(count);
}

bool IntSet::contains(int element) const {
  const auto range = std::ranges::lower_bound(ranges_, element, {}, &Range::max);
  return range != ranges_.end() && range->min <= element;
}

std::vector<int> IntSet::elements() const {
  std::vector<int> all;
  all.reserve(size());
  for (const Range range : ranges_) {
    for (int element = range.min; element < range.max; ++element) all.push_back(element);
    all.push_back(range.max);
  }
  return all;
}

std::string to_string(const IntSet& set) {
  std::string text;
  for (const IntSet::Range range : set.ranges()) {
    text += (text.empty() ? "" : ", ") + std::to_string(range.min);
    if (range.max > range.min) text += (range.max - 1 == range.min ? ", " : "..") + std::to_string(range.max);
  }
  return '{' + text + '}';
}

}  // namespace lingcp::cp
