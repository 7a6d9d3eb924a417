#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace lingcp::cp::detail {

/// A set of the integers below `capacity`. Unlike `std::bitset`, it starts uninitialised and can insert a
/// range.
template <std::size_t Words>
struct Bits {
  static constexpr int capacity = 64 * Words;
  std::array<std::uint64_t, Words> words;

  /// Those of `min`..`max` that fit.
  static Bits range(int min, int max) {
    Bits bits;
    for (std::size_t word = 0; word < Words; ++word) {
      const int low = std::max(min - 64 * static_cast<int>(word), 0);
      const int high = std::min(max - 64 * static_cast<int>(word), 63);
      bits.words[word] = low > high ? 0 : (~std::uint64_t{0} << low) & (~std::uint64_t{0} >> (63 - high));
    }
    return bits;
  }

  template <std::size_t Fewer>
  [[nodiscard]] Bits<Fewer> prefix() const {
    Bits<Fewer> bits;
    std::copy_n(words.begin(), Fewer, bits.words.begin());
    return bits;
  }

  [[nodiscard]] bool empty() const { return *this == Bits{}; }
  [[nodiscard]] int size() const {
    int count = 0;
    for (const std::uint64_t word : words) count += std::popcount(word);
    return count;
  }
  [[nodiscard]] bool is_singleton() const {
    if constexpr (Words == 1) return words[0] != 0 && (words[0] & (words[0] - 1)) == 0;
    return size() == 1;
  }

  bool operator==(const Bits& other) const {
    std::uint64_t difference = 0;
    for (std::size_t word = 0; word < Words; ++word) difference |= words[word] ^ other.words[word];
    return difference == 0;
  }
  friend Bits operator|(Bits left, const Bits& right) {
    for (std::size_t word = 0; word < Words; ++word) left.words[word] |= right.words[word];
    return left;
  }
  friend Bits operator&(Bits left, const Bits& right) {
    for (std::size_t word = 0; word < Words; ++word) left.words[word] &= right.words[word];
    return left;
  }
  friend Bits operator-(Bits left, const Bits& right) {
    for (std::size_t word = 0; word < Words; ++word) left.words[word] &= ~right.words[word];
    return left;
  }
};

}  // namespace lingcp::cp::detail
