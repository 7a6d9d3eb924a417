// Under hard constraints, the sentence's model says which arcs are left.

#include "parser/parse_model.hpp"
#include "ranking/relaxed_tree.hpp"
#include "ranking/tree_ranking.hpp"

namespace lingcp::dependency::detail {
namespace {

/// In bits: nearly all that a double has, and within `cp::ArcWeights::max_weight`.
constexpr int score_precision = 50;

class ParseRanking final : public TreeRanking {
 public:
  ParseRanking(std::shared_ptr<const Sentence> sentence, const ScoreMatrix& scores)
      : variables_(add_sentence(model_, std::move(sentence))),
        weights_(in_fixed_point(scores, score_precision)) {}

  [[nodiscard]] const cp::Model& model() const override { return model_; }

  [[nodiscard]] std::optional<cp::Estimate> estimate(const cp::Store& store) const override {
    const Candidates& candidates = variables_->candidates;
    const LayerSlots& slots = candidates.slots(Layer::syntax);
    const TreeVariables& syntax = (*variables_)[Layer::syntax];
    const cp::BitDomains& domains = store.bits();
    RelaxedTree relaxed(candidates.top);
    TreeDomains open;
    for (Node word = 0; word < candidates.top; ++word) {
      open.heads.push_back(domains[syntax.heads[word]]);
      open.roles.push_back(domains.window(syntax.labels[word], 0));
      domains.for_each_value(syntax.slots[word], [&](std::size_t position) {
        const ValencySlot& slot = slots[position];
        relaxed.offer(word, slot.head, slot.label, weights_(word, slot.head)[slot.label]);
      });
    }
    const bool is_projective = candidates.sentence->grammar->order == WordOrder::projective;
    const auto best = relaxed.best(is_projective ? cp::TreeShape::projective : cp::TreeShape::any);
    if (!best) return std::nullopt;
    const std::vector<TreeViolation> violations = ViolationFinder(candidates, best->tree).violations();
    return cp::Estimate{best->weight, relaxed.guesses(candidates, best->tree, violations, open, syntax)};
  }

  [[nodiscard]] RankedTree tree_in(const cp::Solution& solution) const override {
    Analysis analysis;
    variables_->read(solution, analysis);
    return {tree_of(*variables_->candidates.sentence, analysis)};
  }

 private:
  cp::Model model_;
  std::shared_ptr<const ParseVariables> variables_;
  ArcTable<std::int64_t> weights_;
};

}  // namespace

std::unique_ptr<TreeRanking> ranking_of_parses(std::shared_ptr<const Sentence> sentence,
                                               const ScoreMatrix& scores) {
  return std::make_unique<ParseRanking>(std::move(sentence), scores);
}

}  // namespace lingcp::dependency::detail
