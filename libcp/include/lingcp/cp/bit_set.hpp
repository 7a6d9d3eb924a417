#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace lingcp::cp {

/// A set of the numbers below `capacity`, for the inner loops of propagators. Unlike `std::bitset`, it can
/// list its elements. Nothing checks that a number is in range.
template <std::size_t Words>
class BitSet {
 public:
  static constexpr std::size_t capacity = 64 * Words;

  static BitSet of(std::size_t element) {
    BitSet set;
    set.insert(element);
    return set;
  }
  /// Those of `min`..`max` that fit.
  static BitSet range(int min, int max) {
    BitSet set;
    for (std::size_t word = 0; word < Words; ++word) {
      const int low = std::max(min - 64 * static_cast<int>(word), 0);
      const int high = std::min(max - 64 * static_cast<int>(word), 63);
      set.words_[word] = low > high ? 0 : (~std::uint64_t{0} << low) & (~std::uint64_t{0} >> (63 - high));
    }
    return set;
  }
  /// 0..count-1
  static BitSet first(std::size_t count) { return range(0, static_cast<int>(count) - 1); }
  static BitSet from_word(std::uint64_t elements_below_64) {
    BitSet set;
    set.words_[0] = elements_below_64;
    return set;
  }
  /// From `Words` bit masks, the lowest elements first.
  static BitSet from_words(const std::uint64_t* words) {
    BitSet set;
    std::copy_n(words, Words, set.words_.begin());
    return set;
  }
  /// Drops the elements that do not fit.
  template <std::size_t OtherWords>
  static BitSet from(const BitSet<OtherWords>& other) {
    BitSet set;
    for (std::size_t word = 0; word < std::min(Words, OtherWords); ++word)
      set.words_[word] = other.word(word);
    return set;
  }

  void insert(std::size_t element) { words_[word_of(element)] |= bit_of(element); }
  void erase(std::size_t element) { words_[word_of(element)] &= ~bit_of(element); }
  [[nodiscard]] bool contains(std::size_t element) const {
    return (words_[word_of(element)] & bit_of(element)) != 0;
  }
  /// The elements from 64 × `index` on, as a bit mask.
  [[nodiscard]] std::uint64_t word(std::size_t index) const { return words_[index]; }

  [[nodiscard]] bool empty() const { return !meets(*this); }
  [[nodiscard]] bool meets(const BitSet& other) const {
    std::uint64_t common = 0;
    for (std::size_t word = 0; word < Words; ++word) common |= words_[word] & other.words_[word];
    return common != 0;
  }
  [[nodiscard]] std::uint32_t size() const {
    int count = 0;
    for (const std::uint64_t word : words_) count += word == 0 ? 0 : std::popcount(word);
    return static_cast<std::uint32_t>(count);
  }
  [[nodiscard]] bool is_singleton() const {
    std::uint64_t beyond_first = 0;
    int used_words = 0;
    for (const std::uint64_t word : words_) {
      beyond_first |= word & (word - 1);
      used_words += word != 0 ? 1 : 0;
    }
    return used_words == 1 && beyond_first == 0;
  }

  /// These three need a set that is not empty.
  [[nodiscard]] std::uint32_t front() const {
    std::size_t word = 0;
    while (word + 1 < Words && words_[word] == 0) ++word;
    return static_cast<std::uint32_t>(64 * word) + static_cast<std::uint32_t>(std::countr_zero(words_[word]));
  }
  [[nodiscard]] std::uint32_t back() const {
    std::size_t word = Words - 1;
    while (word > 0 && words_[word] == 0) --word;
    return static_cast<std::uint32_t>(64 * word + 63) -
           static_cast<std::uint32_t>(std::countl_zero(words_[word]));
  }
  std::uint32_t pop_front() {
    const std::uint32_t element = front();
    words_[word_of(element)] &= words_[word_of(element)] - 1;
    return element;
  }

  /// Lists the elements in ascending order. The set must outlive it.
  class Iterator {
   public:
    explicit Iterator(const BitSet& set) : set_(&set), rest_(set.words_[0]) { skip_empty_words(); }
    std::size_t operator*() const { return 64 * word_ + static_cast<std::size_t>(std::countr_zero(rest_)); }
    void operator++() {
      rest_ &= rest_ - 1;
      skip_empty_words();
    }
    bool operator==(std::nullptr_t /*end*/) const { return rest_ == 0; }

   private:
    void skip_empty_words() {
      while (rest_ == 0 && word_ + 1 < Words) rest_ = set_->words_[++word_];
    }
    const BitSet* set_;
    std::size_t word_ = 0;
    std::uint64_t rest_;
  };
  [[nodiscard]] Iterator begin() const { return Iterator(*this); }
  [[nodiscard]] std::nullptr_t end() const { return nullptr; }

  [[nodiscard]] BitSet without(std::size_t element) const {
    BitSet rest = *this;
    rest.erase(element);
    return rest;
  }
  BitSet& operator|=(const BitSet& other) {
    for (std::size_t word = 0; word < Words; ++word) words_[word] |= other.words_[word];
    return *this;
  }
  BitSet& operator&=(const BitSet& other) {
    for (std::size_t word = 0; word < Words; ++word) words_[word] &= other.words_[word];
    return *this;
  }
  friend BitSet operator|(BitSet left, const BitSet& right) { return left |= right; }
  friend BitSet operator&(BitSet left, const BitSet& right) { return left &= right; }
  friend BitSet operator-(BitSet left, const BitSet& right) {
    for (std::size_t word = 0; word < Words; ++word) left.words_[word] &= ~right.words_[word];
    return left;
  }
  bool operator==(const BitSet& other) const {
    std::uint64_t difference = 0;
    for (std::size_t word = 0; word < Words; ++word) difference |= words_[word] ^ other.words_[word];
    return difference == 0;
  }

  /// The high bits are the best mixed.
  [[nodiscard]] std::size_t hash() const {
    std::uint64_t mixed = 0;
    for (const std::uint64_t word : words_) mixed = (std::rotl(mixed, 23) ^ word) * 0x9E3779B97F4A7C15;
    return mixed;
  }

 private:
  static std::size_t word_of(std::size_t element) { return Words == 1 ? 0 : element / 64; }
  static std::uint64_t bit_of(std::size_t element) { return std::uint64_t{1} << (element % 64); }

  std::array<std::uint64_t, Words> words_{};
};

/// A domain of values from 0 to 255.
using SmallDomain = BitSet<4>;

}  // namespace lingcp::cp
