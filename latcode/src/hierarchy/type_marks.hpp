#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "hierarchy/extent.hpp"

namespace lingcp::latcode {

/// A set of declared types, with a bit for each. Comparing it with an extent costs only that extent's runs.
class TypeMarks {
 public:
  explicit TypeMarks(std::size_t types) : words_(types / word_bits + 1) {}

  [[nodiscard]] bool contains(std::uint32_t type) const {
    return (words_[type / word_bits] >> type % word_bits & 1U) != 0;
  }

  [[nodiscard]] bool includes(const Extent& extent) const {
    return all_words(extent,
                     [&](std::uint32_t word, std::uint64_t mask) { return (mask & ~words_[word]) == 0; });
  }

  /// Replaces `common`, whose memory is used again.
  void intersect(const Extent& extent, Extent& common) const {
    common.clear();
    all_words(extent, [&](std::uint32_t word, std::uint64_t mask) {
      for (std::uint64_t rest = mask & words_[word]; rest != 0;) {
        // Adding the lowest bit carries through the lowest run.
        const std::uint64_t carried = rest + (rest & -rest);
        common.append({word * word_bits + static_cast<std::uint32_t>(std::countr_zero(rest)),
                       word * word_bits + static_cast<std::uint32_t>(std::countr_zero(carried))});
        rest &= carried;
      }
      return true;
    });
  }

  void add(const Extent& extent) {
    all_words(extent, [&](std::uint32_t word, std::uint64_t mask) {
      words_[word] |= mask;
      return true;
    });
  }

  /// Removes all marks, which must lie within `bound`.
  void clear(const Extent& bound) {
    std::fill(words_.begin() + bound.runs().front().begin / word_bits,
              words_.begin() + bound.runs().back().end / word_bits + 1, 0);
  }

 private:
  static constexpr std::uint32_t word_bits = 64;

  /// Hands over each run in pieces, as the number of a word and a mask, until one is refused.
  template <class Accept>
  static bool all_words(const Extent& extent, const Accept& accept) {
    for (const Extent::Run run : extent.runs()) {
      std::uint64_t mask = UINT64_MAX << run.begin % word_bits;
      std::uint32_t word = run.begin / word_bits;
      for (; word < run.end / word_bits; mask = UINT64_MAX) {
        if (!accept(word++, mask)) return false;
      }
      if (!accept(word, mask & ~(UINT64_MAX << run.end % word_bits))) return false;
    }
    return true;
  }

  std::vector<std::uint64_t> words_;
};

}  // namespace lingcp::latcode
