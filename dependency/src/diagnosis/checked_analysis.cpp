#include "diagnosis/checked_analysis.hpp"

#include <algorithm>
#include <bit>

#include "grammar/edge_facts.hpp"

namespace lingcp::dependency::detail {
namespace {

/// An edge of an analysis whose words are in order as far as `prefix` goes.
class EdgeInPrefix final : public EdgeFacts {
 public:
  EdgeInPrefix(const PackedGrammar& grammar, const CheckedAnalysis& analysis, const UsedEdge& edge,
               std::span<const Node> prefix)
      : EdgeFacts(grammar), analysis_(analysis), edge_(edge), prefix_(prefix) {}

 private:
  [[nodiscard]] const Entry& entry_at(End end) const override {
    return *analysis_.words()[edge_.at(end)].entry;
  }
  [[nodiscard]] bool may_have(End end, RoleId role, bool holds) const override {
    return analysis_.has_daughter(edge_.at(end), role) == holds;
  }

  [[nodiscard]] bool covers(Span span, Node word) const {
    if (span.kind == Span::Kind::word) return word == edge_.at(span.end);
    return span.kind == Span::Kind::sentence ||
           analysis_.is_in_yield(word, edge_.at(span.end), edge_.label.tree);
  }

  [[nodiscard]] std::optional<Extent> extent_of(Span span) const override {
    const std::size_t length = analysis_.words().size();
    const Extent::Interval open{prefix_.size(), length - 1};
    Extent extent{open, open, true, true};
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
    const std::size_t end_so_far = placed < size ? prefix_.size() : extent.last.min + 1;
    const bool has_gap = end_so_far - extent.first.min > placed;
    extent.may_be_contiguous = !has_gap;
    extent.may_have_gap = has_gap || placed < size;
    return extent;
  }

  const CheckedAnalysis& analysis_;
  const UsedEdge& edge_;
  std::span<const Node> prefix_;
};

}  // namespace

CheckedAnalysis::CheckedAnalysis(const CompiledGrammar& grammar, Analysis analysis)
    : grammar_(grammar), analysis_(std::move(analysis)) {
  for (Node word = 0; word < words().size(); ++word) {
    records_.push_back(grammar.packed->packed(words()[word].values));
    add_edge(words()[word].head.value_or(word), word, FeatureId::fills);
    if (const auto host = words()[word].host) add_edge(*host, word, FeatureId::lands);
  }
}

void CheckedAnalysis::add_edge(Node head, Node dependent, FeatureId tree) {
  const EdgeLabel label{tree, std::countr_zero(values(dependent, tree))};
  const Slot* filled = nullptr;
  for_each_slot(*words()[head].entry, [&](EdgeLabel offered, const Slot& slot) {
    if (offered == label) filled = &slot;
  });
  edges_.push_back({head, dependent, label, conditions_on(label, filled, grammar_)});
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

bool CheckedAnalysis::may_hold(const cp::Relation& relation, const UsedEdge& edge,
                               std::span<const Node> prefix) const {
  cp::RecordPair values{records_[edge.head], records_[edge.dependent]};
  return EdgeInPrefix(*grammar_.packed, *this, edge, prefix).narrow(relation, values);
}

}  // namespace lingcp::dependency::detail
