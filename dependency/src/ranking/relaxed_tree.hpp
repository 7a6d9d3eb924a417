#pragma once
// The bound of the search: the best tree over the arcs that are left, whatever else it breaks.

#include <optional>
#include <vector>

#include <lingcp/cp/arborescence.hpp>
#include <lingcp/cp/ranking.hpp>

#include "parser/parse_variables.hpp"
#include "ranking/violation_finder.hpp"
#include "scores/score_matrix.hpp"

namespace lingcp::dependency::detail {

/// Whole numbers, so that equal sums are equal in any order. The largest in magnitude has about `bits` bits.
ArcTable<std::int64_t> in_fixed_point(const ScoreMatrix& scores, int bits);

class RelaxedTree {
 public:
  explicit RelaxedTree(std::size_t words) : weights_(words), roles_(words * (words + 1)) {}

  /// Of the roles of one pair of words, the heaviest counts.
  void offer(Node dependent, Node head, std::size_t role, std::int64_t weight) {
    if (weight <= weights_(dependent, head)) return;
    weights_(dependent, head) = weight;
    roles_[dependent * (weights_.nodes() + 1) + head] = static_cast<std::uint8_t>(role);
  }

  struct Best {
    TreeDomains tree;
    std::int64_t weight;
  };
  [[nodiscard]] std::optional<Best> best(cp::TreeShape shape) const;

  /// The open decisions that lead to `tree`. If it breaks a constraint, only those on the edges to blame: the
  /// search then settles that conflict once, and not again for each choice elsewhere.
  [[nodiscard]] std::vector<cp::Constraint> guesses(const Candidates& candidates, const TreeDomains& tree,
                                                    std::span<const TreeViolation> violations,
                                                    const TreeDomains& domains,
                                                    const TreeVariables& variables) const;

 private:
  [[nodiscard]] std::int64_t lead_of(Node word, Node head) const;
  [[nodiscard]] std::optional<Node> likeliest_filler(const TreeViolation& missing,
                                                     const TreeDomains& domains) const;

  cp::ArcWeights weights_;
  std::vector<std::uint8_t> roles_;
};

}  // namespace lingcp::dependency::detail
