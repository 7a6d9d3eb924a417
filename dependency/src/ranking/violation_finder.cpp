// Finds the fewest violations of a tree, by dynamic programming from the leaves up.
//
// A reading of a word is one of its entries, the feature values that its subtree leaves it, and the
// violations in that subtree. Each daughter is joined to its head in two ways: the edge holds and narrows the
// head's values, or it is counted as a violation and narrows nothing. A reading is dropped if another of the
// same entry has no more violations and all its values. The same code serves a partial tree, whose decided
// edges form a forest; its count is then a lower bound for every completion.

#include "ranking/violation_finder.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

namespace lingcp::dependency::detail {

class ViolationFinder::Edge final : public OpenEdge {
 public:
  Edge(const ViolationFinder& finder, std::uint32_t head, std::uint32_t dependent)
      : OpenEdge(finder.candidates_, head, dependent), finder_(finder) {}

 private:
  [[nodiscard]] cp::SetBounds yield_of(Node word) const override {
    cp::SetBounds yield;
    for (Node other = 0; other < finder_.candidates_.top; ++other) {
      if (finder_.tree_.certainly_above(other).contains(word)) yield.lower.insert(other);
      if (finder_.tree_.possibly_above(other).contains(word)) yield.upper.insert(other);
    }
    return yield;
  }
  [[nodiscard]] cp::SetBounds daughter_roles(Node word) const override {
    return finder_.daughter_roles_[word];
  }

  const ViolationFinder& finder_;
};

ViolationFinder::ViolationFinder(const Candidates& candidates, const TreeDomains& domains)
    : candidates_(candidates),
      slots_(candidates.slots(Layer::syntax)),
      domains_(domains),
      tree_(candidates.top, cp::TreeShape::any),
      daughter_roles_(candidates.top + 1),
      daughters_(candidates.top + 1) {
  values_.reserve(candidates.all.size());
  for (std::size_t candidate = 0; candidate < candidates.all.size(); ++candidate)
    values_.push_back(candidates.values_of(candidate));
  std::vector<NodeSet> heads = domains.heads;
  tree_.prune(heads);
  for (Node word = 0; word < candidates.top; ++word) {
    const auto roles = cp::SmallDomain::from_word(domains.roles[word]);
    for (const Node head : heads[word]) daughter_roles_[head].upper |= roles;
    if (heads[word].is_singleton() && roles.is_singleton())
      daughter_roles_[heads[word].front()].lower |= roles;
    if (domains.is_decided(word)) daughters_[domains.heads[word].front()].push_back(word);
  }
}

bool ViolationFinder::narrow(const cp::Relation& relation, std::uint32_t head, std::uint32_t dependent,
                             cp::RecordPair& values) const {
  return Edge(*this, head, dependent).narrow(relation, values);
}

std::uint64_t ViolationFinder::sound_roles(Node dependent, Node head) const {
  std::uint64_t roles = 0;
  for (std::uint32_t above = candidates_.first[head]; above < candidates_.first[head + 1]; ++above) {
    for (const ValencySlot& slot : slots_.of(above)) {
      for (std::uint32_t below = candidates_.first[dependent]; below < candidates_.first[dependent + 1];
           ++below) {
        cp::RecordPair values{values_[above], values_[below]};
        if (narrow(slots_.relations[slot.relation], above, below, values))
          roles |= std::uint64_t{1} << slot.label;
      }
    }
  }
  return roles;
}

/// With the violations of valency, which do not depend on values.
ViolationFinder::Reading ViolationFinder::bare_reading(std::uint32_t candidate) const {
  const Node word = candidates_[candidate].word;
  Reading reading{candidate, values_[candidate]};
  const cp::RecordField& fills = candidates_.grammar[FeatureId::fills];
  if (word < candidates_.top && domains_.is_decided(word) &&
      (fills.in(reading.values) & domains_.roles[word]) != 0)
    fills.restrict(reading.values, domains_.roles[word]);
  for (const ValencySlot& slot : slots_.of(candidate)) {
    const std::uint64_t role = std::uint64_t{1} << slot.label;
    std::size_t filled = 0;
    for (const Node daughter : daughters_[word]) {
      if (domains_.roles[daughter] == role && ++filled > index_of(slot.declared->most))
        reading.violations.push_back({TreeViolation::Kind::surplus, daughter, candidate, &slot});
    }
    const auto may_fill = [&](Node other) {
      return domains_.heads[other].contains(word) && (domains_.roles[other] & role) != 0;
    };
    for (Node other = 0; other < candidates_.top && filled < index_of(slot.declared->least); ++other)
      filled += may_fill(other) ? 1U : 0U;
    // A root in another role is a violation of its edge.
    if (filled < index_of(slot.declared->least) && word < candidates_.top)
      reading.violations.push_back({TreeViolation::Kind::missing, word, candidate, &slot});
  }
  return reading;
}

void ViolationFinder::keep_undominated(Readings& readings, Reading added) {
  const auto dominates = [](const Reading& one, const Reading& other) {
    return one.candidate == other.candidate && one.violations.size() <= other.violations.size() &&
           (one.values & other.values) == other.values;
  };
  if (std::ranges::any_of(readings, [&](const Reading& kept) { return dominates(kept, added); })) return;
  std::erase_if(readings, [&](const Reading& kept) { return dominates(added, kept); });
  readings.push_back(std::move(added));
}

ViolationFinder::Readings ViolationFinder::with_daughter(const Readings& heads, Node daughter) const {
  assert(domains_.is_decided(daughter));
  const Readings below = readings_of(daughter);
  const auto label = static_cast<std::uint8_t>(std::countr_zero(domains_.roles[daughter]));
  Readings result;
  for (const Reading& head : heads) {
    const std::span<const ValencySlot> slots = slots_.of(head.candidate);
    const auto slot = std::ranges::find(slots, label, &ValencySlot::label);
    for (const Reading& dependent : below) {
      Reading joined = head;
      joined.violations.insert(joined.violations.end(), dependent.violations.begin(),
                               dependent.violations.end());
      cp::RecordPair values{head.values, dependent.values};
      if (slot == slots.end()) {
        joined.violations.push_back({TreeViolation::Kind::no_slot, daughter, head.candidate, nullptr});
      } else {
        if (narrow(slots_.relations[slot->relation], head.candidate, dependent.candidate, values))
          keep_undominated(result, {head.candidate, values.left, joined.violations});
        // Even an edge that can hold may be better broken, if it takes the values that two others need.
        joined.violations.push_back({TreeViolation::Kind::condition,
                                     daughter,
                                     head.candidate,
                                     &*slot,
                                     dependent.candidate,
                                     {head.values, dependent.values}});
      }
      keep_undominated(result, std::move(joined));
    }
  }
  return result;
}

/// Only those with the fewest violations: any other gains at most the one edge above it. The depth is at most
/// the sentence's length.
ViolationFinder::Readings ViolationFinder::readings_of(Node word) const {
  Readings readings;
  for (std::uint32_t candidate = candidates_.first[word]; candidate < candidates_.first[word + 1];
       ++candidate)
    readings.push_back(bare_reading(candidate));
  for (const Node daughter : daughters_[word]) readings = with_daughter(readings, daughter);
  assert(!readings.empty());
  const auto cost = [](const Reading& reading) { return reading.violations.size(); };
  const std::size_t fewest = cost(*std::ranges::min_element(readings, {}, cost));
  std::erase_if(readings, [&](const Reading& reading) { return cost(reading) > fewest; });
  return readings;
}

std::vector<TreeViolation> ViolationFinder::violations() const {
  std::vector<TreeViolation> all;
  for (Node word = 0; word <= candidates_.top; ++word) {
    if (word < candidates_.top && domains_.is_decided(word)) continue;
    const Readings readings = readings_of(word);
    all.insert(all.end(), readings.front().violations.begin(), readings.front().violations.end());
  }
  std::ranges::stable_sort(all, {}, &TreeViolation::word);
  return all;
}

}  // namespace lingcp::dependency::detail
