#pragma once
// Work with annotated trees: checking them, measuring a parser against them, and making a grammar of them.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <lingcp/dependency/best_trees.hpp>
#include <lingcp/dependency/conllu.hpp>

namespace lingcp::dependency {

/// The constraints that the annotated tree breaks; none if it is a parse. Throws `textio::Error` as
/// `Grammar::problem` does, if a HEAD or DEPREL is missing, or if a limit stops the search.
std::vector<Violation> check(const Grammar& grammar, const TaggedSentence& sentence,
                             SearchOptions options = {});

/// Counts over all words, punctuation included.
struct AttachmentScores {
  std::size_t sentences = 0;
  std::size_t words = 0;
  std::size_t right_heads = 0;
  /// Both the head and the whole DEPREL.
  std::size_t right_arcs = 0;
  /// The same without subtypes, so that `nsubj` is right for `nsubj:pass`, as in the CoNLL 2018 shared task.
  std::size_t right_universal_arcs = 0;

  /// Without a tree, every word is wrong. Throws `textio::Error` if a HEAD or DEPREL of `gold` is missing.
  void add(const TaggedSentence& gold, const Tree* tree);
};

struct InductionOptions {
  /// The share of the trees that it speaks of that a rule may exclude, and still become a constraint.
  double tolerance = 0.01;
  /// How often an arc must occur to be allowed. The default is 1 below 10,000 words, and one more for each
  /// power of ten, as far as the tolerance allows.
  std::optional<std::size_t> least_count;
  /// Passes over the treebank to learn the scores. With none, the grammar has only constraints.
  unsigned epochs = 8;
  std::uint64_t seed = 0;
  /// Told of each sentence that is left out because it is unreadable or no tree.
  std::function<void(const textio::Diagnostic&)> on_diagnostic;
  /// Called with the share of the work that is done.
  std::function<void(double)> on_progress;
};

/// The text of a grammar. Throws `textio::Error` if no sentence has a tree.
std::string induce(std::span<const TaggedSentence> treebank, const InductionOptions& options = {});

}  // namespace lingcp::dependency
