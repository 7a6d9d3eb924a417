#pragma once
// What a grammar makes of a sentence, short of its parses.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <lingcp/dependency/grammar.hpp>

namespace lingcp::dependency {

/// Requirements that conflict. Without them the sentence would have a parse.
struct Explanation {
  /// For people; the wording may change.
  std::string message;
  /// For a fault of order: a parse of the same words in a close grammatical order.
  std::optional<Tree> reordered{};
};

/// Why there is no parse: up to three alternative explanations, the likeliest first, or one that says that
/// none was found. Empty if there is a parse. The work is bounded even if `options` sets no limit.
std::vector<Explanation> explain(const Problem& problem, SearchOptions options = {});

/// What propagation leaves possible for one word. Every parse is within this, but not all of it need be in
/// one.
struct WordDomain {
  struct Edge {
    /// As in `Word`.
    std::size_t head = 0;
    std::string role;
  };

  std::string form;
  std::vector<Edge> edges;
  /// How many lexical entries the form has, and how many of them are left.
  std::size_t entries = 0;
  std::size_t entries_left = 0;
  /// The category is among these. A feature that may have any value is left out.
  std::vector<FeatureValues> features;
};

/// Propagates without any search. Nothing if that refutes the sentence.
std::optional<std::vector<WordDomain>> propagate(const Problem& problem);

/// A line for each word.
std::string to_text(const std::vector<WordDomain>& words);

}  // namespace lingcp::dependency
