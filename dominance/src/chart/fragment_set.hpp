#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace lingcp::dominance::detail {

/// A position in `Graph::roots`.
using Fragment = std::uint32_t;

template <std::size_t Words>
class FragmentSet {
 public:
  static constexpr std::size_t capacity = 64 * Words;

  static FragmentSet of(Fragment fragment) {
    FragmentSet set;
    set.insert(fragment);
    return set;
  }
  static FragmentSet first(std::size_t count) {
    FragmentSet set;
    for (Fragment fragment = 0; fragment < count; ++fragment) set.insert(fragment);
    return set;
  }

  void insert(Fragment fragment) { words_[word_of(fragment)] |= bit_of(fragment); }
  void erase(Fragment fragment) { words_[word_of(fragment)] &= ~bit_of(fragment); }
  [[nodiscard]] bool contains(Fragment fragment) const {
    return (words_[word_of(fragment)] & bit_of(fragment)) != 0;
  }

  [[nodiscard]] bool empty() const { return !meets(*this); }
  [[nodiscard]] bool meets(const FragmentSet& other) const {
    std::uint64_t common = 0;
    for (std::size_t word = 0; word < Words; ++word) common |= words_[word] & other.words_[word];
    return common != 0;
  }
  [[nodiscard]] std::uint32_t size() const {
    int count = 0;
    for (const std::uint64_t word : words_) count += std::popcount(word);
    return static_cast<std::uint32_t>(count);
  }
  [[nodiscard]] bool is_singleton() const { return !empty() && without(front()).empty(); }

  /// These two need a set that is not empty.
  [[nodiscard]] Fragment front() const {
    std::size_t word = 0;
    while (word + 1 < Words && words_[word] == 0) ++word;
    return static_cast<Fragment>(64 * word) + static_cast<Fragment>(std::countr_zero(words_[word]));
  }
  Fragment pop_front() {
    const Fragment fragment = front();
    words_[word_of(fragment)] &= words_[word_of(fragment)] - 1;
    return fragment;
  }

  [[nodiscard]] FragmentSet without(Fragment fragment) const {
    FragmentSet rest = *this;
    rest.erase(fragment);
    return rest;
  }
  FragmentSet& operator|=(const FragmentSet& other) {
    for (std::size_t word = 0; word < Words; ++word) words_[word] |= other.words_[word];
    return *this;
  }
  friend FragmentSet operator|(FragmentSet left, const FragmentSet& right) { return left |= right; }
  friend FragmentSet operator&(FragmentSet left, const FragmentSet& right) {
    for (std::size_t word = 0; word < Words; ++word) left.words_[word] &= right.words_[word];
    return left;
  }
  friend FragmentSet operator-(FragmentSet left, const FragmentSet& right) {
    for (std::size_t word = 0; word < Words; ++word) left.words_[word] &= ~right.words_[word];
    return left;
  }
  bool operator==(const FragmentSet& other) const {
    return (*this - other).empty() && (other - *this).empty();
  }

  [[nodiscard]] std::size_t hash() const {
    std::uint64_t mixed = 0;
    for (const std::uint64_t word : words_) mixed = (std::rotl(mixed, 23) ^ word) * 0x9E3779B97F4A7C15;
    return mixed;
  }

 private:
  static std::size_t word_of(Fragment fragment) { return Words == 1 ? 0 : fragment / 64; }
  static std::uint64_t bit_of(Fragment fragment) { return std::uint64_t{1} << (fragment % 64); }

  std::array<std::uint64_t, Words> words_{};
};

/// The chart is compiled for each of these; nearly all sentences fit the first.
using SmallSet = FragmentSet<1>;
using MediumSet = FragmentSet<4>;
using LargeSet = FragmentSet<16>;

}  // namespace lingcp::dominance::detail
