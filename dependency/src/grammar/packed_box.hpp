#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace lingcp::dependency::detail {

/// A `Box` as bits: each feature has a run of bits, one for each value, and then a guard bit that is 0.
struct PackedBox {
  static constexpr std::size_t size = 6;
  std::array<std::uint64_t, size> words{};

  PackedBox& operator&=(const PackedBox& other) {
    for (std::size_t word = 0; word < size; ++word) words[word] &= other.words[word];
    return *this;
  }
  PackedBox& operator|=(const PackedBox& other) {
    for (std::size_t word = 0; word < size; ++word) words[word] |= other.words[word];
    return *this;
  }
  friend PackedBox operator&(PackedBox left, const PackedBox& right) { return left &= right; }
  friend PackedBox operator|(PackedBox left, const PackedBox& right) { return left |= right; }
  friend PackedBox operator-(PackedBox left, const PackedBox& right) {
    for (std::size_t word = 0; word < size; ++word) left.words[word] &= ~right.words[word];
    return left;
  }
  bool operator==(const PackedBox& other) const {
    std::uint64_t difference = 0;
    for (std::size_t word = 0; word < size; ++word) difference |= words[word] ^ other.words[word];
    return difference == 0;
  }
};

/// Where one feature is in a `PackedBox`. Its values are read and written as a bit mask.
struct FeatureBits {
  std::size_t word = 0;
  unsigned shift = 0;
  std::uint64_t all_values = 0;

  [[nodiscard]] std::uint64_t in(const PackedBox& box) const { return box.words[word] >> shift & all_values; }
  void restrict(PackedBox& box, std::uint64_t values) const {
    box.words[word] &= ~((all_values & ~values) << shift);
  }
};

}  // namespace lingcp::dependency::detail
