#include "diagnosis/relaxation.hpp"

#include <algorithm>
#include <set>

namespace lingcp::dependency::detail {
namespace {

/// The relaxation that gives up just this kind of literal. There is none for spans, which go with the order,
/// nor for a category or a word's place: without those a role would mean nothing.
std::optional<Relaxation> relaxation_of(const Condition& literal, EdgeLabel where) {
  if (std::holds_alternative<HasLemma>(literal.test))
    return Relaxation{.kind = Relaxation::Kind::lemma, .label = where};
  if (const auto* const test = std::get_if<HasDaughter>(&literal.test);
      test != nullptr && literal.kind == Condition::Kind::holds) {
    return Relaxation{.kind = Relaxation::Kind::required_slot, .label = edge_label(test->role)};
  }
  FeatureId feature = FeatureId::category;
  if (const auto* const test = std::get_if<HasValue>(&literal.test)) feature = test->feature;
  if (const auto* const test = std::get_if<Agree>(&literal.test)) feature = test->of_head;
  if (feature < FeatureId::first_declared) return std::nullopt;
  return Relaxation{Relaxation::Kind::feature, feature, where};
}

/// In negation normal form, a literal that is made true can only weaken the whole.
Condition weakened(const Condition& condition, Relaxations relaxations, EdgeLabel where) {
  if (condition.kind == Condition::Kind::holds || condition.kind == Condition::Kind::fails) {
    return any_waives(relaxations, condition, where) ? Condition{} : condition;
  }
  Condition result{condition.kind};
  for (const Condition& part : condition.parts) {
    Condition weaker = weakened(part, relaxations, where);
    if (!weaker.is_trivial()) {
      result.parts.push_back(std::move(weaker));
    } else if (condition.kind == Condition::Kind::any_of) {
      return {};
    }
  }
  return result;
}

/// The labels that can occur in a sentence, each with the restrictions of its slots.
std::map<EdgeLabel, std::set<int>> labels_in(const Sentence& sentence) {
  std::map<EdgeLabel, std::set<int>> labels{{EdgeLabel{}, {}}};
  for (const LookedUpWord& word : sentence.words) {
    for (const Entry* entry : word.entries) {
      for_each_slot(*entry, [&](EdgeLabel label, const Slot& slot) {
        labels[label].insert(slot.restrictions.begin(), slot.restrictions.end());
      });
    }
  }
  return labels;
}

/// It has no lexicon, and no conditions that the sentence cannot meet with.
std::shared_ptr<const CompiledGrammar> weakened_grammar(const Sentence& sentence, Relaxations relaxations) {
  const CompiledGrammar& original = *sentence.grammar;
  auto grammar = std::make_shared<CompiledGrammar>();
  grammar->features = original.features;
  grammar->order = original.order;
  grammar->roles.resize(original.roles.size());
  grammar->fields.resize(original.fields.size());
  grammar->restrictions.resize(original.restrictions.size());
  for (const auto& [label, restrictions] : labels_in(sentence)) {
    condition_on(label, *grammar) = weakened(condition_on(label, original), relaxations, label);
    for (const int restriction : restrictions) {
      grammar->restrictions[index_of(restriction)] =
          weakened(original.restrictions[index_of(restriction)], relaxations, label);
    }
  }
  pack(*grammar);
  return grammar;
}

void allow_as_root(Entry& entry) {
  for (auto& [feature, values] : entry.agrs.edit()) {
    const bool is_place = feature == FeatureId::fills || feature == FeatureId::lands;
    if (is_place && values.front() != root_value) values.insert(values.begin(), root_value);
  }
}

Entry weakened_entry(Entry entry, Relaxations relaxations) {
  for (const Relaxation& relaxation : relaxations) {
    if (relaxation.kind == Relaxation::Kind::root) allow_as_root(entry);
    if (relaxation.kind != Relaxation::Kind::required_slot) continue;
    const auto missing = entry.valency.find(static_cast<RoleId>(relaxation.label.value - 1));
    if (missing == entry.valency.end() || missing->second.least == 0) continue;
    entry.valency.edit().at(missing->first).least = 0;
    // The missing word may be the one that a field waits for.
    for (auto& [field, slot] : entry.fields.edit()) slot.least = 0;
  }
  return entry;
}

}  // namespace

bool Relaxation::waives(const Condition& literal, EdgeLabel where) const {
  return kind == Kind::root ? where == EdgeLabel{} : relaxation_of(literal, where) == *this;
}

bool any_waives(Relaxations relaxations, const Condition& literal, EdgeLabel where) {
  return std::any_of(relaxations.begin(), relaxations.end(),
                     [&](const Relaxation& relaxation) { return relaxation.waives(literal, where); });
}

bool gives_up_order(Relaxations relaxations) {
  return std::count(relaxations.begin(), relaxations.end(), Relaxation{Relaxation::Kind::order}) > 0;
}

std::vector<Relaxation> relaxations_for(const Sentence& sentence) {
  std::set<Relaxation> found{{Relaxation::Kind::order}, {Relaxation::Kind::root}};
  const auto add_those_of = [&](const Condition& condition, EdgeLabel where) {
    for (const Condition* literal : literals_in(condition)) {
      if (const auto relaxation = relaxation_of(*literal, where)) found.insert(*relaxation);
    }
  };
  for (const auto& [label, restrictions] : labels_in(sentence)) {
    if (label == EdgeLabel{}) continue;
    add_those_of(condition_on(label, *sentence.grammar), label);
    for (const int restriction : restrictions)
      add_those_of(sentence.grammar->restrictions[index_of(restriction)], label);
  }
  for (const LookedUpWord& word : sentence.words) {
    for (const Entry* entry : word.entries) {
      for (const auto& [role, slot] : entry->valency) {
        if (slot.least > 0)
          found.insert({.kind = Relaxation::Kind::required_slot, .label = edge_label(role)});
      }
    }
  }
  return {found.begin(), found.end()};
}

RelaxedSentence::RelaxedSentence(const Sentence& original, Relaxations relaxations)
    : original_(original),
      mode_{.ignores_order = gives_up_order(relaxations)},
      entries_(original.words.size()) {
  Sentence relaxed{weakened_grammar(original, relaxations), original.words};
  for (Node word = 0; word < entries_.size(); ++word) {
    entries_[word].reserve(relaxed.words[word].entries.size());
    for (const Entry*& entry : relaxed.words[word].entries)
      entry = &entries_[word].emplace_back(weakened_entry(*entry, relaxations));
  }
  relaxed_ = std::make_shared<const Sentence>(std::move(relaxed));
}

Solutions<Analysis> RelaxedSentence::near_parses(SearchOptions options) const {
  return analyse(relaxed_, mode_, std::move(options));
}

Analysis RelaxedSentence::restored(Analysis near_parse) const {
  for (Node word = 0; word < entries_.size(); ++word) {
    const Entry*& entry = near_parse.words[word].entry;
    entry = original_.words[word].entries[index_of(entry - entries_[word].data())];
  }
  return near_parse;
}

}  // namespace lingcp::dependency::detail
