#pragma once

#include <memory>

#include <lingcp/cp/ranking.hpp>

#include "scores/score_matrix.hpp"

namespace lingcp::dependency::detail {

/// A sentence with its scores, as a problem for libcp's best-first search.
class TreeRanking {
 public:
  virtual ~TreeRanking() = default;
  [[nodiscard]] virtual const cp::Model& model() const = 0;
  [[nodiscard]] virtual std::optional<cp::Estimate> estimate(const cp::Store& store) const = 0;
  /// With the violations, but with no score.
  [[nodiscard]] virtual RankedTree tree_in(const cp::Solution& solution) const = 0;
};

std::unique_ptr<TreeRanking> ranking_of_parses(std::shared_ptr<const Sentence> sentence,
                                               const ScoreMatrix& scores);
/// For `Constraints::soft`, the sentence must have no parse.
std::unique_ptr<TreeRanking> ranking_of_all_trees(std::shared_ptr<const Sentence> sentence,
                                                  const ScoreMatrix& scores, Constraints constraints);

}  // namespace lingcp::dependency::detail
