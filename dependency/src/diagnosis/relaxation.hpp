#pragma once

#include <memory>
#include <span>
#include <vector>

#include "diagnosis/checked_analysis.hpp"

namespace lingcp::dependency::detail {

/// One requirement of the grammar that is given up.
struct Relaxation {
  /// From the most sweeping to the least.
  enum class Kind {
    order,
    /// Any word may be the root.
    root,
    /// No word needs a dependent in the role `label`.
    required_slot,
    /// The edges with `label` ignore lemmas, or `feature`.
    lemma,
    feature,
  };
  Kind kind;
  FeatureId feature = FeatureId::category;
  EdgeLabel label{};

  /// Whether it gives up this literal on the edges with that label.
  [[nodiscard]] bool waives(const Condition& literal, EdgeLabel where) const;
  friend auto operator<=>(const Relaxation&, const Relaxation&) = default;
};

using Relaxations = std::span<const Relaxation>;

bool any_waives(Relaxations relaxations, const Condition& literal, EdgeLabel where);
bool gives_up_order(Relaxations relaxations);

/// Those that bear on the entries of the sentence, sorted.
std::vector<Relaxation> relaxations_for(const Sentence& sentence);

/// A sentence under a weaker grammar, with its own copies of the entries.
class RelaxedSentence {
 public:
  /// `original` must outlive this.
  RelaxedSentence(const Sentence& original, Relaxations relaxations);
  RelaxedSentence(const RelaxedSentence&) = delete;

  /// The search must not outlive this.
  [[nodiscard]] Solutions<Analysis> near_parses(SearchOptions options) const;
  /// With the original entries in place of the copies.
  [[nodiscard]] Analysis restored(Analysis near_parse) const;

 private:
  const Sentence& original_;
  AnalysisMode mode_;
  std::vector<std::vector<Entry>> entries_;
  std::shared_ptr<const Sentence> relaxed_;
};

}  // namespace lingcp::dependency::detail
