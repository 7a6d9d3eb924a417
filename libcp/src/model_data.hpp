#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <lingcp/cp/distribution.hpp>

#include "formula/formula.hpp"

namespace lingcp::cp::detail {

template <class Variable>
struct Declaration {
  /// An integer's domain, or a set's universe.
  IntSet values;
  std::string name;
  /// Only a derived variable has one.
  std::function<Constraint(Variable)> definition;
};

template <class Variable>
struct Branching {
  std::vector<Variable> variables;
  Strategy strategy;
};
using Phase = std::variant<Branching<IntVar>, Branching<SetVar>, Distributor>;

struct ModelData {
  std::vector<Declaration<IntVar>> ints;
  std::vector<Declaration<SetVar>> sets;
  std::uint32_t tuple_count = 0;
  std::vector<Constraint> constraints;
  /// Every variable that unification might reach.
  Scope tuple_scope;

  std::vector<Phase> phases;
  /// The phases from this one on only look for a witness.
  std::optional<std::size_t> first_witness_phase;
  std::optional<IntExpr> cost;
};

}  // namespace lingcp::cp::detail
