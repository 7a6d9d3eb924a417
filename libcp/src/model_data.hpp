#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <lingcp/cp/distribution.hpp>

#include "formula/formula.hpp"

namespace lingcp::cp::detail {

struct Declaration {
  /// An integer's domain, or a set's universe.
  IntSet values;
  std::string name;
};

template <class Variable>
struct Branching {
  std::vector<Variable> variables;
  Strategy strategy;
};
using Phase = std::variant<Branching<IntVar>, Branching<SetVar>, Distributor>;

struct ModelData {
  std::vector<Declaration> ints;
  std::vector<Declaration> sets;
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
