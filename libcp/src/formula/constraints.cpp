#include <stdexcept>

#include "formula/formula.hpp"

namespace lingcp::cp {
namespace {

using detail::Comparison;
using detail::make_constraint;
using detail::SetRelation;

/// Replaces each part that is itself a `Connective` by its own parts.
template <class Connective>
std::vector<Constraint> flattened(std::vector<Constraint> parts,
                                  std::vector<Constraint> Connective::*operands) {
  std::vector<Constraint> flat;
  flat.reserve(parts.size());
  for (Constraint& part : parts) {
    if (const auto* nested = std::get_if<Connective>(&part.node().value)) {
      flat.insert(flat.end(), (nested->*operands).begin(), (nested->*operands).end());
    } else {
      flat.push_back(std::move(part));
    }
  }
  return flat;
}

}  // namespace

Constraint constant(bool truth) { return truth ? all_of({}) : any_of({}); }

Constraint operator==(const IntExpr& left, const IntExpr& right) {
  return make_constraint(Comparison{Comparison::Kind::equal, left - right});
}
Constraint operator!=(const IntExpr& left, const IntExpr& right) {
  return make_constraint(Comparison{Comparison::Kind::not_equal, left - right});
}
Constraint operator<=(const IntExpr& left, const IntExpr& right) {
  return make_constraint(Comparison{Comparison::Kind::at_most, left - right});
}
Constraint operator<(const IntExpr& left, const IntExpr& right) { return left - right <= -1; }
Constraint operator>=(const IntExpr& left, const IntExpr& right) { return right <= left; }
Constraint operator>(const IntExpr& left, const IntExpr& right) { return right < left; }
Constraint all_different(const IntExprs& terms) { return make_constraint(detail::AllDifferent{terms}); }

Constraint member(const IntExpr& element, const SetExpr& set) {
  return make_constraint(detail::Membership{element, set, true});
}
Constraint not_member(const IntExpr& element, const SetExpr& set) {
  return make_constraint(detail::Membership{element, set, false});
}
Constraint operator==(const SetExpr& left, const SetExpr& right) {
  return make_constraint(SetRelation{SetRelation::Kind::equal, left, right, true});
}
Constraint operator!=(const SetExpr& left, const SetExpr& right) {
  return make_constraint(SetRelation{SetRelation::Kind::equal, left, right, false});
}
Constraint subset(const SetExpr& part, const SetExpr& whole) {
  return make_constraint(SetRelation{SetRelation::Kind::subset, part, whole, true});
}
Constraint not_subset(const SetExpr& part, const SetExpr& whole) {
  return make_constraint(SetRelation{SetRelation::Kind::subset, part, whole, false});
}
Constraint disjoint(const SetExpr& left, const SetExpr& right) {
  return make_constraint(SetRelation{SetRelation::Kind::disjoint, left, right, true});
}
Constraint partition(const SetExpr& whole, const SetExprs& parts) { return whole == disjoint_union(parts); }
Constraint share_at_most(const SetExpr& left, const SetExpr& right, int most) {
  return cardinality(intersection(left, right)) <= most;
}

Constraint unify(TupleVar tuple, std::vector<AnyVar> components) {
  return make_constraint(detail::TupleBinding{tuple, std::move(components)});
}
Constraint unify(TupleVar left, TupleVar right) {
  return make_constraint(detail::TupleEquality{left, right});
}

Constraint propagated_by(std::shared_ptr<const Propagator> propagator, std::vector<IntVar> variables) {
  if (!propagator) throw std::invalid_argument("the propagator is null");
  return make_constraint(detail::UserConstraint{std::move(propagator), std::move(variables)});
}

Constraint propagated_by(std::shared_ptr<const BitPropagator> propagator, BitScope scope) {
  if (!propagator) throw std::invalid_argument("the propagator is null");
  for (BitScope::Int& integer : scope.ints) integer.values = std::min(integer.values, BitScope::most_values);
  return make_constraint(detail::BitConstraint{std::move(propagator), std::move(scope)});
}

Constraint all_of(std::vector<Constraint> parts) {
  parts = flattened(std::move(parts), &detail::Conjunction::parts);
  if (parts.size() == 1) return parts[0];
  return make_constraint(detail::Conjunction{std::move(parts)});
}
Constraint operator&&(const Constraint& left, const Constraint& right) { return all_of({left, right}); }

Constraint any_of(std::vector<Constraint> clauses) {
  detail::Disjunction disjunction{flattened(std::move(clauses), &detail::Disjunction::clauses)};
  if (disjunction.clauses.size() == 1) return disjunction.clauses[0];
  disjunction.scope = detail::scope_of(disjunction.clauses);
  if (!disjunction.scope.records.empty())
    throw std::invalid_argument("a constraint on records cannot be a clause of any_of");
  for (const Constraint& clause : disjunction.clauses) {
    disjunction.bit_clauses.push_back(detail::compile_to_bits(clause, disjunction.scope));
  }
  return make_constraint(std::move(disjunction));
}
Constraint operator||(const Constraint& left, const Constraint& right) { return any_of({left, right}); }

Constraint any_of(IntVar choice, const std::vector<Constraint>& clauses) {
  // One disjunction for each clause, rather than one for all: so a dead clause leaves the domain of `choice`
  // at once, and distribution does not try it.
  std::vector<Constraint> parts{member(choice, detail::positions_of(clauses))};
  int position = 0;
  for (const Constraint& clause : clauses) parts.push_back(imply(choice == position++, clause));
  return all_of(std::move(parts));
}

Constraint imply(const Constraint& condition, const Constraint& consequence) {
  return (condition && consequence) || !condition;
}
Constraint equiv(const Constraint& left, const Constraint& right) {
  return (left && right) || (!left && !right);
}

}  // namespace lingcp::cp
