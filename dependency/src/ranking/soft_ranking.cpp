// Ranks all labelled trees, those with the fewest violations first. The model is only the tree constraint,
// and the grammar enters through the bound, where a violation costs more than any difference in score.
//
// The bound charges for each open arc that breaks a constraint on its own, and for all that the decided edges
// break together. It does not foresee that a required slot will stay empty while some word could still fill
// it, so with many such slots a proof takes long.

#include <bit>

#include "parser/parse_model.hpp"
#include "ranking/relaxed_tree.hpp"
#include "ranking/tree_ranking.hpp"
#include "ranking/violation_messages.hpp"

namespace lingcp::dependency::detail {
namespace {

/// Two sums of 250 scores differ by less than a violation, and an arc with one is within `max_weight`.
constexpr int score_bits = 41;
constexpr std::int64_t violation_cost = std::int64_t{1} << 51U;

/// So that no bound overflows.
constexpr std::ptrdiff_t most_counted = 3000;

class SoftRanking final : public TreeRanking {
 public:
  SoftRanking(std::shared_ptr<const Sentence> sentence, const ScoreMatrix& scores, Constraints constraints)
      : candidates_(std::move(sentence), {}),
        weights_(in_fixed_point(scores, score_bits)),
        counts_violations_(constraints == Constraints::soft) {
    for (Node word = 0; word < candidates_.top; ++word) {
      cp::IntSet roles;
      for (const std::size_t role :
           NodeSet::first(scores.roles()) & NodeSet::from_word(candidates_.sentence->words[word].given_roles))
        roles.insert(static_cast<int>(role));
      variables_.heads.push_back(model_.int_var(possible_heads(*candidates_.sentence, word)));
      variables_.labels.push_back(model_.int_var(std::move(roles)));
    }
    model_.post(cp::tree(variables_.heads));
  }

  [[nodiscard]] const cp::Model& model() const override { return model_; }

  [[nodiscard]] std::optional<cp::Estimate> estimate(const cp::Store& store) const override {
    const TreeDomains domains = domains_in(store);
    const std::optional<ViolationFinder> finder =
        counts_violations_ ? std::optional(ViolationFinder(candidates_, domains)) : std::nullopt;
    const RelaxedTree relaxed = relaxed_within(domains, finder);
    auto best = relaxed.best(cp::TreeShape::any);
    if (!best) return std::nullopt;
    if (!finder)
      return cp::Estimate{best->weight, relaxed.guesses(candidates_, best->tree, {}, domains, variables_)};

    const bool crosses = !crossings_in(candidates_, best->tree).empty();
    if (crosses) {
      best->weight -= violation_cost;
      const auto projective = relaxed.best(cp::TreeShape::projective);
      if (projective && projective->weight >= best->weight) best = projective;
    }
    const std::vector<TreeViolation> certain = finder->violations();
    cp::Estimate estimate{best->weight - std::min(std::ssize(certain), most_counted) * violation_cost,
                          relaxed.guesses(candidates_, best->tree, uncharged(best->tree, *finder, certain),
                                          domains, variables_)};
    // The sentence has no parse, so a tree in which none is found still has one.
    if (estimate.guesses.empty() && certain.empty() && !crosses) estimate.bound -= violation_cost;
    return estimate;
  }

  [[nodiscard]] RankedTree tree_in(const cp::Solution& solution) const override {
    const Sentence& sentence = *candidates_.sentence;
    const TreeDomains tree = domains_in(solution);
    Analysis analysis;
    for (Node word = 0; word < candidates_.top; ++word) {
      const Node head = tree.heads[word].front();
      Analysis::Choice& choice = analysis.words.emplace_back(
          Analysis::Choice{sentence.words[word].entries.front(),
                           head == candidates_.top ? std::nullopt : std::optional(head),
                           {},
                           {}});
      cp::RecordDomain values{};
      for (const Entry* entry : sentence.words[word].entries)
        values |= candidates_.grammar.packed(entry->agrs);
      candidates_.grammar.unpack(values, choice.values);
      choice.values[index_of(FeatureId::fills)] = tree.roles[word];
    }
    RankedTree result{tree_of(sentence, analysis)};
    if (counts_violations_ || is_parse(sentence, tree, {}) == false)
      result.violations = violations_of(candidates_, tree);
    return result;
  }

 private:
  [[nodiscard]] TreeDomains domains_in(const cp::Store& store) const {
    TreeDomains domains;
    for (Node word = 0; word < candidates_.top; ++word) {
      domains.heads.push_back(store.bits()[variables_.heads[word]]);
      std::uint64_t& roles = domains.roles.emplace_back();
      for (const int role : store.domain(variables_.labels[word]).elements())
        roles |= std::uint64_t{1} << role;
    }
    return domains;
  }

  [[nodiscard]] RelaxedTree relaxed_within(const TreeDomains& domains,
                                           const std::optional<ViolationFinder>& finder) const {
    RelaxedTree relaxed(candidates_.top);
    for (Node word = 0; word < candidates_.top; ++word) {
      for (const Node head : domains.heads[word]) {
        const std::uint64_t sound =
            !finder || domains.is_decided(word) ? ~std::uint64_t{0} : finder->sound_roles(word, head);
        for (const std::size_t role : NodeSet::from_word(domains.roles[word])) {
          const std::int64_t weight = weights_(word, head)[role];
          if (weight == cp::ArcWeights::no_arc || (role == root_value) != (head == candidates_.top)) continue;
          relaxed.offer(word, head, role, (sound >> role & 1U) != 0 ? weight : weight - violation_cost);
        }
      }
    }
    return relaxed;
  }

  /// The violations of `tree` that the bound knows nothing of.
  [[nodiscard]] std::vector<TreeViolation> uncharged(const TreeDomains& tree, const ViolationFinder& finder,
                                                     std::span<const TreeViolation> certain) const {
    std::vector<TreeViolation> violations = ViolationFinder(candidates_, tree).violations();
    std::erase_if(violations, [&](const TreeViolation& violation) {
      const bool is_edge =
          violation.kind == TreeViolation::Kind::no_slot || violation.kind == TreeViolation::Kind::condition;
      if (is_edge && (finder.sound_roles(violation.word, tree.heads[violation.word].front()) &
                      tree.roles[violation.word]) == 0)
        return true;
      return std::ranges::any_of(certain, [&](const TreeViolation& known) {
        return known.kind == violation.kind && known.word == violation.word;
      });
    });
    return violations;
  }

  Candidates candidates_;
  ArcTable<std::int64_t> weights_;
  bool counts_violations_;
  cp::Model model_;
  TreeVariables variables_;
};

}  // namespace

std::unique_ptr<TreeRanking> ranking_of_all_trees(std::shared_ptr<const Sentence> sentence,
                                                  const ScoreMatrix& scores, Constraints constraints) {
  return std::make_unique<SoftRanking>(std::move(sentence), scores, constraints);
}

}  // namespace lingcp::dependency::detail
