#include "parser/engine/sweep.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace lingcp::dependency::detail {
namespace {

std::uint64_t bit(std::size_t position) { return std::uint64_t{1} << position; }
std::uint64_t up_to(std::size_t position) { return (bit(position) << 1U) - 1; }
std::uint64_t from(std::size_t position) { return ~(bit(position) - 1); }

}  // namespace

Sweeper::Sweeper(const Candidates& candidates)
    : candidates_(candidates),
      grammar_(candidates.grammar),
      daughters_(candidates.top + 1),
      left_by_daughter_(candidates.top),
      reserved_for_(candidates.top),
      supported_values_(candidates.all.size()),
      supported_heads_(candidates.top) {}

void Sweeper::add_links(ParseState& state, Layer layer) {
  if (layer == Layer::topology) climbing_.emplace(candidates_);
  const std::vector<PackedCondition>& labels = layer == Layer::syntax ? grammar_.roles : grammar_.fields;
  std::vector<std::optional<std::vector<std::uint32_t>>> takers(labels.size());
  const auto takers_of = [&](std::size_t label) -> const std::vector<std::uint32_t>& {
    if (!takers[label]) {
      std::copy_if(state.alive.begin(), state.alive.end() - 1, std::back_inserter(takers[label].emplace()),
                   [&](std::uint32_t candidate) {
                     return grammar_.is_possible(state.boxes[candidate] & labels[label].dependent);
                   });
    }
    return *takers[label];
  };
  for (const std::uint32_t head : state.alive) {
    const auto [first, last] = candidates_[head].openings[static_cast<std::size_t>(layer)];
    for (std::uint32_t position = first; position < last; ++position) {
      const Opening& opening = candidates_.openings[position];
      for (const std::uint32_t dependent : takers_of(opening.label)) {
        const Node word = candidates_[dependent].word;
        if (word == candidates_[head].word || !state[layer].heads[word].contains(candidates_[head].word))
          continue;
        EdgeBoxes boxes{state.boxes[head], state.boxes[dependent]};
        if (boxes.narrow(opening.head, opening.dependent, opening.independent, grammar_))
          state[layer].links.push_back({position, dependent});
      }
    }
  }
}

bool Sweeper::settle(ParseState& state) {
  state_ = &state;
  if (climbing_) climbing_->forget_landings();
  for (LayerState& each : state.layers) {
    if (!each.tree.prune(each.heads)) return false;
  }
  // With two layers the first sweep knows nothing of landings, so it never counts as quiet.
  const std::size_t layers = state.layers.size();
  for (std::size_t turn = 0, quiet = 0; quiet < layers; ++turn) {
    changed_ = turn == 0 && layers > 1;
    if (!sweep(static_cast<Layer>(turn % layers))) return false;
    quiet = changed_ ? 0 : quiet + 1;
  }
  return true;
}

bool Sweeper::sweep(Layer layer) {
  layer_ = layer;
  if (climbing_ && layer == Layer::syntax) climbing_->begin_syntax_sweep(*state_);
  if (layer == Layer::topology) climbing_->begin_topology_sweep();
  index_certain_edges();
  for (const std::uint32_t candidate : state_->alive) supported_values_[candidate] = {};
  std::ranges::fill(supported_heads_, NodeSet{});

  read_ = written_ = next_alive_ = 0;
  for (Node head = 0; head <= candidates_.top; ++head) sweep_head(head);
  changed_ = changed_ || written_ < this->layer().links.size();
  this->layer().links.resize(written_);
  return narrow_dependents();
}

void Sweeper::index_certain_edges() {
  std::ranges::fill(daughters_, NodeSet{});
  for (Node word = 0; word < candidates_.top; ++word) {
    if (layer().heads[word].is_singleton()) daughters_[layer().heads[word].front()].insert(word);
  }
}

void Sweeper::sweep_head(Node head) {
  std::optional<Demands> common;
  const std::vector<std::uint32_t>& alive = state_->alive;
  for (; next_alive_ < alive.size() && candidates_[alive[next_alive_]].word == head; ++next_alive_) {
    const std::uint32_t candidate = alive[next_alive_];
    const std::optional<Demands> demands = sweep_entry(candidate);
    if (!demands) {
      state_->boxes[candidate] = {};
      continue;
    }
    commit_entry(candidate);
    if (!common) common = demands;
    common->forced &= demands->forced;
    common->open_labels |= demands->open_labels;
  }
  if (!common) return;
  changed_ = std::exchange(layer().open_labels[head], common->open_labels) != common->open_labels || changed_;
  for (const Node word : common->forced - daughters_[head]) {
    layer().heads[word] &= NodeSet::of(head);
    changed_ = true;
  }
}

std::optional<Sweeper::Demands> Sweeper::sweep_entry(std::uint32_t candidate) {
  const auto [first, last] = candidates_[candidate].openings[static_cast<std::size_t>(layer_)];
  const NodeSet& daughters = daughters_[candidates_[candidate].word];
  for (const Node daughter : daughters) left_by_daughter_[daughter] = {};
  passed_.clear();
  reserved_ = {};

  PackedBox box = state_->boxes[candidate];
  Demands demands;
  for (std::uint32_t opening = first; opening < last; ++opening) {
    if (!sweep_opening(candidate, opening, box, demands)) return std::nullopt;
  }
  for (const Node daughter : daughters) box &= left_by_daughter_[daughter];
  if (!grammar_.is_possible(box)) return std::nullopt;
  if (demands.needed > 1) {
    const std::size_t available = demands.wanted.size();
    if (available < demands.needed) return std::nullopt;
    if (available == demands.needed) demands.forced = demands.wanted;
  }
  changed_ = changed_ || box != state_->boxes[candidate];
  state_->boxes[candidate] = box;
  return demands;
}

bool Sweeper::sweep_opening(std::uint32_t candidate, std::uint32_t position, PackedBox& box,
                            Demands& demands) {
  const Opening& opening = candidates_.openings[position];
  const std::vector<Link>& links = layer().links;
  while (read_ < links.size() && links[read_].opening < position) ++read_;
  if (read_ == links.size() || links[read_].opening > position) return opening.least == 0;

  const Candidate& head = candidates_[candidate];
  NodeSet fillers;
  std::size_t filled = 0;
  for (const Node daughter : daughters_[head.word]) {
    if (layer().labels[daughter] != bit(opening.label)) continue;
    fillers.insert(daughter);
    ++filled;
  }
  if (filled > opening.most) return false;

  NodeSet takers;
  PackedBox left_to_head;
  for (; read_ < links.size() && links[read_].opening == position; ++read_) {
    const Link link = links[read_];
    const Candidate& dependent = candidates_[link.dependent];
    if (!layer().heads[dependent.word].contains(head.word) ||
        (filled == opening.most && !fillers.contains(dependent.word)))
      continue;
    EdgeBoxes boxes{box, state_->boxes[link.dependent]};
    if (!test_link(head, opening, dependent, boxes)) continue;
    passed_.push_back({link, boxes.dependent});
    takers.insert(dependent.word);
    left_to_head |= boxes.head;
    left_by_daughter_[dependent.word] |= boxes.head;
  }

  if (takers.empty()) return opening.least == 0;
  demands.open_labels |= bit(opening.label);
  if (opening.least == 0) return true;
  box &= left_to_head;
  demands.wanted |= takers;
  demands.needed += opening.least;
  if (!takers.is_singleton()) return true;
  if (reserved_.meets(takers)) return false;
  reserved_ |= takers;
  reserved_for_[takers.front()] = position;
  demands.forced |= takers;
  return true;
}

bool Sweeper::test_link(const Candidate& head, const Opening& opening, const Candidate& dependent,
                        EdgeBoxes& boxes) {
  if (layer_ == Layer::topology) {
    const std::uint64_t roles = climbing_->roles_reaching(dependent.word, head.word);
    if (roles == 0 || !fits_field_order(head.word, opening.label, dependent.word, boxes)) return false;
    grammar_[FeatureId::fills].restrict(boxes.dependent, roles);
  }
  if (!boxes.narrow(opening.head, opening.dependent, opening.independent, grammar_)) return false;
  return std::ranges::all_of(opening.others, [&](const PackedCondition* condition) {
    return EdgeTest(candidates_, *state_, layer_, head, dependent).narrow(*condition, boxes);
  });
}

bool Sweeper::fits_field_order(Node host, std::size_t field, Node word, EdgeBoxes& boxes) const {
  if (host == candidates_.top || !candidates_.respects_order) return true;
  grammar_[FeatureId::stands].restrict(boxes.head, word < host ? from(field) : up_to(field));
  for (const Node sibling : daughters_[host]) {
    if (sibling != word && (layer().labels[sibling] & (sibling < word ? up_to(field) : from(field))) == 0)
      return false;
  }
  return true;
}

void Sweeper::commit_entry(std::uint32_t candidate) {
  const Candidate& head = candidates_[candidate];
  for (const auto& [link, values] : passed_) {
    const Node word = candidates_[link.dependent].word;
    if (reserved_.contains(word) && reserved_for_[word] != link.opening) continue;
    if (layer_ == Layer::topology) {
      climbing_->note_landing(word, head.word, grammar_[FeatureId::fills].in(values));
    } else if (climbing_ &&
               !climbing_->can_land(word, head, candidates_.openings[link.opening].label, *state_)) {
      continue;
    }
    layer().links[written_++] = link;
    supported_values_[link.dependent] |= values;
    supported_heads_[word].insert(head.word);
  }
}

bool Sweeper::narrow_dependents() {
  const FeatureBits& label_bits = grammar_[label_feature(layer_)];
  std::vector<std::uint32_t>& alive = state_->alive;
  const std::uint32_t top = alive.back();
  supported_values_[top] = grammar_.anything;
  std::erase_if(alive, [&](std::uint32_t candidate) {
    PackedBox& box = state_->boxes[candidate];
    const PackedBox narrowed = box & supported_values_[candidate];
    const bool is_dead = !grammar_.is_possible(narrowed);
    changed_ = changed_ || is_dead || narrowed != box;
    box = is_dead ? PackedBox{} : narrowed;
    return is_dead;
  });
  if (alive.empty() || alive.back() != top) return false;

  auto candidate = alive.begin();
  for (Node word = 0; word < candidates_.top; ++word) {
    std::uint64_t labels = 0;
    for (; candidates_[*candidate].word == word; ++candidate)
      labels |= label_bits.in(state_->boxes[*candidate]);
    if (labels == 0) return false;
    changed_ = std::exchange(layer().labels[word], labels) != labels || changed_;
    supported_heads_[word] &= layer().heads[word];
  }
  if (!layer().tree.prune(supported_heads_)) return false;
  changed_ = changed_ || supported_heads_ != layer().heads;
  layer().heads = supported_heads_;
  return true;
}

}  // namespace lingcp::dependency::detail
