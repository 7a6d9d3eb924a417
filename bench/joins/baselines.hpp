#pragma once
// Other ways to answer joins. Each has `joinable`, `join` and `memory_bytes`, like `CodeTable`.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>
#include <vector>

#include <lingcp/latcode/code_table.hpp>
#include <lingcp/latcode/encoding.hpp>

namespace lingcp::bench {

using latcode::index_of;
using latcode::type_at;
using latcode::TypeId;
using Join = std::optional<TypeId>;

inline constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;

/// An entry for each ordered pair.
template <class Entry>
class FullTable {
 public:
  explicit FullTable(const latcode::CodeTable& source) : size_(source.size()), entries_(size_ * size_) {
    if (size_ >= fail) throw std::length_error("too many types for the full table");
    for (std::size_t left = 0; left < size_; ++left) {
      for (std::size_t right = 0; right < size_; ++right) {
        const Join join = source.join(type_at(left), type_at(right));
        entries_[left * size_ + right] = join ? static_cast<Entry>(*join) : fail;
      }
    }
  }

  [[nodiscard]] bool joinable(TypeId left, TypeId right) const { return at(left, right) != fail; }
  [[nodiscard]] Join join(TypeId left, TypeId right) const {
    return joinable(left, right) ? Join(type_at(at(left, right))) : std::nullopt;
  }
  [[nodiscard]] std::size_t memory_bytes() const { return entries_.size() * sizeof(Entry); }

 private:
  static constexpr Entry fail = std::numeric_limits<Entry>::max();

  [[nodiscard]] Entry at(TypeId left, TypeId right) const {
    return entries_[index_of(left) * size_ + index_of(right)];
  }

  std::size_t size_;
  std::vector<Entry> entries_;
};

/// The paper's scheme as it stands: whole vectors in each module, and a table for the tree of module roots
/// and the types outside them. A join is found by the hash of the intersection.
class PlainVectors {
 public:
  PlainVectors(const latcode::Hierarchy& hierarchy, const latcode::Encoding& encoding)
      : places_(hierarchy.size()), by_code_(std::bit_ceil(2 * hierarchy.size()), none) {
    std::vector<TypeId> tree;
    for (const auto& module : encoding.modules) {
      for (std::size_t member = 0; member < module.types.size(); ++member)
        add_code(module, member, tree.size());
      tree.push_back(module.root());
    }
    for (std::size_t type = 0; type < places_.size(); ++type) {
      if (places_[type].words > 0) continue;
      places_[type].node = static_cast<std::uint32_t>(tree.size());
      tree.push_back(type_at(type));
    }
    nodes_ = tree.size();
    for (const TypeId left : tree) {
      for (const TypeId right : tree) tree_joinable_.push_back(hierarchy.join(left, right) ? 1 : 0);
    }
  }

  [[nodiscard]] bool joinable(TypeId left, TypeId right) const {
    const Place& one = places_[index_of(left)];
    const Place& other = places_[index_of(right)];
    if (one.node != other.node || one.words == 0) return tree_joinable_[one.node * nodes_ + other.node] != 0;
    std::uint64_t ones = 0;
    for (std::size_t word = 0; word < one.words; ++word)
      ones += static_cast<std::uint64_t>(std::popcount(shared(one, other, word)));
    return ones > one.lambda;
  }

  [[nodiscard]] Join join(TypeId left, TypeId right) const {
    if (!joinable(left, right)) return std::nullopt;
    const Place& one = places_[index_of(left)];
    const Place& other = places_[index_of(right)];
    if (one.node != other.node || one.words == 0) return std::max(left, right);
    return by_code_[slot_of(one, other)];
  }

  [[nodiscard]] std::size_t memory_bytes() const {
    return std::span(words_).size_bytes() + std::span(places_).size_bytes() +
           std::span(by_code_).size_bytes() + tree_joinable_.size();
  }

 private:
  static constexpr TypeId none{UINT32_MAX};

  struct Place {
    std::uint32_t node = 0, start = 0, words = 0, lambda = 0;
  };

  void add_code(const latcode::ModuleEncoding& module, std::size_t member, std::size_t node) {
    Place& place = places_[index_of(module.types[member])];
    place = {static_cast<std::uint32_t>(node), static_cast<std::uint32_t>(words_.size()),
             static_cast<std::uint32_t>((module.bits + 63) / 64), module.lambda};
    words_.resize(words_.size() + place.words);
    for (const std::uint32_t bit : module.codes[member])
      words_[place.start + bit / 64] |= std::uint64_t{1} << bit % 64;
    by_code_[slot_of(place, place)] = module.types[member];
  }

  [[nodiscard]] std::uint64_t shared(const Place& one, const Place& other, std::size_t word) const {
    return words_[one.start + word] & words_[other.start + word];
  }

  [[nodiscard]] bool is_intersection(const Place& candidate, const Place& one, const Place& other) const {
    if (candidate.node != one.node) return false;
    std::uint64_t difference = 0;
    for (std::size_t word = 0; word < one.words; ++word)
      difference |= words_[candidate.start + word] ^ shared(one, other, word);
    return difference == 0;
  }

  [[nodiscard]] std::size_t slot_of(const Place& one, const Place& other) const {
    std::uint64_t hash = one.node;
    for (std::size_t word = 0; word < one.words; ++word) {
      const std::uint64_t mixed = (shared(one, other, word) + word * golden_ratio) * golden_ratio;
      hash += (mixed ^ mixed >> 32) * golden_ratio;
    }
    for (std::size_t probe = hash >> 32;; ++probe) {
      const std::size_t slot = probe & (by_code_.size() - 1);
      if (by_code_[slot] == none || is_intersection(places_[index_of(by_code_[slot])], one, other))
        return slot;
    }
  }

  std::vector<Place> places_;
  std::vector<std::uint64_t> words_;
  std::vector<TypeId> by_code_;
  std::size_t nodes_ = 0;
  std::vector<std::uint8_t> tree_joinable_;
};

/// Asks the vectors once for each pair. It has room for all the queries of the benchmark.
class HashCache {
 public:
  explicit HashCache(const PlainVectors& vectors) : vectors_(vectors) {}

  [[nodiscard]] bool joinable(TypeId left, TypeId right) { return join(left, right).has_value(); }
  [[nodiscard]] Join join(TypeId left, TypeId right) {
    const std::uint64_t pair = index_of(std::min(left, right)) << 32 | index_of(std::max(left, right));
    for (std::size_t probe = pair * golden_ratio >> (64 - slot_bits);; ++probe) {
      Slot& slot = slots_[probe % (std::size_t{1} << slot_bits)];
      if (slot.pair == unused) slot = {pair, vectors_.join(left, right)};
      if (slot.pair == pair) return slot.join;
    }
  }
  [[nodiscard]] std::size_t memory_bytes() const {
    return std::span(slots_).size_bytes() + vectors_.memory_bytes();
  }

 private:
  static constexpr unsigned slot_bits = 22;
  static constexpr std::uint64_t unused = UINT64_MAX;

  struct Slot {
    std::uint64_t pair = unused;
    Join join;
  };

  const PlainVectors& vectors_;
  std::vector<Slot> slots_ = std::vector<Slot>(std::size_t{1} << slot_bits);
};

}  // namespace lingcp::bench
