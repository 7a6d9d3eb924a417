#include "ranking/breaches.hpp"

#include <algorithm>
#include <bit>

namespace lingcp::dependency::detail {

class Judge::Edge final : public OpenEdge {
 public:
  Edge(const Judge& judge, std::uint32_t head, std::uint32_t dependent)
      : OpenEdge(judge.candidates_, head, dependent), judge_(judge) {}

 private:
  [[nodiscard]] cp::SetBounds yield_of(Node word) const override {
    cp::SetBounds yield;
    for (Node other = 0; other < judge_.candidates_.top; ++other) {
      if (judge_.tree_.certainly_above(other).contains(word)) yield.lower.insert(other);
      if (judge_.tree_.possibly_above(other).contains(word)) yield.upper.insert(other);
    }
    return yield;
  }
  [[nodiscard]] cp::SetBounds daughter_roles(Node word) const override {
    return judge_.daughter_roles_[word];
  }

  const Judge& judge_;
};

Judge::Judge(const Candidates& candidates, const TreeDomains& domains)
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
    if (domains.is_settled(word)) daughters_[domains.heads[word].front()].push_back(word);
  }
}

bool Judge::narrow(const cp::Relation& relation, std::uint32_t head, std::uint32_t dependent,
                   cp::RecordPair& values) const {
  return Edge(*this, head, dependent).narrow(relation, values);
}

std::uint64_t Judge::sound_roles(Node dependent, Node head) const {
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

/// With the breaches of valency, which do not depend on values.
Judge::Reading Judge::bare_reading(std::uint32_t candidate) const {
  const Node word = candidates_[candidate].word;
  Reading reading{candidate, values_[candidate]};
  const cp::RecordField& fills = candidates_.grammar[FeatureId::fills];
  if (word < candidates_.top && domains_.is_settled(word) &&
      (fills.in(reading.values) & domains_.roles[word]) != 0)
    fills.restrict(reading.values, domains_.roles[word]);
  for (const ValencySlot& slot : slots_.of(candidate)) {
    const std::uint64_t role = std::uint64_t{1} << slot.label;
    std::size_t filled = 0;
    for (const Node daughter : daughters_[word]) {
      if (domains_.roles[daughter] == role && ++filled > index_of(slot.declared->most))
        reading.breaches.push_back({Breach::Kind::surplus, daughter, candidate, &slot});
    }
    const auto may_fill = [&](Node other) {
      return domains_.heads[other].contains(word) && (domains_.roles[other] & role) != 0;
    };
    for (Node other = 0; other < candidates_.top && filled < index_of(slot.declared->least); ++other)
      filled += may_fill(other) ? 1U : 0U;
    // A root in another role is a breach of its edge.
    if (filled < index_of(slot.declared->least) && word < candidates_.top)
      reading.breaches.push_back({Breach::Kind::missing, word, candidate, &slot});
  }
  return reading;
}

void Judge::keep_undominated(Readings& readings, Reading added) {
  const auto dominates = [](const Reading& one, const Reading& other) {
    return one.candidate == other.candidate && one.breaches.size() <= other.breaches.size() &&
           (one.values & other.values) == other.values;
  };
  if (std::ranges::any_of(readings, [&](const Reading& kept) { return dominates(kept, added); })) return;
  std::erase_if(readings, [&](const Reading& kept) { return dominates(added, kept); });
  readings.push_back(std::move(added));
}

Judge::Readings Judge::with_daughter(const Readings& heads, Node daughter) const {
  const Readings below = readings_of(daughter);
  const auto label = static_cast<std::uint8_t>(std::countr_zero(domains_.roles[daughter]));
  Readings result;
  for (const Reading& head : heads) {
    const std::span<const ValencySlot> slots = slots_.of(head.candidate);
    const auto slot = std::ranges::find(slots, label, &ValencySlot::label);
    for (const Reading& dependent : below) {
      Reading joined = head;
      joined.breaches.insert(joined.breaches.end(), dependent.breaches.begin(), dependent.breaches.end());
      cp::RecordPair values{head.values, dependent.values};
      if (slot == slots.end()) {
        joined.breaches.push_back({Breach::Kind::no_slot, daughter, head.candidate, nullptr});
      } else {
        if (narrow(slots_.relations[slot->relation], head.candidate, dependent.candidate, values))
          keep_undominated(result, {head.candidate, values.left, joined.breaches});
        // Even an edge that can hold may be better broken, if it takes the values that two others need.
        joined.breaches.push_back({Breach::Kind::condition,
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

/// Only those with the fewest breaches: any other gains at most the one edge above it. The depth is at most
/// the sentence's length.
Judge::Readings Judge::readings_of(Node word) const {
  Readings readings;
  for (std::uint32_t candidate = candidates_.first[word]; candidate < candidates_.first[word + 1];
       ++candidate)
    readings.push_back(bare_reading(candidate));
  for (const Node daughter : daughters_[word]) readings = with_daughter(readings, daughter);
  const auto cost = [](const Reading& reading) { return reading.breaches.size(); };
  const std::size_t fewest = cost(*std::ranges::min_element(readings, {}, cost));
  std::erase_if(readings, [&](const Reading& reading) { return cost(reading) > fewest; });
  return readings;
}

std::vector<Breach> Judge::breaches() const {
  std::vector<Breach> all;
  for (Node word = 0; word <= candidates_.top; ++word) {
    if (word < candidates_.top && domains_.is_settled(word)) continue;
    const Readings readings = readings_of(word);
    all.insert(all.end(), readings.front().breaches.begin(), readings.front().breaches.end());
  }
  std::ranges::stable_sort(all, {}, &Breach::word);
  return all;
}

}  // namespace lingcp::dependency::detail
