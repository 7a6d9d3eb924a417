#include "parser/engine/grammar_propagator.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "parser/engine/feature_witness.hpp"

namespace lingcp::dependency::detail {
namespace {

using Aspect = GrammarPropagator::Aspect;

Aspect heads_of(Layer layer) { return layer == Layer::syntax ? Aspect::head : Aspect::host; }
Aspect labels_of(Layer layer) { return layer == Layer::syntax ? Aspect::role : Aspect::field; }

cp::TreeShape shape_of(const Candidates& candidates, WordOrder projective_under) {
  const bool is_projective =
      candidates.respects_order && candidates.sentence->grammar->order == projective_under;
  return is_projective ? cp::TreeShape::projective : cp::TreeShape::any;
}

}  // namespace

GrammarPropagator::GrammarPropagator(std::shared_ptr<const Candidates> candidates)
    : candidates_(std::move(candidates)), sweeper_(std::make_shared<Sweeper>(*candidates_)) {
  const PackedGrammar& grammar = candidates_->grammar;
  const std::vector<LookedUpWord>& words = candidates_->sentence->words;
  for (const Candidate& candidate : candidates_->all) {
    PackedBox& box = state_.boxes.emplace_back(
        candidate.entry != nullptr ? grammar.packed(candidate.entry->agrs) : grammar.anything);
    if (candidate.entry != nullptr)
      grammar[FeatureId::fills].restrict(box, words[candidate.word].given_roles);
    if (candidates_->is_topological())
      grammar[FeatureId::stands].restrict(box, ~(std::uint64_t{1} << root_value));
  }
  state_.alive.resize(state_.boxes.size());
  std::iota(state_.alive.begin(), state_.alive.end(), 0U);

  state_.layers.emplace_back(candidates_->top, shape_of(*candidates_, WordOrder::projective));
  for (Node word = 0; word < words.size(); ++word) {
    if (const auto head = words[word].given_head) state_[Layer::syntax].heads[word] = NodeSet::of(*head);
  }
  sweeper_->add_links(state_, Layer::syntax);
  is_consistent_ = sweeper_->settle(state_);
  if (!is_consistent_ || !candidates_->is_topological()) return;

  // Only now, when most entries are gone and few words can be a word's transitive head.
  LayerState& topology =
      state_.layers.emplace_back(candidates_->top, shape_of(*candidates_, WordOrder::topological));
  for (Node word = 0; word < candidates_->top; ++word) {
    const LayerState& syntax = state_[Layer::syntax];
    topology.heads[word] = syntax.tree.possibly_above(word).without(word) | syntax.heads[word];
  }
  sweeper_->add_links(state_, Layer::topology);
  is_consistent_ = sweeper_->settle(state_);
}

std::span<cp::SmallDomain> GrammarPropagator::row(std::span<cp::SmallDomain> domains, Aspect aspect) const {
  return domains.subspan(static_cast<std::size_t>(aspect) * candidates_->top, candidates_->top);
}

std::optional<std::vector<cp::SmallDomain>> GrammarPropagator::initial_domains() const {
  if (!is_consistent_) return std::nullopt;
  std::vector<cp::SmallDomain> domains((1 + 2 * state_.layers.size()) * candidates_->top);
  give_domains(domains);
  return domains;
}

bool GrammarPropagator::propagate(std::span<cp::SmallDomain> domains) {
  if (take_domains(domains) && !sweeper_->settle(state_)) return false;
  give_domains(domains);
  return !std::ranges::all_of(domains, &cp::SmallDomain::is_singleton) ||
         has_feature_values(*candidates_, state_, *sweeper_);
}

/// True if they say anything new.
bool GrammarPropagator::take_domains(std::span<cp::SmallDomain> domains) {
  bool is_news = false;
  for (const std::uint32_t candidate : state_.alive) {
    const Node word = (*candidates_)[candidate].word;
    if (word == candidates_->top) break;
    PackedBox& box = state_.boxes[candidate];
    const PackedBox before = box;
    if (!row(domains, Aspect::entry)[word].contains(candidate - candidates_->first[word])) box = {};
    for (std::size_t index = 0; index < state_.layers.size(); ++index) {
      const auto layer = static_cast<Layer>(index);
      candidates_->grammar[label_feature(layer)].restrict(box, row(domains, labels_of(layer))[word].word(0));
      const NodeSet& heads = row(domains, heads_of(layer))[word];
      is_news = std::exchange(state_[layer].heads[word], heads) != heads || is_news;
    }
    is_news = is_news || box != before;
  }
  return is_news;
}

void GrammarPropagator::give_domains(std::span<cp::SmallDomain> domains) const {
  for (std::size_t index = 0; index < state_.layers.size(); ++index) {
    const auto layer = static_cast<Layer>(index);
    std::ranges::copy(state_[layer].heads, row(domains, heads_of(layer)).begin());
    std::ranges::transform(state_[layer].labels, row(domains, labels_of(layer)).begin(),
                           &cp::SmallDomain::from_word);
  }
  const auto entries = row(domains, Aspect::entry);
  std::ranges::fill(entries, cp::SmallDomain{});
  for (const std::uint32_t candidate : state_.alive) {
    const Node word = (*candidates_)[candidate].word;
    if (word < candidates_->top) entries[word].insert(candidate - candidates_->first[word]);
  }
}

std::size_t GrammarPropagator::bytes() const {
  std::size_t total = state_.boxes.size() * sizeof(PackedBox);
  for (const LayerState& layer : state_.layers)
    total += layer.links.size() * sizeof(Link) + 5 * layer.heads.size() * sizeof(NodeSet);
  return total;
}

}  // namespace lingcp::dependency::detail
