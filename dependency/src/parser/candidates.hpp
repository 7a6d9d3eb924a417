#pragma once
// What a sentence offers the parser before anything is ruled out: its words' entries, and their valency
// slots.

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

/// An entry of one word. The last belongs to a node after all words, from which the root hangs, and has no
/// entry.
struct Candidate {
  Node word;
  const Entry* entry;
};

/// A slot of one candidate, for a role or for a field.
struct ValencySlot {
  /// The candidate, and its word.
  std::uint32_t candidate;
  std::uint8_t head;
  /// A value of the layer's label feature.
  std::uint8_t label;
  /// All that the slot and its label demand, as a position in `LayerSlots::relations`. Where the order of
  /// fields counts, this is for a word before its host, and the next is for one after.
  std::uint32_t relation;
  const Slot* declared;
};

struct LayerSlots {
  /// Candidate by candidate; those of candidate c start at `first[c]`.
  std::vector<ValencySlot> all;
  std::vector<std::uint32_t> first;
  std::vector<cp::Relation> relations;

  [[nodiscard]] const ValencySlot& operator[](std::size_t slot) const { return all[slot]; }
  [[nodiscard]] std::span<const ValencySlot> of(std::size_t candidate) const {
    return {all.data() + first[candidate], first[candidate + 1] - first[candidate]};
  }
};

struct Candidates {
  /// Throws `std::length_error` if a word has more entries than a variable has values.
  Candidates(std::shared_ptr<const Sentence> source, AnalysisMode mode);

  [[nodiscard]] bool is_topological() const { return sentence->grammar->order == WordOrder::topological; }
  [[nodiscard]] const Candidate& operator[](std::size_t candidate) const { return all[candidate]; }
  [[nodiscard]] const LayerSlots& slots(Layer layer) const { return layers[index_of(layer)]; }
  /// The values that its entry allows.
  [[nodiscard]] cp::RecordDomain values_of(std::size_t candidate) const;

  std::shared_ptr<const Sentence> sentence;
  const PackedGrammar& grammar;
  bool respects_order;
  /// The number of words, and so the node above the root.
  Node top;
  /// Word by word; those of word w start at `first[w]`.
  std::vector<Candidate> all;
  std::vector<std::uint32_t> first;
  /// The topology has no slots unless the order is topological.
  std::array<LayerSlots, 2> layers;
};

}  // namespace lingcp::dependency::detail
