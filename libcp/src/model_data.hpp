#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <lingcp/cp/distribution.hpp>

#include "bits/bit_space.hpp"
#include "formula/formula.hpp"

namespace lingcp::cp::detail {

template <class Variable>
struct Declaration {
  /// An integer's domain, or a set's universe.
  IntSet values;
  std::string name;
  /// Only a derived variable has one.
  std::function<Constraint(Variable)> definition;
  /// Derived variables and the fields of records are not.
  bool is_made_at_once = false;
};

template <class Variable>
struct Branching {
  std::vector<Variable> variables;
  Strategy strategy;
};
/// Whatever a constraint mentions that is still open: derived variables, and fields of records.
struct Leftovers {};
using Phase = std::variant<Branching<IntVar>, Branching<SetVar>, Distributor, Leftovers>;

struct ModelData {
  std::vector<Declaration<IntVar>> ints;
  std::vector<Declaration<SetVar>> sets;
  std::vector<RecordDeclaration> records;
  std::uint32_t tuple_count = 0;
  std::vector<Constraint> constraints;
  /// Every variable that unification might reach.
  Scope tuple_scope;

  std::vector<Phase> phases;
  /// The phases from this one on only look for a witness.
  std::optional<std::size_t> first_witness_phase;
  std::vector<Phase> witnesses;
  std::optional<IntExpr> cost;
};

}  // namespace lingcp::cp::detail
