#pragma once
// The syntax tree behind Constraint. It is in negation normal form: only atoms are negated.

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include <lingcp/cp/bit_propagator.hpp>
#include <lingcp/cp/propagator.hpp>

#include "formula/terms.hpp"
#include "propagation/bit_clause.hpp"

namespace lingcp::cp::detail {

/// The sum compared with 0.
struct Comparison {
  enum class Kind { equal, not_equal, at_most };
  Kind kind;
  IntExpr sum;
};
struct Membership {
  IntExpr element;
  SetExpr set;
  bool holds;
};
struct SetRelation {
  enum class Kind { equal, subset, disjoint };
  Kind kind;
  SetExpr left;
  SetExpr right;
  bool holds;
};
struct AllDifferent {
  IntExprs terms;
};
struct TupleBinding {
  TupleVar tuple;
  std::vector<AnyVar> components;
};
struct TupleEquality {
  TupleVar left;
  TupleVar right;
};
struct UserConstraint {
  std::shared_ptr<const Propagator> propagator;
  std::vector<IntVar> variables;
};
struct BitConstraint {
  std::shared_ptr<const BitPropagator> propagator;
  BitScope scope;
};
struct Conjunction {
  std::vector<Constraint> parts;
};

/// Indices of variables: ascending, each once, after `sort`.
struct Scope {
  std::vector<std::uint32_t> ints;
  std::vector<std::uint32_t> sets;
  std::vector<std::uint32_t> tuples;
  std::vector<std::uint32_t> records;

  void add(const AnyVar& variable);
  void add(const Scope& other);
  void sort();
};

struct Disjunction {
  std::vector<Constraint> clauses;
  Scope scope;
  /// For each clause, its form for the test on bit sets, if it has one.
  std::vector<std::optional<BitClause>> bit_clauses;
};

struct Formula {
  std::variant<Comparison, Membership, SetRelation, AllDifferent, TupleBinding, TupleEquality, UserConstraint,
               BitConstraint, Conjunction, Disjunction>
      value;
};

template <class Value>
Constraint make_constraint(Value value) {
  return Constraint(std::make_shared<const Formula>(Formula{std::move(value)}));
}

Scope scope_of(const std::vector<Constraint>& constraints);

}  // namespace lingcp::cp::detail
