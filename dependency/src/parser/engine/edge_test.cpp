#include "parser/engine/edge_test.hpp"

#include <algorithm>
#include <bit>

namespace lingcp::dependency::detail {
namespace {

/// The values of `to` that have the names of these values of `from`.
std::uint64_t by_name(std::uint64_t values, const Feature& from, const Feature& to) {
  if (&from == &to) return values;
  std::uint64_t translated = 0;
  for (; values != 0; values &= values - 1) {
    const auto match =
        std::ranges::find(to.values, from.values[static_cast<std::size_t>(std::countr_zero(values))]);
    if (match != to.values.end()) translated |= std::uint64_t{1} << (match - to.values.begin());
  }
  return translated;
}

struct Interval {
  std::size_t min;
  std::size_t max;
};

bool may_equal(Interval left, Interval right, bool holds) {
  if (holds) return left.min <= right.max && right.min <= left.max;
  return left.min != right.max || left.max != right.min;
}

}  // namespace

bool EdgeTest::narrow(const PackedCondition& condition, EdgeBoxes& boxes) const {
  if (!boxes.narrow(condition.head, condition.dependent, condition.independent, candidates_.grammar))
    return false;
  for (const PackedCondition::Literal& literal : condition.literals) {
    const auto passes = [&]<class Kind>(const Kind& test) {
      if constexpr (std::is_same_v<Kind, Agree>) {
        return narrow_agreement(test, literal.holds, boxes);
      } else if constexpr (std::is_same_v<Kind, HasValue>) {
        return true;  // These are all in the masks.
      } else {
        return may(test, literal.holds);
      }
    };
    if (!std::visit(passes, literal.test)) return false;
  }
  return std::ranges::all_of(condition.choices,
                             [&](const auto& alternatives) { return narrow_choice(alternatives, boxes); });
}

bool EdgeTest::narrow_choice(const std::vector<PackedCondition>& alternatives, EdgeBoxes& boxes) const {
  EdgeBoxes either{};
  bool is_possible = false;
  for (const PackedCondition& alternative : alternatives) {
    EdgeBoxes trial = boxes;
    if (!narrow(alternative, trial)) continue;
    either.head |= trial.head;
    either.dependent |= trial.dependent;
    is_possible = true;
    if (either.head == boxes.head && either.dependent == boxes.dependent) break;
  }
  boxes = either;
  return is_possible;
}

bool EdgeTest::is_settled(const PackedCondition& condition, const EdgeBoxes& boxes) const {
  const auto is_disagreement = [](const PackedCondition::Literal& literal) {
    return !literal.holds && std::holds_alternative<Agree>(literal.test);
  };
  const auto has_safe_alternative = [&](const std::vector<PackedCondition>& alternatives) {
    const PackedCondition* last_possible = nullptr;
    int possible = 0;
    for (const PackedCondition& alternative : alternatives) {
      EdgeBoxes trial = boxes;
      if (!narrow(alternative, trial)) continue;
      const bool relates_the_two =
          alternative.independent != candidates_.grammar.anything || !alternative.open_features.empty();
      if (!relates_the_two && trial.head == boxes.head && trial.dependent == boxes.dependent) return true;
      last_possible = &alternative;
      ++possible;
    }
    return possible == 1 && is_settled(*last_possible, boxes);
  };
  return std::ranges::none_of(condition.literals, is_disagreement) &&
         std::ranges::all_of(condition.choices, has_safe_alternative);
}

bool EdgeTest::narrow_agreement(const Agree& agree, bool holds, EdgeBoxes& boxes) const {
  const std::vector<Feature>& features = candidates_.sentence->grammar->features;
  const auto follow = [&](FeatureId from, const PackedBox& source, FeatureId to, PackedBox& target) {
    const std::uint64_t values = candidates_.grammar[from].in(source);
    if (holds || std::has_single_bit(values)) {
      const std::uint64_t same = by_name(values, features[index_of(from)], features[index_of(to)]);
      candidates_.grammar[to].restrict(target, holds ? same : ~same);
    }
    return candidates_.grammar[to].in(target) != 0;
  };
  return follow(agree.of_head, boxes.head, agree.of_dependent, boxes.dependent) &&
         follow(agree.of_dependent, boxes.dependent, agree.of_head, boxes.head);
}

bool EdgeTest::may(const HasLemma& test, bool holds) const {
  return (at(test.end).entry->lemma == test.lemma) == holds;
}

bool EdgeTest::may(const HasDaughter& test, bool holds) const {
  const Candidate& word = at(test.end);
  const LayerState& syntax = state_[Layer::syntax];
  const auto slot = word.entry->valency.find(test.role);
  if (slot == word.entry->valency.end()) return !holds;
  const std::uint64_t role = std::uint64_t{1} << value_of(test.role);
  if (holds) return (syntax.open_labels[word.word] & role) != 0;
  for (Node other = 0; other < candidates_.top; ++other) {
    if (syntax.labels[other] == role && syntax.heads[other] == NodeSet::of(word.word)) return false;
  }
  return slot->second.least == 0;
}

EdgeTest::Extent EdgeTest::extent_of(Span span) const {
  if (span.kind == Span::Kind::sentence)
    return {NodeSet::first(candidates_.top), NodeSet::first(candidates_.top)};
  const Node word = at(span.end).word;
  Extent extent{NodeSet::of(word), NodeSet::of(word)};
  if (span.kind == Span::Kind::word) return extent;
  const cp::TreePruner& tree = state_[layer_].tree;
  for (Node other = 0; other < candidates_.top; ++other) {
    // If this edge is there, the head's yield has the dependent's, and the dependent's lacks the head.
    const NodeSet& above = tree.certainly_above(other);
    if (above.contains(word) || above.contains(dependent_.word)) extent.certain.insert(other);
    if (tree.possibly_above(other).contains(word) && other != head_.word) extent.possible.insert(other);
  }
  extent.possible |= extent.certain;
  return extent;
}

bool EdgeTest::may(const Contiguous& test, bool holds) const {
  if (!candidates_.respects_order) return true;
  const auto [certain, possible] = extent_of(test.span);
  const NodeSet hull = NodeSet::range(static_cast<int>(certain.front()), static_cast<int>(certain.back()));
  return holds ? (hull - possible).empty() : hull != possible || certain != possible;
}

bool EdgeTest::may(const Placed& test, bool holds) const {
  if (!candidates_.respects_order) return true;
  const Extent left = extent_of(test.left);
  const Extent right = extent_of(test.right);
  const auto first = [](const Extent& span) { return Interval{span.possible.front(), span.certain.front()}; };
  const auto last = [](const Extent& span) { return Interval{span.certain.back(), span.possible.back()}; };
  switch (test.relation) {
    case Placed::Relation::precedes:
      return holds ? last(left).min < first(right).max : last(left).max >= first(right).min;
    case Placed::Relation::meets:
      return may_equal({last(left).min + 1, last(left).max + 1}, first(right), holds);
    case Placed::Relation::starts:
      return may_equal(first(left), first(right), holds);
    case Placed::Relation::ends:
      break;
  }
  return may_equal(last(left), last(right), holds);
}

}  // namespace lingcp::dependency::detail
