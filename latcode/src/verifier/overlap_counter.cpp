#include "verifier/overlap_counter.hpp"

#include <algorithm>

namespace lingcp::latcode {

void OverlapCounter::add(const Code& code) {
  const auto number = static_cast<std::uint32_t>(codes_.size());
  if (number < lane_count) {
    for (const std::uint32_t bit : code) lanes_[bit] |= std::uint64_t{1} << 8 * number;
  } else {
    for (const std::uint32_t bit : code) holders_[bit].push_back(number);
  }
  codes_.push_back(&code);
}

void OverlapCounter::clear() {
  for (std::size_t number = 0; number < codes_.size(); ++number) {
    if (number < lane_count) {
      for (const std::uint32_t bit : *codes_[number]) lanes_[bit] = 0;
    } else {
      for (const std::uint32_t bit : *codes_[number]) holders_[bit].clear();
    }
  }
  codes_.clear();
}

std::span<const std::uint32_t> OverlapCounter::shared_with(const Code& code) {
  if (codes_.empty()) return {};
  counts_.assign(std::max(codes_.size(), lane_count), 0);
  for (std::span<const std::uint32_t> rest = code; !rest.empty();) {
    const auto stretch = rest.first(std::min<std::size_t>(rest.size(), UINT8_MAX));
    std::uint64_t sums = 0;
    for (const std::uint32_t bit : stretch) sums += lanes_[bit];
    for (std::size_t lane = 0; lane < lane_count; ++lane)
      counts_[lane] += static_cast<std::uint8_t>(sums >> 8 * lane);
    rest = rest.subspan(stretch.size());
  }
  if (codes_.size() > lane_count) {
    for (const std::uint32_t bit : code) {
      for (const std::uint32_t holder : holders_[bit]) ++counts_[holder];
    }
  }
  return std::span(counts_).first(codes_.size());
}

}  // namespace lingcp::latcode
