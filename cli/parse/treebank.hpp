#pragma once
// The answers that need annotated trees.

#include <mutex>

#include <lingcp/dependency/treebank.hpp>

#include "parse/request.hpp"

namespace lingcp::cli {

/// Returns whether the tree obeys the grammar. Throws like the other answers.
bool answer_with_violations(ItemOutput& output, const ParseRequest& request,
                            const dependency::Grammar& grammar, const SentenceItem& item);

/// The best trees against the annotated ones. Any thread may add to it.
class Evaluation {
 public:
  /// A sentence that gets no tree counts as wrong, even if this throws.
  void add(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
           const SentenceItem& item);
  [[nodiscard]] std::string summary(ParseFormat format) const;

 private:
  void count(const dependency::TaggedSentence& gold, const dependency::RankedTree* best);

  std::mutex mutex_;
  dependency::AttachmentScores scores_;
  std::size_t with_tree_ = 0;
  std::size_t proved_ = 0;
};

}  // namespace lingcp::cli
