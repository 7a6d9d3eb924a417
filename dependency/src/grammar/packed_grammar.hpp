#pragma once
// The grammar in the form that the parser's inner loop reads.

#include <cstdint>
#include <vector>

#include "grammar/compiled_grammar.hpp"
#include "grammar/packed_box.hpp"

namespace lingcp::dependency::detail {

/// A conjunction. Tests of values and plain agreement, which is most of a grammar, are masks.
struct PackedCondition {
  struct Literal {
    Test test;
    bool holds;
  };

  PackedBox head;
  PackedBox dependent;
  /// The bits of the features on which the two need not agree.
  PackedBox independent;
  std::vector<Literal> literals;
  /// At least one of each list holds.
  std::vector<std::vector<PackedCondition>> choices;
  /// The features that `literals` and `choices` look at.
  std::vector<FeatureId> open_features;

  [[nodiscard]] bool is_only_masks() const { return literals.empty() && choices.empty(); }
};

struct PackedGrammar {
  std::vector<FeatureBits> features;
  PackedBox anything;
  PackedBox guards;
  std::size_t words_in_use = 0;
  /// By the value of `fills` or `lands`, which each also demands of its dependent. The root is a dependent
  /// here.
  std::vector<PackedCondition> roles;
  std::vector<PackedCondition> fields;
  std::vector<PackedCondition> restrictions;

  [[nodiscard]] const FeatureBits& operator[](FeatureId feature) const { return features[index_of(feature)]; }
  [[nodiscard]] PackedBox packed(const Box& box) const;

  /// The guards of the features in that word of a box that have no value. Adding all ones to a run carries
  /// into its guard unless it is zero.
  [[nodiscard]] std::uint64_t empty_runs(std::size_t word, std::uint64_t bits) const {
    return ~(bits + anything.words[word]) & guards.words[word];
  }
  /// True if each feature has a value left.
  [[nodiscard]] bool is_possible(const PackedBox& box) const {
    std::uint64_t empty = 0;
    for (std::size_t word = 0; word < words_in_use; ++word) empty |= empty_runs(word, box.words[word]);
    return empty == 0;
  }
};

}  // namespace lingcp::dependency::detail
