#pragma once
// The `score` statements of a grammar. A table looks at some attributes of an arc, and has a row of weights
// for some of their values.

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "tagged/tags.hpp"

namespace lingcp::dependency::detail {

struct Attribute {
  enum class Kind {
    /// A column of one word.
    of_head,
    of_dependent,
    /// A column of the words between the two. Each distinct value counts once.
    between,
    /// How many words between them pass `test`.
    count,
    /// How many have the same `column` as one end.
    like_head,
    like_dependent,
    side,
    distance,
  };
  /// To the nearest word on that side which passes the test.
  struct Step {
    bool is_forwards;
    TagTest test;

    bool operator==(const Step&) const = default;
  };

  Kind kind = Kind::side;
  Column column{};
  /// From the head or the dependent to the word that is meant.
  std::vector<Step> steps{};
  TagTest test{};

  bool operator==(const Attribute&) const = default;
};

/// A row is known by the sum of the keys of its values. Two rows collide with a chance of 2^-64.
using RowKey = std::uint64_t;
std::uint64_t hash_of_value(std::string_view value);
RowKey key_of_value(std::size_t table, std::size_t position, std::uint64_t hash);

/// In magnitude, so that no sum overflows.
inline constexpr double most_score = 1e100;

struct Weight {
  static constexpr std::uint32_t any_role = 63;
  /// A value of `fills`.
  std::uint32_t role;
  double value;
};

/// An open hash table, since scoring a sentence is little but looking up rows.
class Rows {
 public:
  /// Adds to the weight, which starts at 0.
  void add(RowKey key, Weight weight);
  [[nodiscard]] std::span<const Weight> operator[](RowKey key) const {
    const Row& row = rows_[slot_of(key)];
    return {weights.data() + row.first, row.count};
  }
  void prefetch(RowKey key) const { __builtin_prefetch(&rows_[key & (rows_.size() - 1)]); }

  /// With gaps, where a row has moved to grow.
  std::vector<Weight> weights;

 private:
  struct Row {
    RowKey key = 0;
    std::uint32_t first = 0;
    std::uint32_t count = 0;
  };

  [[nodiscard]] std::size_t slot_of(RowKey key) const {
    std::size_t slot = key & (rows_.size() - 1);
    while (rows_[slot].key != key && rows_[slot].count > 0) slot = (slot + 1) & (rows_.size() - 1);
    return slot;
  }

  std::vector<Row> rows_{4};
  std::size_t size_ = 0;
};

/// Positions in `ScoreTables::attributes`.
using Heading = std::vector<std::size_t>;

struct ScoreTables {
  /// Each once, since many tables share them.
  std::vector<Attribute> attributes;
  std::vector<Heading> headings;
  Rows rows;
};

}  // namespace lingcp::dependency::detail
