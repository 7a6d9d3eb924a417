#include "parser/open_edge.hpp"

namespace lingcp::dependency::detail {

bool OpenEdge::may_have(End end, RoleId role, bool holds) const {
  const Valency& valency = entry_at(end).valency;
  const auto slot = valency.find(role);
  if (slot == valency.end()) return !holds;
  const cp::SetBounds roles = daughter_roles(at(end).word);
  const std::size_t value = index_of(value_of(role));
  return holds ? roles.upper.contains(value) : !roles.lower.contains(value) && slot->second.least == 0;
}

std::optional<Extent> OpenEdge::extent_of(Span span) const {
  if (!candidates_.respects_order) return std::nullopt;
  if (span.kind == Span::Kind::sentence) return Extent{{0, 0}, {candidates_.top - 1, candidates_.top - 1}};
  const Node word = at(span.end).word;
  if (span.kind == Span::Kind::word) return Extent{{word, word}, {word, word}};
  // If this edge is there, the head's yield has the dependent's, and the dependent's lacks the head.
  cp::SetBounds yield = yield_of(word);
  yield.lower |= yield_of(dependent_.word).lower | NodeSet::of(word);
  yield.upper = yield.upper.without(head_.word) | yield.lower;
  return Extent::within(yield);
}

}  // namespace lingcp::dependency::detail
