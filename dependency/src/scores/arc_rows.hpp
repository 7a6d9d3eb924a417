#pragma once

#include <span>
#include <string>
#include <vector>

#include "scores/score_tables.hpp"

namespace lingcp::dependency::detail {

/// The rows of the score tables that the arcs of one sentence select. What depends on one word alone is
/// summed beforehand. Words count from 0, and the root's head is their number.
class ArcRows {
 public:
  struct Selection {
    RowKey key;
    std::uint32_t table;
    /// For a table that looks between the ends: at this word.
    std::uint32_t between;
  };

  /// Both must outlive this. There are at most 255 words.
  ArcRows(const ScoreTables& scores, std::span<const TaggedWord> words);

  /// Valid until the next call.
  std::span<const Selection> of(std::size_t dependent, std::size_t head);
  /// The row as a grammar spells it.
  [[nodiscard]] std::vector<std::string> values(std::size_t dependent, std::size_t head,
                                                Selection selection) const;

 private:
  /// What one attribute makes of the sentence.
  struct Values {
    /// By word; for an attribute of the pair, by the position in `names_of(kind)`.
    std::vector<std::uint64_t> hashes{};
    /// For each word: how many before it pass the test, or else the first word that has its value.
    std::vector<std::size_t> numbers{};
    /// For the current arc: the position of its name, or the words between with distinct values.
    std::size_t current = 0;
    std::vector<std::uint32_t> distinct{};
  };
  struct Keys {
    std::size_t attribute;
    /// As `Values::hashes`.
    std::vector<RowKey> keys;
  };
  struct Table {
    std::vector<RowKey> of_head;
    std::vector<RowKey> of_dependent;
    std::vector<Keys> of_pair{};
    std::optional<Keys> between{};
  };

  [[nodiscard]] Values values_of(const Attribute& attribute) const;
  [[nodiscard]] std::string value_at(const Attribute& attribute, std::size_t word) const;
  [[nodiscard]] std::size_t value_for(std::size_t attribute, std::size_t dependent, std::size_t head) const;
  void add_table(const Heading& heading);
  void look_at(std::size_t dependent, std::size_t head);

  const ScoreTables& scores_;
  std::span<const TaggedWord> words_;
  std::vector<Values> values_;
  std::vector<Table> tables_;
  std::vector<Selection> selected_;
};

}  // namespace lingcp::dependency::detail
