#pragma once
// The tests of a condition that are not on features: on lemmas, daughters and positions. The parser, the
// ranking and the diagnosis each know an edge in their own way, and tell it through this class.

#include <cstddef>
#include <optional>

#include <lingcp/cp/bit_propagator.hpp>

#include "grammar/packed_grammar.hpp"

namespace lingcp::dependency::detail {

/// Where a span may lie.
struct Extent {
  struct Interval {
    std::size_t min;
    std::size_t max;
  };
  Interval first;
  Interval last;
  bool may_be_contiguous = true;
  bool may_have_gap = false;

  /// The lower bound must have a position.
  static Extent within(const cp::SetBounds& positions);
};

/// Each answer errs towards "possible" until the trees and the order are settled.
class EdgeFacts {
 public:
  explicit EdgeFacts(const PackedGrammar& grammar) : grammar_(grammar) {}
  virtual ~EdgeFacts() = default;

  /// For a literal that is a side condition.
  [[nodiscard]] bool may_hold(LiteralId literal) const;
  /// Keeps the values under which the relation may hold on this edge; false if there are none.
  bool narrow(const cp::Relation& relation, cp::RecordPair& values) const {
    return relation.narrow(*grammar_.type, values, [this](std::uint32_t literal) {
      return may_hold(static_cast<LiteralId>(literal));
    });
  }

 private:
  [[nodiscard]] virtual const Entry& entry_at(End end) const = 0;
  /// Whether the word may have a daughter in that role; or, if not `holds`, may have none.
  [[nodiscard]] virtual bool may_have(End end, RoleId role, bool holds) const = 0;
  /// Nothing if positions mean nothing.
  [[nodiscard]] virtual std::optional<Extent> extent_of(Span span) const = 0;

  const PackedGrammar& grammar_;
};

}  // namespace lingcp::dependency::detail
