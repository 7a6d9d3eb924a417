#include "parser/candidates.hpp"

#include <cassert>
#include <optional>
#include <stdexcept>

namespace lingcp::dependency::detail {
namespace {

class SlotCollector {
 public:
  SlotCollector(const Candidates& candidates, Layer layer)
      : candidates_(candidates), grammar_(candidates.grammar), layer_(layer) {}

  LayerSlots collect() && {
    static const Slot for_the_root;
    std::size_t count = 1;
    for (const Candidate& candidate : candidates_.all) {
      if (candidate.entry != nullptr)
        count += layer_ == Layer::syntax ? candidate.entry->valency.size() : candidate.entry->fields.size();
    }
    slots_.all.reserve(count);
    slots_.first.reserve(candidates_.all.size() + 1);
    for (const Candidate& candidate : candidates_.all) {
      slots_.first.push_back(static_cast<std::uint32_t>(slots_.all.size()));
      if (candidate.entry == nullptr) {
        add(root_value, for_the_root);
      } else if (layer_ == Layer::syntax) {
        for (const auto& [role, slot] : candidate.entry->valency) add(value_of(role), slot);
      } else {
        for (const auto& [field, slot] : candidate.entry->fields) add(value_of(field), slot);
      }
    }
    slots_.first.push_back(static_cast<std::uint32_t>(slots_.all.size()));
    return std::move(slots_);
  }

 private:
  void add(int label, const Slot& slot) {
    const auto candidate = static_cast<std::uint32_t>(slots_.first.size() - 1);
    assert(candidates_.top < NodeSet::capacity && index_of(label) < most_values_of_a_feature);
    slots_.all.push_back({candidate, static_cast<std::uint8_t>(candidates_[candidate].word),
                          static_cast<std::uint8_t>(label), relation_for(index_of(label), slot.restrictions),
                          &slot});
  }

  /// Most slots have no restrictions, and share the relation of their label.
  std::uint32_t relation_for(std::size_t label, const std::vector<int>& restrictions) {
    if (restrictions.empty() && unrestricted_[label]) return *unrestricted_[label];
    const auto position = static_cast<std::uint32_t>(slots_.relations.size());
    if (restrictions.empty()) unrestricted_[label] = position;
    cp::Relation& relation = slots_.relations.emplace_back(grammar_.labels[index_of(layer_)][label]);
    for (const int restriction : restrictions) relation &= grammar_.restrictions[index_of(restriction)];
    if (layer_ == Layer::topology) split_by_side(label);
    return position;
  }

  /// A host stands no earlier than the field of a word before it, and no later than that of a word after it.
  void split_by_side(std::size_t field) {
    slots_.relations.push_back(slots_.relations.back());
    if (field == root_value || !candidates_.respects_order) return;
    const std::uint64_t earlier = (std::uint64_t{1} << field) - 1;
    slots_.relations.end()[-2] &= grammar_.has_value(End::head, FeatureId::stands, ~earlier);
    slots_.relations.back() &= grammar_.has_value(End::head, FeatureId::stands, 2 * earlier + 1);
  }

  const Candidates& candidates_;
  const PackedGrammar& grammar_;
  Layer layer_;
  LayerSlots slots_;
  std::array<std::optional<std::uint32_t>, most_values_of_a_feature> unrestricted_;
};

}  // namespace

Candidates::Candidates(std::shared_ptr<const Sentence> source, AnalysisMode mode)
    : sentence(std::move(source)),
      grammar(*sentence->grammar->packed),
      respects_order(!mode.ignores_order),
      top(sentence->words.size()) {
  for (Node word = 0; word < top; ++word) {
    const LookedUpWord& found = sentence->words[word];
    if (found.entries.size() > NodeSet::capacity)
      throw std::length_error("'" + found.form + "' has more than 256 lexical entries");
    first.push_back(static_cast<std::uint32_t>(all.size()));
    for (const Entry* entry : found.entries) all.push_back({word, entry});
  }
  first.push_back(static_cast<std::uint32_t>(all.size()));
  all.push_back({top, nullptr});
  first.push_back(static_cast<std::uint32_t>(all.size()));
  layers[index_of(Layer::syntax)] = SlotCollector(*this, Layer::syntax).collect();
  if (is_topological()) layers[index_of(Layer::topology)] = SlotCollector(*this, Layer::topology).collect();
}

cp::RecordDomain Candidates::values_of(std::size_t candidate) const {
  const Entry* const entry = all[candidate].entry;
  return entry != nullptr ? grammar.packed(entry->agrs) : grammar.type->anything();
}

}  // namespace lingcp::dependency::detail
