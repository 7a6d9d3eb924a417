#include "grammar/edge_facts.hpp"

#include <cassert>

namespace lingcp::dependency::detail {
namespace {

bool may_equal(Extent::Interval left, Extent::Interval right, bool holds) {
  if (holds) return left.min <= right.max && right.min <= left.max;
  return left.min != right.max || left.max != right.min;
}

bool may_be_placed(const Extent& left, Placed::Relation relation, const Extent& right, bool holds) {
  switch (relation) {
    case Placed::Relation::precedes:
      return holds ? left.last.min < right.first.max : left.last.max >= right.first.min;
    case Placed::Relation::meets:
      return may_equal({left.last.min + 1, left.last.max + 1}, right.first, holds);
    case Placed::Relation::starts:
      return may_equal(left.first, right.first, holds);
    case Placed::Relation::ends:
      break;
  }
  return may_equal(left.last, right.last, holds);
}

}  // namespace

Extent Extent::within(const cp::SetBounds& positions) {
  const auto& [certain, possible] = positions;
  assert(!certain.empty() && (certain - possible).empty());
  const auto hull =
      cp::SmallDomain::range(static_cast<int>(certain.front()), static_cast<int>(certain.back()));
  return {.first = {possible.front(), certain.front()},
          .last = {certain.back(), possible.back()},
          .may_be_contiguous = (hull - possible).empty(),
          .may_have_gap = hull != possible || certain != possible};
}

bool EdgeFacts::may_hold(LiteralId literal) const {
  const Test& test = grammar_[literal].test;
  const bool holds = grammar_[literal].holds;
  if (const auto* const has = std::get_if<HasDaughter>(&test)) return may_have(has->end, has->role, holds);
  if (const auto* const has = std::get_if<HasLemma>(&test))
    return (entry_at(has->end).lemma == has->lemma) == holds;
  if (const auto* const placed = std::get_if<Placed>(&test)) {
    const auto left = extent_of(placed->left);
    const auto right = extent_of(placed->right);
    return !left || !right || may_be_placed(*left, placed->relation, *right, holds);
  }
  const auto extent = extent_of(std::get<Contiguous>(test).span);
  return !extent || (holds ? extent->may_be_contiguous : extent->may_have_gap);
}

}  // namespace lingcp::dependency::detail
