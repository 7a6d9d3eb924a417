#pragma once
// The three principles that libcp has no constraint for. Each is one pass over the slots that the words may
// fill.

#include <memory>

#include <lingcp/cp/bit_propagator.hpp>

#include "parser/parse_variables.hpp"

namespace lingcp::dependency::detail {

/// daughter_roles(w) = {ρ : ρ(w) ≠ ∅}. It prunes only the sets.
cp::Constraint daughter_roles_principle(const std::shared_ptr<const ParseVariables>& variables);

/// A word lands on a transitive head, climbs past no barrier, and lands on or above its head in the tree of
/// fields. It keeps a slot of either tree only if one of the other tree fits it.
cp::Constraint climbing_principle(const std::shared_ptr<const ParseVariables>& variables);

/// Of two words on one host, the earlier is in no later field. Once a word's host is known, the other words
/// lose the fields of that host that are on the wrong side of it.
cp::Constraint order_principle(const std::shared_ptr<const ParseVariables>& variables);

/// Adds variables to a propagator's scope, whatever their number of values.
inline void watch(cp::BitScope& scope, const std::vector<cp::IntVar>& variables) {
  for (const cp::IntVar variable : variables) scope.ints.emplace_back(variable, cp::BitScope::most_values);
}

}  // namespace lingcp::dependency::detail
