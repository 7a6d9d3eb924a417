#pragma once

#include "grammar/edge_facts.hpp"
#include "parser/candidates.hpp"

namespace lingcp::dependency::detail {

/// An edge between two candidates, supposed in a tree that is known only in part.
class OpenEdge : public EdgeFacts {
 public:
  OpenEdge(const Candidates& candidates, std::size_t head, std::size_t dependent)
      : EdgeFacts(candidates.grammar),
        candidates_(candidates),
        head_(candidates[head]),
        dependent_(candidates[dependent]) {}

 private:
  [[nodiscard]] virtual cp::SetBounds yield_of(Node word) const = 0;
  /// The roles of its daughters, as values of `fills`.
  [[nodiscard]] virtual cp::SetBounds daughter_roles(Node word) const = 0;

  [[nodiscard]] const Entry& entry_at(End end) const final { return *at(end).entry; }
  [[nodiscard]] bool may_have(End end, RoleId role, bool holds) const final;
  [[nodiscard]] std::optional<Extent> extent_of(Span span) const final;
  [[nodiscard]] const Candidate& at(End end) const { return end == End::head ? head_ : dependent_; }

  const Candidates& candidates_;
  const Candidate& head_;
  const Candidate& dependent_;
};

}  // namespace lingcp::dependency::detail
