#include "diagnosis/checked_analysis.hpp"

#include <algorithm>
#include <bit>

#include "output/feature_values.hpp"

namespace lingcp::dependency::detail {
namespace {

struct OpenTruth {
  bool may_hold;
  bool may_fail;
};

OpenTruth known_truth(bool truth) { return {truth, !truth}; }

struct PositionRange {
  std::size_t least;
  std::size_t most;
};

OpenTruth same_position(PositionRange left, PositionRange right) {
  return {left.least <= right.most && right.least <= left.most,
          left.least != right.most || right.least != left.most};
}

class TestOnEdge {
 public:
  TestOnEdge(const CompiledGrammar& grammar, const CheckedAnalysis& analysis, const UsedEdge& edge,
             std::span<const Node> prefix)
      : grammar_(grammar), analysis_(analysis), edge_(edge), prefix_(prefix) {}

  OpenTruth operator()(const HasValue& test) const {
    const std::uint64_t values = analysis_.values(edge_.at(test.end), test.feature);
    return {(values & value_bit(test.value)) != 0, values != value_bit(test.value)};
  }
  OpenTruth operator()(const HasLemma& test) const {
    return known_truth(analysis_.words()[edge_.at(test.end)].entry->lemma == test.lemma);
  }
  OpenTruth operator()(const HasDaughter& test) const {
    return known_truth(analysis_.has_daughter(edge_.at(test.end), test.role));
  }
  OpenTruth operator()(const Agree& test) const {
    const auto left = names(edge_.head, test.of_head);
    const auto right = names(edge_.dependent, test.of_dependent);
    return {std::find_first_of(left.begin(), left.end(), right.begin(), right.end()) != left.end(),
            left.size() > 1 || left != right};
  }
  OpenTruth operator()(const Contiguous& test) const { return extent_of(test.span).is_contiguous; }
  OpenTruth operator()(const Placed& test) const {
    const Extent left = extent_of(test.left);
    const Extent right = extent_of(test.right);
    switch (test.relation) {
      case Placed::Relation::precedes:
        return {left.last.least < right.first.most, left.last.most >= right.first.least};
      case Placed::Relation::meets:
        return same_position({left.last.least + 1, left.last.most + 1}, right.first);
      case Placed::Relation::starts:
        return same_position(left.first, right.first);
      case Placed::Relation::ends:
        break;
    }
    return same_position(left.last, right.last);
  }

 private:
  struct Extent {
    PositionRange first;
    PositionRange last;
    OpenTruth is_contiguous;
  };

  [[nodiscard]] std::vector<std::string> names(Node word, FeatureId feature) const {
    return value_names(grammar_.features[index_of(feature)], analysis_.values(word, feature));
  }

  [[nodiscard]] bool covers(Span span, Node word) const {
    if (span.kind == Span::Kind::word) return word == edge_.at(span.end);
    return span.kind == Span::Kind::sentence ||
           analysis_.is_in_yield(word, edge_.at(span.end), edge_.label.tree);
  }

  [[nodiscard]] Extent extent_of(Span span) const {
    const std::size_t length = analysis_.words().size();
    const PositionRange open{prefix_.size(), length - 1};
    Extent extent{open, open, {true, true}};
    std::size_t placed = 0;
    for (std::size_t position = 0; position < prefix_.size(); ++position) {
      if (!covers(span, prefix_[position])) continue;
      extent.last = {position, position};
      if (placed++ == 0) extent.first = extent.last;
    }
    if (placed == 0) return extent;
    std::size_t size = 0;
    for (Node word = 0; word < length; ++word) size += covers(span, word) ? 1U : 0U;
    if (placed < size) extent.last = open;
    const std::size_t end_so_far = placed < size ? prefix_.size() : extent.last.least + 1;
    const bool has_gap = end_so_far - extent.first.least > placed;
    extent.is_contiguous = {!has_gap, has_gap || placed < size};
    return extent;
  }

  const CompiledGrammar& grammar_;
  const CheckedAnalysis& analysis_;
  const UsedEdge& edge_;
  std::span<const Node> prefix_;
};

}  // namespace

std::vector<const Condition*> literals_in(const Condition& condition) {
  std::vector<const Condition*> literals;
  for (std::vector<const Condition*> pending{&condition}; !pending.empty();) {
    const Condition* const next = pending.back();
    pending.pop_back();
    if (next->kind == Condition::Kind::holds || next->kind == Condition::Kind::fails)
      literals.push_back(next);
    for (const Condition& part : next->parts) pending.push_back(&part);
  }
  return literals;
}

CheckedAnalysis::CheckedAnalysis(const CompiledGrammar& grammar, Analysis analysis)
    : grammar_(grammar), analysis_(std::move(analysis)) {
  for (Node word = 0; word < words().size(); ++word) {
    add_edge(words()[word].head.value_or(word), word, FeatureId::fills);
    if (const auto host = words()[word].host) add_edge(*host, word, FeatureId::lands);
  }
}

void CheckedAnalysis::add_edge(Node head, Node dependent, FeatureId tree) {
  const EdgeLabel label{tree, std::countr_zero(values(dependent, tree))};
  UsedEdge& edge = edges_.emplace_back(UsedEdge{head, dependent, label, {&condition_on(label, grammar_)}});
  for_each_slot(*words()[head].entry, [&](EdgeLabel offered, const Slot& slot) {
    if (offered != label) return;
    for (const int restriction : slot.restrictions)
      edge.conditions.push_back(&grammar_.restrictions[index_of(restriction)]);
  });
}

bool CheckedAnalysis::is_in_yield(Node word, Node top, FeatureId tree) const {
  std::optional<Node> above = word;
  while (above && above != top)
    above = tree == FeatureId::fills ? words()[*above].head : words()[*above].host;
  return above.has_value();
}

bool CheckedAnalysis::has_daughter(Node word, RoleId role) const {
  return std::any_of(edges_.begin(), edges_.end(), [&](const UsedEdge& edge) {
    return edge.head == word && edge.label == edge_label(role);
  });
}

bool CheckedAnalysis::may_hold(const Condition& condition, const UsedEdge& edge,
                               std::span<const Node> prefix) const {
  const auto part_may_hold = [&](const Condition& part) { return may_hold(part, edge, prefix); };
  const std::vector<Condition>& parts = condition.parts;
  if (condition.kind == Condition::Kind::all_of)
    return std::all_of(parts.begin(), parts.end(), part_may_hold);
  if (condition.kind == Condition::Kind::any_of)
    return std::any_of(parts.begin(), parts.end(), part_may_hold);
  const OpenTruth truth = std::visit(TestOnEdge(grammar_, *this, edge, prefix), condition.test);
  return condition.kind == Condition::Kind::holds ? truth.may_hold : truth.may_fail;
}

}  // namespace lingcp::dependency::detail
