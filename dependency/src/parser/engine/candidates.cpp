#include "parser/engine/candidates.hpp"

#include <stdexcept>

namespace lingcp::dependency::detail {
namespace {

void add_opening(Candidates& candidates, const std::vector<PackedCondition>& labels, int label,
                 const Slot& slot) {
  const PackedBox& anything = candidates.grammar.anything;
  Opening& opening = candidates.openings.emplace_back(Opening{static_cast<std::size_t>(label),
                                                              static_cast<std::size_t>(slot.least),
                                                              static_cast<std::size_t>(slot.most),
                                                              anything,
                                                              anything,
                                                              anything,
                                                              {}});
  const auto demand = [&](const PackedCondition& condition) {
    opening.head &= condition.head;
    opening.dependent &= condition.dependent;
    opening.independent &= condition.independent;
    if (!condition.is_only_masks()) opening.others.push_back(&condition);
  };
  demand(labels[opening.label]);
  for (const int restriction : slot.restrictions)
    demand(candidates.grammar.restrictions[static_cast<std::size_t>(restriction)]);
}

/// Without a valency, the one opening for the root.
template <class Id>
std::pair<std::uint32_t, std::uint32_t> add_openings(Candidates& candidates,
                                                     const std::vector<PackedCondition>& labels,
                                                     const SharedMap<Id, Slot>* valency) {
  const auto first = static_cast<std::uint32_t>(candidates.openings.size());
  if (valency == nullptr) {
    add_opening(candidates, labels, root_value, {});
  } else {
    for (const auto& [label, slot] : *valency) add_opening(candidates, labels, value_of(label), slot);
  }
  return {first, static_cast<std::uint32_t>(candidates.openings.size())};
}

void add_candidate(Candidates& candidates, Node word, const Entry* entry) {
  Candidate candidate{word, entry, {}};
  candidate.openings[0] =
      add_openings(candidates, candidates.grammar.roles, entry != nullptr ? &entry->valency : nullptr);
  if (candidates.is_topological()) {
    candidate.openings[1] =
        add_openings(candidates, candidates.grammar.fields, entry != nullptr ? &entry->fields : nullptr);
  }
  candidates.all.push_back(candidate);
}

}  // namespace

Candidates::Candidates(std::shared_ptr<const Sentence> source, AnalysisMode mode)
    : sentence(std::move(source)),
      grammar(*sentence->grammar->packed),
      respects_order(!mode.ignores_order),
      top(sentence->words.size()) {
  std::size_t slots = 2;
  for (const LookedUpWord& word : sentence->words) {
    if (word.entries.size() > NodeSet::capacity)
      throw std::length_error("'" + word.form + "' has more than 256 lexical entries");
    for (const Entry* entry : word.entries) slots += entry->valency.size() + entry->fields.size();
  }
  openings.reserve(slots);
  for (Node word = 0; word < top; ++word) {
    first.push_back(static_cast<std::uint32_t>(all.size()));
    for (const Entry* entry : sentence->words[word].entries) add_candidate(*this, word, entry);
  }
  first.push_back(static_cast<std::uint32_t>(all.size()));
  add_candidate(*this, top, nullptr);
  first.push_back(static_cast<std::uint32_t>(all.size()));
}

}  // namespace lingcp::dependency::detail
