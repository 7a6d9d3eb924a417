// The bound of the search for the best parses is the heaviest tree over the arcs that are left. If that tree
// obeys the grammar, its edges are the guesses, and the search confirms it in one step. If not, the guesses
// are only the edges to blame for its first violation, so the next nodes each give up one of those.

#include "ranking/relaxed_tree.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace lingcp::dependency::detail {
namespace {

/// The roles that the condition on a role asks a word to have, or not to have.
std::uint64_t roles_mentioned(const Condition& condition) {
  std::uint64_t roles = 0;
  for (const Condition* part : conjuncts_of(condition)) {
    const auto* const has =
        part->kind == Condition::Kind::any_of ? nullptr : std::get_if<HasDaughter>(&part->test);
    if (has != nullptr) roles |= std::uint64_t{1} << value_of(has->role);
  }
  return roles;
}

/// The word, and its sisters in the roles that have a say.
std::vector<Node> words_to_blame(const TreeViolation& violation, const CompiledGrammar& grammar,
                                 const TreeDomains& tree) {
  std::uint64_t roles = violation.kind == TreeViolation::Kind::surplus ? tree.roles[violation.word] : 0;
  if (violation.kind == TreeViolation::Kind::condition)
    roles = roles_mentioned(condition_on({FeatureId::fills, violation.slot->label}, grammar));
  std::vector<Node> words;
  for (Node word = 0; word < tree.heads.size(); ++word) {
    if (word == violation.word ||
        (tree.heads[word] == tree.heads[violation.word] && (tree.roles[word] & roles) != 0))
      words.push_back(word);
  }
  return words;
}

/// All the words that depend on the head of the violation, and that head.
std::vector<Node> family_of(const TreeViolation& violation, const Candidates& candidates,
                            const TreeDomains& tree) {
  const Node head = candidates[violation.candidate].word;
  std::vector<Node> words;
  for (Node word = 0; word < tree.heads.size(); ++word) {
    if (word == head || tree.heads[word].contains(head)) words.push_back(word);
  }
  return words;
}

}  // namespace

ArcTable<std::int64_t> in_fixed_point(const ScoreMatrix& scores, int bits) {
  double largest = 1e-100;
  for (const double score : scores.cells())
    largest = std::isinf(score) ? largest : std::max(largest, std::abs(score));
  const double scale = std::ldexp(1.0, bits - 1 - std::ilogb(largest));
  ArcTable<std::int64_t> weights(scores.words(), scores.roles());
  scores.for_each_arc([&](Node dependent, Node head, std::size_t role) {
    const double score = scores(dependent, head)[role];
    weights(dependent, head)[role] =
        std::isinf(score) ? cp::ArcWeights::no_arc : static_cast<std::int64_t>(score * scale);
  });
  return weights;
}

std::optional<RelaxedTree::Best> RelaxedTree::best(cp::TreeShape shape) const {
  const auto found = cp::best_arborescence(weights_, shape);
  if (!found) return std::nullopt;
  Best best{{}, found->weight};
  for (Node word = 0; word < weights_.nodes(); ++word) {
    best.tree.heads.push_back(NodeSet::of(found->heads[word]));
    best.tree.roles.push_back(std::uint64_t{1} << roles_[word * (weights_.nodes() + 1) + found->heads[word]]);
  }
  return best;
}

/// Over the word's next best head.
std::int64_t RelaxedTree::lead_of(Node word, Node head) const {
  std::int64_t rival = -2 * cp::ArcWeights::max_weight;
  for (Node other = 0; other <= weights_.nodes(); ++other)
    rival = other == head ? rival : std::max(rival, weights_(word, other));
  return weights_(word, head) - rival;
}

std::optional<Node> RelaxedTree::likeliest_filler(const TreeViolation& missing,
                                                  const TreeDomains& domains) const {
  std::optional<Node> best;
  for (Node word = 0; word < weights_.nodes(); ++word) {
    if (domains.is_decided(word) || !domains.heads[word].contains(missing.word) ||
        (domains.roles[word] >> missing.slot->label & 1U) == 0)
      continue;
    if (!best || weights_(word, missing.word) > weights_(*best, missing.word)) best = word;
  }
  return best;
}

std::vector<cp::Constraint> RelaxedTree::guesses(const Candidates& candidates, const TreeDomains& tree,
                                                 std::span<const TreeViolation> violations,
                                                 const TreeDomains& domains,
                                                 const TreeVariables& variables) const {
  std::vector<cp::Constraint> guesses;
  const auto add_edge = [&](Node word, Node head, std::size_t role) {
    if (!domains.heads[word].is_singleton())
      guesses.push_back(variables.heads[word] == static_cast<int>(head));
    if (!std::has_single_bit(domains.roles[word]))
      guesses.push_back(variables.labels[word] == static_cast<int>(role));
  };
  const auto add_edges = [&](const std::vector<Node>& words) {
    std::vector<std::pair<std::int64_t, Node>> surest_first;
    surest_first.reserve(words.size());
    for (const Node word : words) surest_first.emplace_back(-lead_of(word, tree.heads[word].front()), word);
    std::ranges::sort(surest_first);
    for (const auto& [lead, word] : surest_first)
      add_edge(word, tree.heads[word].front(), static_cast<std::size_t>(std::countr_zero(tree.roles[word])));
  };
  for (const TreeViolation& violation : violations) {
    if (violation.kind != TreeViolation::Kind::missing) {
      add_edges(words_to_blame(violation, *candidates.sentence->grammar, tree));
    } else if (const auto filler = likeliest_filler(violation, domains)) {
      add_edge(*filler, violation.word, violation.slot->label);
    }
    if (!guesses.empty()) return guesses;
  }
  // A clash of values, or of entries, is between edges of one head.
  for (const TreeViolation& violation : violations) {
    if (violation.kind == TreeViolation::Kind::condition ||
        candidates.first[candidates[violation.candidate].word + 1] -
                candidates.first[candidates[violation.candidate].word] >
            1)
      add_edges(family_of(violation, candidates, tree));
    if (!guesses.empty()) return guesses;
  }
  std::vector<Node> all(weights_.nodes());
  std::iota(all.begin(), all.end(), Node{0});
  add_edges(all);
  return guesses;
}

}  // namespace lingcp::dependency::detail
