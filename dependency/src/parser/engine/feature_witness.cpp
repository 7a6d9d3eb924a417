#include "parser/engine/feature_witness.hpp"

#include <bit>

namespace lingcp::dependency::detail {
namespace {

struct OpenFeature {
  std::uint32_t candidate;
  FeatureId feature;
};

std::optional<OpenFeature> open_feature_of(const Candidates& candidates, const ParseState& state, Layer layer,
                                           Link link) {
  for (const PackedCondition* condition : candidates.openings[link.opening].others) {
    // Each word has one entry left, so its position among them is its own.
    const std::uint32_t head = state.alive[state[layer].heads[candidates[link.dependent].word].front()];
    const EdgeTest test(candidates, state, layer, candidates[head], candidates[link.dependent]);
    if (test.is_settled(*condition, {state.boxes[head], state.boxes[link.dependent]})) continue;
    for (const FeatureId feature : condition->open_features) {
      for (const std::uint32_t end : {link.dependent, head}) {
        const bool is_word = candidates[end].entry != nullptr;
        if (is_word && !std::has_single_bit(candidates.grammar[feature].in(state.boxes[end])))
          return OpenFeature{end, feature};
      }
    }
  }
  return std::nullopt;
}

std::optional<OpenFeature> find_open_feature(const Candidates& candidates, const ParseState& state) {
  for (std::size_t layer = 0; layer < state.layers.size(); ++layer) {
    for (const Link link : state.layers[layer].links) {
      if (const auto open = open_feature_of(candidates, state, static_cast<Layer>(layer), link)) return open;
    }
  }
  return std::nullopt;
}

}  // namespace

bool has_feature_values(const Candidates& candidates, const ParseState& state, Sweeper& sweeper) {
  const auto open = find_open_feature(candidates, state);
  if (!open) return true;
  const FeatureBits& bits = candidates.grammar[open->feature];
  for (std::uint64_t values = bits.in(state.boxes[open->candidate]); values != 0; values &= values - 1) {
    ParseState trial = state;
    bits.restrict(trial.boxes[open->candidate], values & -values);
    if (sweeper.settle(trial) && has_feature_values(candidates, trial, sweeper)) return true;
  }
  return false;
}

}  // namespace lingcp::dependency::detail
