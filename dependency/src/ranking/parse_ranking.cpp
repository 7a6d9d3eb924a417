// Under hard constraints, the grammar's propagator says which arcs are left.

#include "parser/parse_model.hpp"
#include "ranking/relaxed_tree.hpp"
#include "ranking/tree_ranking.hpp"

namespace lingcp::dependency::detail {
namespace {

class ParseRanking final : public TreeRanking {
 public:
  ParseRanking(std::shared_ptr<const Sentence> sentence, const ScoreMatrix& scores)
      : parser_(std::move(sentence), {}),
        variables_{parser_.variables({ParseModel::Aspect::head}),
                   parser_.variables({ParseModel::Aspect::role})},
        weights_(in_fixed_point(scores, 50)) {}

  [[nodiscard]] const cp::Model& model() const override { return parser_.model; }

  [[nodiscard]] std::optional<cp::Estimate> estimate(const cp::Store& store) const override {
    const Candidates& candidates = parser_.candidates();
    const ParseState& state = parser_.state_in(store);
    const LayerState& syntax = state[Layer::syntax];
    RelaxedTree relaxed(candidates.top);
    auto link = syntax.links.begin();
    for (const std::uint32_t alive : state.alive) {
      const Candidate& head = candidates[alive];
      for (; link != syntax.links.end() && link->opening < head.openings[0].second; ++link) {
        const Node word = candidates[link->dependent].word;
        const std::size_t role = candidates.openings[link->opening].label;
        relaxed.offer(word, head.word, role, weights_(word, head.word)[role]);
      }
    }
    const bool is_projective = candidates.sentence->grammar->order == WordOrder::projective;
    const auto best = relaxed.best(is_projective ? cp::TreeShape::projective : cp::TreeShape::any);
    if (!best) return std::nullopt;
    const std::vector<Breach> breaches = Judge(candidates, best->tree).breaches();
    return cp::Estimate{best->weight, relaxed.guesses(candidates, best->tree, breaches,
                                                      {syntax.heads, syntax.labels}, variables_)};
  }

  [[nodiscard]] RankedTree tree_in(const cp::Solution& solution) const override {
    Analysis analysis;
    parser_.read(solution, analysis);
    return {tree_of(*parser_.candidates().sentence, analysis)};
  }

 private:
  ParseModel parser_;
  TreeVariables variables_;
  ArcTable<std::int64_t> weights_;
};

}  // namespace

std::unique_ptr<TreeRanking> ranking_of_parses(std::shared_ptr<const Sentence> sentence,
                                               const ScoreMatrix& scores) {
  return std::make_unique<ParseRanking>(std::move(sentence), scores);
}

}  // namespace lingcp::dependency::detail
