#include "parser/parse_model.hpp"

namespace lingcp::dependency::detail {

ParseModel::ParseModel(std::shared_ptr<const Sentence> sentence, AnalysisMode mode)
    : candidates_(std::make_shared<const Candidates>(std::move(sentence), mode)),
      propagator_(std::make_shared<const GrammarPropagator>(candidates_)) {
  const auto domains = propagator_->initial_domains();
  if (!domains) {
    model.post(cp::constant(false));
    return;
  }
  for (const cp::SmallDomain& domain : *domains) variables_.push_back(model.int_var(as_int_set(domain)));
  model.post(cp::propagated_by(propagator_, variables_));
}

std::vector<cp::IntVar> ParseModel::variables(std::initializer_list<Aspect> aspects) const {
  std::vector<cp::IntVar> chosen;
  for (const Aspect aspect : aspects) {
    const std::size_t first = static_cast<std::size_t>(aspect) * candidates_->top;
    for (std::size_t position = first; position < std::min(first + candidates_->top, variables_.size());
         ++position) {
      chosen.push_back(variables_[position]);
    }
  }
  return chosen;
}

const ParseState& ParseModel::state_in(const cp::Store& store) const {
  return static_cast<const GrammarPropagator&>(store.state_of(*propagator_)).state();
}

void ParseModel::read(const cp::Solution& solution, Analysis& analysis) const {
  const ParseState& state = state_in(solution);
  const auto head_in = [&](Layer layer, Node word) -> std::optional<Node> {
    const Node head = state[layer].heads[word].front();
    return head == candidates_->top ? std::nullopt : std::optional(head);
  };
  analysis.words.resize(candidates_->top);
  for (Node word = 0; word < candidates_->top; ++word) {
    Analysis::Choice& choice = analysis.words[word];
    choice.entry = (*candidates_)[state.alive[word]].entry;
    choice.head = head_in(Layer::syntax, word);
    choice.host = candidates_->is_topological() ? head_in(Layer::topology, word) : std::nullopt;
    unpack(candidates_->grammar, state.boxes[state.alive[word]], choice.values);
  }
}

cp::IntSet as_int_set(const NodeSet& values) {
  cp::IntSet set;
  for (const std::size_t value : values) set.insert(static_cast<int>(value));
  return set;
}

void unpack(const PackedGrammar& grammar, const PackedBox& box, std::vector<std::uint64_t>& values) {
  values.clear();
  for (const FeatureBits& feature : grammar.features) values.push_back(feature.in(box));
}

}  // namespace lingcp::dependency::detail
