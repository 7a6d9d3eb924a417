#pragma once

#include <optional>

#include "parser/engine/parse_state.hpp"

namespace lingcp::dependency::detail {

/// The values that the two ends of an edge can have.
struct EdgeBoxes {
  PackedBox head;
  PackedBox dependent;

  /// False if no values are left.
  bool narrow(const PackedBox& of_head, const PackedBox& of_dependent, const PackedBox& independent,
              const PackedGrammar& grammar) {
    // One pass with one test at the end: this is the parser's innermost loop.
    std::uint64_t empty_runs = 0;
    for (std::size_t word = 0; word < grammar.words_in_use; ++word) {
      const std::uint64_t left = head.words[word] & of_head.words[word];
      const std::uint64_t right = dependent.words[word] & of_dependent.words[word];
      head.words[word] = left & (right | independent.words[word]);
      dependent.words[word] = right & (left | independent.words[word]);
      empty_runs |=
          grammar.empty_runs(word, head.words[word]) | grammar.empty_runs(word, dependent.words[word]);
    }
    return empty_runs == 0;
  }
};

/// The paper's Γρ for one link, as far as it is more than masks. It errs towards "possible" until the trees
/// are settled and the features in question have one value each.
class EdgeTest {
 public:
  EdgeTest(const Candidates& candidates, const ParseState& state, Layer layer, const Candidate& head,
           const Candidate& dependent)
      : candidates_(candidates), state_(state), layer_(layer), head_(head), dependent_(dependent) {}

  /// Keeps the values under which the condition may hold (constructive disjunction); false if there are none.
  bool narrow(const PackedCondition& condition, EdgeBoxes& boxes) const;
  /// True if no choice among the values that are left can still break it, given that masks have been applied.
  [[nodiscard]] bool is_settled(const PackedCondition& condition, const EdgeBoxes& boxes) const;

 private:
  struct Extent {
    NodeSet certain;
    NodeSet possible;
  };

  bool narrow_choice(const std::vector<PackedCondition>& alternatives, EdgeBoxes& boxes) const;
  bool narrow_agreement(const Agree& agree, bool holds, EdgeBoxes& boxes) const;
  [[nodiscard]] bool may(const HasLemma& test, bool holds) const;
  [[nodiscard]] bool may(const HasDaughter& test, bool holds) const;
  [[nodiscard]] bool may(const Contiguous& test, bool holds) const;
  [[nodiscard]] bool may(const Placed& test, bool holds) const;
  [[nodiscard]] Extent extent_of(Span span) const;
  [[nodiscard]] const Candidate& at(End end) const { return end == End::head ? head_ : dependent_; }

  const Candidates& candidates_;
  const ParseState& state_;
  Layer layer_;
  const Candidate& head_;
  const Candidate& dependent_;
};

}  // namespace lingcp::dependency::detail
