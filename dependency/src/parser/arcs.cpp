#include "parser/arcs.hpp"

#include <algorithm>

namespace lingcp::dependency::detail {
namespace {

/// The truth values that a test can still take.
struct Prospect {
  bool may_hold = true;
  bool may_fail = true;
};

struct Interval {
  Node least;
  Node most;
};

Prospect prospect_of_equality(Interval left, Interval right) {
  return {left.least <= right.most && right.least <= left.most,
          left.least != right.most || right.least != left.most};
}

/// Judges a condition from two entries and their positions alone. It errs only towards "may hold".
class Screen {
 public:
  Screen(std::size_t length, Edge edge, const Entry& head, const Entry& dependent)
      : last_node_(length - 1), edge_(edge), head_(head), dependent_(dependent) {}

  [[nodiscard]] bool admits(const Condition& condition) const {
    const auto admitted = [this](const Condition& part) { return admits(part); };
    const std::vector<Condition>& parts = condition.parts;
    if (condition.kind == Condition::Kind::all_of) return std::all_of(parts.begin(), parts.end(), admitted);
    if (condition.kind == Condition::Kind::any_of) return std::any_of(parts.begin(), parts.end(), admitted);
    const Prospect prospect = std::visit(*this, condition.test);
    return condition.kind == Condition::Kind::holds ? prospect.may_hold : prospect.may_fail;
  }

  Prospect operator()(const HasValue& test) const {
    const Values* const values = values_of(test.end, test.feature);
    if (values == nullptr) return {};
    const bool found = std::binary_search(values->begin(), values->end(), test.value);
    return {found, !found || values->size() > 1};
  }

  Prospect operator()(const HasLemma& test) const {
    const bool found = entry(test.end).lemma == test.lemma;
    return {found, !found};
  }

  Prospect operator()(const HasDaughter& test) const {
    const Valency& valency = entry(test.end).valency;
    const auto slot = valency.find(test.role);
    return {slot != valency.end(), slot == valency.end() || slot->second.least == 0};
  }

  Prospect operator()(const Agree& test) const {
    const Values* const one = values_of(End::head, test.feature);
    const Values* const other = values_of(End::dependent, test.feature);
    if (one == nullptr || other == nullptr) return {};
    return {std::find_first_of(one->begin(), one->end(), other->begin(), other->end()) != one->end(),
            one->size() > 1 || *one != *other};
  }

  Prospect operator()(const Contiguous& /*test*/) const { return {}; }

  Prospect operator()(const Placed& test) const {
    using enum Placed::Relation;
    const Interval end = last(test.left);
    const Interval start = first(test.right);
    if (test.relation == precedes) return {end.least < start.most, end.most >= start.least};
    if (test.relation == meets) return prospect_of_equality({end.least + 1, end.most + 1}, start);
    if (test.relation == starts) return prospect_of_equality(first(test.left), start);
    return prospect_of_equality(end, last(test.right));
  }

 private:
  [[nodiscard]] const Entry& entry(End end) const { return end == End::head ? head_ : dependent_; }

  /// Null if the entry leaves the feature open.
  [[nodiscard]] const Values* values_of(End end, FeatureId feature) const {
    const Box& agrs = entry(end).agrs;
    const auto found = agrs.find(feature);
    return found == agrs.end() ? nullptr : &found->second;
  }

  // Every yield holds its own word, and the head's holds the dependent too.
  [[nodiscard]] Interval first(Span span) const {
    const Node word = edge_.at(span.end);
    if (span.kind == Span::Kind::word) return {word, word};
    return {0, span.kind == Span::Kind::yield ? std::min(word, edge_.dependent) : 0};
  }
  [[nodiscard]] Interval last(Span span) const {
    const Node word = edge_.at(span.end);
    if (span.kind == Span::Kind::word) return {word, word};
    return {span.kind == Span::Kind::yield ? std::max(word, edge_.dependent) : last_node_, last_node_};
  }

  Node last_node_;
  Edge edge_;
  const Entry& head_;
  const Entry& dependent_;
};

bool may_fill(const Sentence& sentence, const Arc& arc, const Entry& head, const Slot& slot) {
  const CompiledGrammar& grammar = *sentence.grammar;
  const auto& entries = sentence.words[arc.edge.dependent].entries;
  return std::any_of(entries.begin(), entries.end(), [&](const Entry* dependent) {
    const Screen screen(sentence.words.size(), arc.edge, head, *dependent);
    return screen.admits(grammar.roles[index_of(arc.role)].constraint) &&
           std::all_of(slot.restrictions.begin(), slot.restrictions.end(), [&](int restriction) {
             return screen.admits(grammar.restrictions[index_of(restriction)]);
           });
  });
}

}  // namespace

std::vector<Arc> possible_arcs(const Sentence& sentence, Node dependent) {
  std::vector<Arc> arcs;
  for (Node head = 0; head < sentence.words.size(); ++head) {
    if (head == dependent) continue;
    std::vector<bool> found(sentence.grammar->roles.size());
    for (const Entry* entry : sentence.words[head].entries) {
      for (const auto& [role, slot] : entry->valency) {
        const Arc arc{{head, dependent}, role};
        if (found[index_of(role)] || !may_fill(sentence, arc, *entry, slot)) continue;
        found[index_of(role)] = true;
        arcs.push_back(arc);
      }
    }
  }
  return arcs;
}

bool may_be_root(const Sentence& sentence, Node word) {
  const auto& entries = sentence.words[word].entries;
  return std::any_of(entries.begin(), entries.end(), [&](const Entry* entry) {
    return Screen(sentence.words.size(), {word, word}, *entry, *entry).admits(sentence.grammar->root);
  });
}

}  // namespace lingcp::dependency::detail
