#pragma once
// Penn (2004), section 3: from delays on descriptions, and from principles, to waits for types and
// identities.

#include <map>

#include "program/goal.hpp"

namespace lingcp::tfs::detail {

/// The most specific type that all that satisfies the description has; nothing if nothing satisfies it.
std::optional<Type> trigger(Signature& signature, const Description& description);

/// Replaces each `when` by `when_type` and `when_identical`. A wait is left out if appropriateness, or the
/// type that a variable is `known` to have, already guarantees it.
Clause reduce_delays(Signature& signature, Clause clause, const std::map<Variable, Type>& known = {});

/// antecedent ⟹ consequent ∧ goal. They share their variables.
struct Principle {
  Description antecedent;
  Description consequent;
  Goal goal;
  std::string text;
};

/// The reduced clause to call on each node of the antecedent's trigger type.
Clause clause_of(Signature& signature, const Principle& principle, Type trigger_type);

}  // namespace lingcp::tfs::detail
