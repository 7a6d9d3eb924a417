// Backtracking over the positions, from left to right. A word may come next if it keeps the yields of the
// projective tree whole, keeps the fields in order, and leaves every condition possible. Features are not
// propagated between edges, so a few orders get through that the parser then rejects.

#include "generation/linearisations.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

#include "output/feature_values.hpp"

namespace lingcp::dependency::detail {
namespace {

/// The values of an analysis are those of one witness, and another order may need others.
Analysis with_lexical_values(const CompiledGrammar& grammar, Analysis analysis) {
  for (Analysis::Choice& choice : analysis.words) {
    for (std::size_t i = 0; i < choice.values.size(); ++i) {
      const auto feature = static_cast<FeatureId>(i);
      if (feature != FeatureId::fills && feature != FeatureId::lands)
        choice.values[i] = values_allowed_by(*choice.entry, feature, grammar);
    }
  }
  return analysis;
}

/// As bit masks, earlier fields are smaller numbers.
std::uint64_t earliest_field(std::uint64_t fields) {
  return fields == 0 ? UINT64_MAX : value_bit(std::countr_zero(fields));
}
std::uint64_t latest_field(std::uint64_t fields) { return std::bit_floor(fields); }

}  // namespace

Linearisations::Linearisations(const CompiledGrammar& grammar, Analysis analysis)
    : order_(grammar.order),
      analysis_(grammar, with_lexical_values(grammar, std::move(analysis))),
      is_placed_(analysis_.words().size()),
      yield_size_(is_placed_.size()),
      placed_in_yield_(is_placed_.size()) {
  // Only the conditions on labels can look at positions, and none that is all bit masks does.
  for (std::size_t edge = 0; edge < analysis_.edges().size(); ++edge) {
    const EdgeLabel label = analysis_.edges()[edge].label;
    const Layer layer = label.tree == FeatureId::fills ? Layer::syntax : Layer::topology;
    const cp::Relation& relation = grammar.packed->labels[index_of(layer)][index_of(label.value)];
    if (!relation.is_plain()) conditions_with_edges_.emplace_back(&relation, edge);
  }
  for (Node word = 0; word < is_placed_.size(); ++word) {
    for (std::optional<Node> above = word; above; above = parent_of(*above)) ++yield_size_[*above];
  }
}

const std::vector<Node>* Linearisations::next(SearchMonitor& monitor) {
  const std::size_t length = is_placed_.size();
  while (candidate_ < length || !prefix_.empty()) {
    if (candidate_ == length) {
      candidate_ = take_back() + 1;
    } else if (!try_to_place(candidate_)) {
      ++candidate_;
    } else if (prefix_.size() == length) {
      candidate_ = length;
      return &prefix_;
    } else {
      candidate_ = 0;
      ++monitor.counters().nodes;
      if (monitor.must_stop()) break;
    }
  }
  return nullptr;
}

std::optional<Node> Linearisations::parent_of(Node word) const {
  if (order_ == WordOrder::free) return std::nullopt;
  return order_ == WordOrder::projective ? analysis_.words()[word].head : analysis_.words()[word].host;
}

/// The smallest yield that is begun and unfinished must contain the next word.
bool Linearisations::keeps_yields_whole(Node word) const {
  if (prefix_.empty()) return true;
  std::optional<Node> open = prefix_.back();
  while (open && placed_in_yield_[*open] == yield_size_[*open]) open = parent_of(*open);
  return !open || analysis_.is_in_yield(
                      word, *open, order_ == WordOrder::projective ? FeatureId::fills : FeatureId::lands);
}

std::uint64_t Linearisations::fields_of_daughters(Node host, bool are_begun) const {
  std::uint64_t fields = 0;
  for (Node word = 0; word < is_placed_.size(); ++word) {
    if (parent_of(word) == host && (placed_in_yield_[word] > 0) == are_begun)
      fields |= analysis_.values(word, FeatureId::lands);
  }
  return fields;
}

bool Linearisations::keeps_fields_in_order(Node word) const {
  const std::uint64_t before = std::max<std::uint64_t>(latest_field(fields_of_daughters(word, true)), 1);
  const std::uint64_t places_not_too_early = analysis_.values(word, FeatureId::stands) & ~(before - 1);
  if (places_not_too_early == 0 ||
      earliest_field(places_not_too_early) > earliest_field(fields_of_daughters(word, false)))
    return false;

  for (Node top = word; placed_in_yield_[top] == 0;) {
    const std::optional<Node> host = parent_of(top);
    if (!host) break;
    const std::uint64_t field = analysis_.values(top, FeatureId::lands);
    if (field > earliest_field(fields_of_daughters(*host, false))) return false;
    if (!is_placed_[*host] && field > latest_field(analysis_.values(*host, FeatureId::stands))) return false;
    top = *host;
  }
  return true;
}

bool Linearisations::conditions_may_hold() const {
  return std::all_of(conditions_with_edges_.begin(), conditions_with_edges_.end(), [&](const auto& pair) {
    return analysis_.may_hold(*pair.first, analysis_.edges()[pair.second], prefix_);
  });
}

bool Linearisations::try_to_place(Node word) {
  if (is_placed_[word] || !keeps_yields_whole(word)) return false;
  if (order_ == WordOrder::topological && !keeps_fields_in_order(word)) return false;
  place(word);
  if (conditions_may_hold()) return true;
  take_back();
  return false;
}

void Linearisations::place(Node word) {
  assert(!is_placed_[word]);
  prefix_.push_back(word);
  is_placed_[word] = true;
  for (std::optional<Node> above = word; above; above = parent_of(*above)) ++placed_in_yield_[*above];
}

Node Linearisations::take_back() {
  const Node word = prefix_.back();
  prefix_.pop_back();
  is_placed_[word] = false;
  for (std::optional<Node> above = word; above; above = parent_of(*above)) --placed_in_yield_[*above];
  return word;
}

}  // namespace lingcp::dependency::detail
