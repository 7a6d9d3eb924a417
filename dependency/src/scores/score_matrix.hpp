#pragma once

#include <span>
#include <vector>

#include <lingcp/dependency/best_trees.hpp>

#include "parser/sentence.hpp"
#include "scores/arc_rows.hpp"

namespace lingcp::dependency::detail {

/// A number for each dependent, head and value of `fills`. The root's head is the number of words.
template <class Number>
class ArcTable {
 public:
  ArcTable(std::size_t words, std::size_t roles)
      : words_(words), roles_(roles), cells_(words * (words + 1) * roles) {}

  [[nodiscard]] std::size_t words() const { return words_; }
  [[nodiscard]] std::size_t roles() const { return roles_; }
  std::span<Number> operator()(Node dependent, Node head) {
    return {&cells_[(dependent * (words_ + 1) + head) * roles_], roles_};
  }
  std::span<const Number> operator()(Node dependent, Node head) const {
    return {&cells_[(dependent * (words_ + 1) + head) * roles_], roles_};
  }
  [[nodiscard]] const std::vector<Number>& cells() const { return cells_; }

  /// Only the root's arc has the root's role.
  void for_each_arc(const auto& visit) const {
    for (Node dependent = 0; dependent < words_; ++dependent) {
      visit(dependent, words_, std::size_t{root_value});
      for (Node head = 0; head < words_; ++head) {
        for (std::size_t role = 1; role < roles_ && head != dependent; ++role) visit(dependent, head, role);
      }
    }
  }

 private:
  std::size_t words_;
  std::size_t roles_;
  std::vector<Number> cells_;
};

using ScoreMatrix = ArcTable<double>;

/// By the user's scores, or else by the grammar's.
ScoreMatrix scores_of(const Sentence& sentence, const ArcScores& own_scores);

/// Sets the score of each role to the sum of its weights in the rows.
void sum_weights(const Rows& rows, std::span<const ArcRows::Selection> selections, std::span<double> by_role);

}  // namespace lingcp::dependency::detail
