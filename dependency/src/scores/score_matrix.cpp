#include "scores/score_matrix.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

namespace lingcp::dependency::detail {
namespace {

/// Plain text has its forms, and the lemmas on which all entries of a form agree.
std::vector<TaggedWord> tokens_of_plain_text(const Sentence& sentence) {
  std::vector<TaggedWord> tokens;
  for (const LookedUpWord& word : sentence.words) {
    const std::string& lemma = word.entries.front()->lemma;
    const bool is_settled =
        std::ranges::all_of(word.entries, [&](const Entry* entry) { return entry->lemma == lemma; });
    tokens.push_back({word.form, is_settled ? lemma : ""});
  }
  return tokens;
}

}  // namespace

void sum_weights(const Rows& rows, std::span<const ArcRows::Selection> selections,
                 std::span<double> by_role) {
  for (const ArcRows::Selection& selection : selections) rows.prefetch(selection.key);
  std::array<double, Weight::any_role + 1> sums{};
  for (const ArcRows::Selection& selection : selections) {
    for (const Weight& weight : rows[selection.key]) sums[weight.role] += weight.value;
  }
  for (std::size_t role = 0; role < by_role.size(); ++role)
    by_role[role] = sums[role] + sums[Weight::any_role];
}

ScoreMatrix scores_of(const Sentence& sentence, const ArcScores& own_scores) {
  const std::vector<std::string>& roles = sentence.grammar->role_names();
  const std::size_t top = sentence.words.size();
  ScoreMatrix scores(top, roles.size());
  if (own_scores) {
    scores.for_each_arc([&](Node dependent, Node head, std::size_t role) {
      const double score = own_scores({sentence.words[dependent].token + 1,
                                       head == top ? 0 : sentence.words[head].token + 1, roles[role]});
      if (std::isnan(score) || score > most_score || (score < -most_score && std::isfinite(score)))
        throw std::invalid_argument(
            "the score of an arc must be minus infinity, or between -1e100 and 1e100");
      scores(dependent, head)[role] = score;
    });
    return scores;
  }
  const std::vector<TaggedWord> tokens =
      sentence.tokens.empty() ? tokens_of_plain_text(sentence) : sentence.tokens;
  ArcRows arcs(sentence.grammar->scores, tokens);
  for (Node dependent = 0; dependent < top; ++dependent) {
    for (Node head = 0; head <= top; ++head) {
      if (head == dependent) continue;
      sum_weights(
          sentence.grammar->scores.rows,
          arcs.of(sentence.words[dependent].token, head == top ? tokens.size() : sentence.words[head].token),
          scores(dependent, head));
    }
  }
  return scores;
}

}  // namespace lingcp::dependency::detail
