#pragma once
// The constraint system of Koller and Niehren (2000), figure 1.3. A constraint is a value that does nothing
// until it is posted to a model.

#include <memory>
#include <utility>
#include <vector>

#include <lingcp/cp/expressions.hpp>

namespace lingcp::cp {

namespace detail {
struct Formula;
}

class [[nodiscard]] Constraint {
 public:
  explicit Constraint(std::shared_ptr<const detail::Formula> node) : node_(std::move(node)) {}
  [[nodiscard]] const detail::Formula& node() const { return *node_; }

 private:
  std::shared_ptr<const detail::Formula> node_;
};

/// The constraint that always holds, or the one that never does.
Constraint constant(bool truth);

// Integers. An equation between two variables prunes their domains; other sums prune bounds.
Constraint operator==(const IntExpr& left, const IntExpr& right);
Constraint operator!=(const IntExpr& left, const IntExpr& right);
Constraint operator<=(const IntExpr& left, const IntExpr& right);
Constraint operator<(const IntExpr& left, const IntExpr& right);
Constraint operator>=(const IntExpr& left, const IntExpr& right);
Constraint operator>(const IntExpr& left, const IntExpr& right);
/// Removes each assigned value from the others, and prunes bounds by Hall intervals.
Constraint all_different(const IntExprs& terms);

// Sets. All prune lower and upper bounds; none reasons over which subsets of a given size remain.
/// n ∈ S, N ∈ S, and N ∈ {n1, ..., nk}.
Constraint member(const IntExpr& element, const SetExpr& set);
Constraint not_member(const IntExpr& element, const SetExpr& set);
Constraint operator==(const SetExpr& left, const SetExpr& right);
Constraint operator!=(const SetExpr& left, const SetExpr& right);
Constraint subset(const SetExpr& part, const SetExpr& whole);
/// Once a single element can be in `part` and not in `whole`, it is made so.
Constraint not_subset(const SetExpr& part, const SetExpr& whole);
Constraint disjoint(const SetExpr& left, const SetExpr& right);
/// whole = part1 ⊎ ... ⊎ partn
Constraint partition(const SetExpr& whole, const SetExprs& parts);
/// |left ∩ right| ≤ most. Once they share `most` elements, every other element of one leaves the other.
Constraint share_at_most(const SetExpr& left, const SetExpr& right, int most);

// Tuples. Unification equates components; tuples of different lengths or kinds of component fail. A tuple may
// contain itself.
/// X = [V1, ..., Vk]
Constraint unify(TupleVar tuple, std::vector<AnyVar> components);
inline Constraint unify(TupleVar tuple, std::initializer_list<AnyVar> components) {
  return unify(tuple, std::vector(components));
}
/// X = Y
Constraint unify(TupleVar left, TupleVar right);

// Connectives.
Constraint all_of(std::vector<Constraint> parts);
Constraint operator&&(const Constraint& left, const Constraint& right);

/// The disjunctive propagator. It never branches: it waits until one clause is left, and posts that.
///
/// A clause is dead when its constraints, propagated together on a private copy of the store, fail. The other
/// propagators of the model take no part in that test, and what all live clauses agree on is not inferred
/// (`select` does that). Clauses that only relate variables and constants with values from 0 to 255 by ==,
/// !=, `member`, `subset`, `disjoint`, their negations and bounds on a cardinality are tested on bit sets,
/// which is far cheaper than the general test.
Constraint any_of(std::vector<Constraint> clauses);
Constraint operator||(const Constraint& left, const Constraint& right);
/// A disjunction with a choice variable: clause i holds and `choice` is i. Distribute over `choice` to
/// enumerate the cases.
Constraint any_of(IntVar choice, const std::vector<Constraint>& clauses);

/// Every constraint has a negation, except those on tuples and those with a `Propagator`: they throw
/// `std::invalid_argument`.
Constraint operator!(const Constraint& constraint);
/// or(C ∧ C', ¬C): posts `consequence` once `condition` is entailed, and ¬`condition` once they cannot both
/// hold.
Constraint imply(const Constraint& condition, const Constraint& consequence);
/// or(C ∧ C', ¬C ∧ ¬C')
Constraint equiv(const Constraint& left, const Constraint& right);

}  // namespace lingcp::cp
