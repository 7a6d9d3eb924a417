#pragma once
// What a sentence offers the parser before anything is ruled out. It does not change during the search.

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <lingcp/cp/bit_set.hpp>

#include "grammar/packed_grammar.hpp"
#include "parser/analysis.hpp"

namespace lingcp::dependency::detail {

using NodeSet = cp::SmallDomain;

/// The two trees over the words: Duchier and Debusmann's ID and LP trees.
enum class Layer : std::uint8_t { syntax, topology };

/// The feature that holds the label of a word's incoming edge.
constexpr FeatureId label_feature(Layer layer) {
  return layer == Layer::syntax ? FeatureId::fills : FeatureId::lands;
}

/// A slot of one entry, with all that it and its role or field demand.
struct Opening {
  /// A value of the layer's label feature.
  std::size_t label;
  std::size_t least;
  std::size_t most;
  PackedBox head;
  PackedBox dependent;
  PackedBox independent;
  /// Those of its conditions that are more than masks.
  std::vector<const PackedCondition*> others;
};

/// An entry of one word. The last belongs to a node after all words, from which the root hangs.
struct Candidate {
  Node word;
  const Entry* entry;
  /// For each layer, a range of `Candidates::openings`.
  std::array<std::pair<std::uint32_t, std::uint32_t>, 2> openings;
};

struct Candidates {
  /// Throws `std::length_error` if a word has more entries than a variable has values.
  Candidates(std::shared_ptr<const Sentence> source, AnalysisMode mode);

  [[nodiscard]] bool is_topological() const { return sentence->grammar->order == WordOrder::topological; }
  [[nodiscard]] const Candidate& operator[](std::size_t candidate) const { return all[candidate]; }

  std::shared_ptr<const Sentence> sentence;
  const PackedGrammar& grammar;
  bool respects_order;
  /// The number of words, and so the node above the root.
  Node top;
  /// Word by word; those of word w start at `first[w]`.
  std::vector<Candidate> all;
  std::vector<std::uint32_t> first;
  std::vector<Opening> openings;
};

}  // namespace lingcp::dependency::detail
