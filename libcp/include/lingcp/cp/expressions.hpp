#pragma once
// Terms over variables. A term can lack a value, as the minimum of the empty set does; a constraint on such a
// term is false, and its negation is true.

#include <memory>
#include <utility>
#include <vector>

#include <lingcp/cp/int_set.hpp>
#include <lingcp/cp/variables.hpp>

namespace lingcp::cp {

namespace detail {
struct LinearSum;
struct SetTerm;
}  // namespace detail

/// An integer term. Numbers and variables convert to it.
class IntExpr {
 public:
  IntExpr(int constant);
  IntExpr(IntVar variable);
  explicit IntExpr(std::shared_ptr<const detail::LinearSum> node) : node_(std::move(node)) {}
  [[nodiscard]] const detail::LinearSum& node() const { return *node_; }

 private:
  std::shared_ptr<const detail::LinearSum> node_;
};

/// A set term. Constant sets and variables convert to it.
class SetExpr {
 public:
  SetExpr(IntSet constant);
  SetExpr(SetVar variable);
  explicit SetExpr(std::shared_ptr<const detail::SetTerm> node) : node_(std::move(node)) {}
  [[nodiscard]] const detail::SetTerm& node() const { return *node_; }

 private:
  std::shared_ptr<const detail::SetTerm> node_;
};

/// A list of terms, written in braces or converted from a vector of variables or constants.
template <class Expr>
class ExprList : public std::vector<Expr> {
 public:
  ExprList() = default;
  ExprList(std::initializer_list<Expr> terms) : std::vector<Expr>(terms) {}
  template <class Term>
  ExprList(const std::vector<Term>& terms) : std::vector<Expr>(terms.begin(), terms.end()) {}
};
using IntExprs = ExprList<IntExpr>;
using SetExprs = ExprList<SetExpr>;

// Linear arithmetic prunes bounds. A coefficient or constant beyond `max_value` throws `std::overflow_error`.
IntExpr operator+(const IntExpr& left, const IntExpr& right);
IntExpr operator-(const IntExpr& left, const IntExpr& right);
IntExpr operator-(const IntExpr& term);
IntExpr operator*(int factor, const IntExpr& term);
IntExpr operator*(const IntExpr& term, int factor);
IntExpr sum(const IntExprs& terms);

/// |S|
IntExpr cardinality(const SetExpr& set);
/// The least and the greatest element; the empty set has neither.
IntExpr min(const SetExpr& set);
IntExpr max(const SetExpr& set);

/// S1 ∪ ... ∪ Sn. An element of the union that only one part can hold goes into that part.
SetExpr union_of(const SetExprs& parts);
/// S1 ⊎ ... ⊎ Sn: the union, which has a value only if no two parts overlap. `S == disjoint_union(parts)`
/// is a partition of S whose parts may be empty; it reasons on cardinalities too.
SetExpr disjoint_union(const SetExprs& parts);
SetExpr intersection(const SetExpr& left, const SetExpr& right);
/// {N}
SetExpr singleton(const IntExpr& element);

/// The selection <S0, ..., Sn-1>[N] of Koller and Niehren, section 3.2; here N counts from 0.
/// What all remaining options hold, or all lack, passes to the result (constructive disjunction), and an
/// option that the result contradicts is removed from N. Selections communicate by sharing N.
SetExpr select(const SetExprs& options, IntVar index);
/// The same for integers, pruning the domains of N and of the result.
IntExpr select_int(const IntExprs& options, IntVar index);
/// The union of the options whose positions are in `indices` (Duchier's selection union).
SetExpr select_union(const SetExprs& options, SetVar indices);

}  // namespace lingcp::cp
