#include "ranking/breaches.hpp"

#include <algorithm>
#include <bit>

namespace lingcp::dependency::detail {

Judge::Judge(const Candidates& candidates, const TreeDomains& domains)
    : candidates_(candidates), domains_(domains), daughters_(candidates.top + 1) {
  for (const Candidate& candidate : candidates.all)
    state_.boxes.push_back(candidate.entry != nullptr ? candidates.grammar.packed(candidate.entry->agrs)
                                                      : candidates.grammar.anything);
  LayerState& syntax = state_.layers.emplace_back(candidates.top, cp::TreeShape::any);
  syntax.heads = domains.heads;
  syntax.labels = domains.roles;
  syntax.tree.prune(syntax.heads);
  std::ranges::fill(syntax.open_labels, 0);
  for (Node word = 0; word < candidates.top; ++word) {
    for (const Node head : syntax.heads[word]) syntax.open_labels[head] |= domains.roles[word];
    if (domains.is_settled(word)) daughters_[domains.heads[word].front()].push_back(word);
  }
}

std::span<const Opening> Judge::openings_of(std::uint32_t candidate) const {
  const auto [first, last] = candidates_[candidate].openings[0];
  return {candidates_.openings.data() + first, last - first};
}

bool Judge::links(std::uint32_t head, const Opening& opening, std::uint32_t dependent,
                  EdgeBoxes& boxes) const {
  return boxes.narrow(opening.head, opening.dependent, opening.independent, candidates_.grammar) &&
         std::ranges::all_of(opening.others, [&](const PackedCondition* condition) {
           return test(head, dependent).narrow(*condition, boxes);
         });
}

std::uint64_t Judge::sound_roles(Node dependent, Node head) const {
  std::uint64_t roles = 0;
  for (std::uint32_t above = candidates_.first[head]; above < candidates_.first[head + 1]; ++above) {
    for (const Opening& opening : openings_of(above)) {
      for (std::uint32_t below = candidates_.first[dependent]; below < candidates_.first[dependent + 1];
           ++below) {
        EdgeBoxes boxes{state_.boxes[above], state_.boxes[below]};
        if (links(above, opening, below, boxes)) roles |= std::uint64_t{1} << opening.label;
      }
    }
  }
  return roles;
}

/// With the breaches of valency, which do not depend on values.
Judge::Reading Judge::bare_reading(std::uint32_t candidate) const {
  const Node word = candidates_[candidate].word;
  Reading reading{candidate, state_.boxes[candidate]};
  const FeatureBits& fills = candidates_.grammar[FeatureId::fills];
  if (word < candidates_.top && domains_.is_settled(word) &&
      (fills.in(reading.values) & domains_.roles[word]) != 0)
    fills.restrict(reading.values, domains_.roles[word]);
  for (const Opening& opening : openings_of(candidate)) {
    const std::uint64_t role = std::uint64_t{1} << opening.label;
    std::size_t filled = 0;
    for (const Node daughter : daughters_[word]) {
      if (domains_.roles[daughter] == role && ++filled > opening.most)
        reading.breaches.push_back({Breach::Kind::surplus, daughter, candidate, &opening});
    }
    const auto may_fill = [&](Node other) {
      return domains_.heads[other].contains(word) && (domains_.roles[other] & role) != 0;
    };
    for (Node other = 0; other < candidates_.top && filled < opening.least; ++other)
      filled += may_fill(other) ? 1U : 0U;
    // A root in another role is a breach of its edge.
    if (filled < opening.least && word < candidates_.top)
      reading.breaches.push_back({Breach::Kind::missing, word, candidate, &opening});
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
  const auto label = static_cast<std::size_t>(std::countr_zero(domains_.roles[daughter]));
  Readings result;
  for (const Reading& head : heads) {
    const std::span<const Opening> openings = openings_of(head.candidate);
    const auto opening = std::ranges::find(openings, label, &Opening::label);
    for (const Reading& dependent : below) {
      Reading joined = head;
      joined.breaches.insert(joined.breaches.end(), dependent.breaches.begin(), dependent.breaches.end());
      EdgeBoxes boxes{head.values, dependent.values};
      if (opening == openings.end()) {
        joined.breaches.push_back({Breach::Kind::no_slot, daughter, head.candidate, nullptr});
      } else {
        if (links(head.candidate, *opening, dependent.candidate, boxes))
          keep_undominated(result, {head.candidate, boxes.head, joined.breaches});
        // Even an edge that can hold may be better broken, if it takes the values that two others need.
        joined.breaches.push_back({Breach::Kind::condition,
                                   daughter,
                                   head.candidate,
                                   &*opening,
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
