#pragma once
// The statements that add to a program. Each throws `textio::Error` or `Error`.

#include "lilfes/scope.hpp"

namespace lingcp::tfs::detail::lilfes {

/// `type <- [parents] + [FEATURE\restriction(priority)] ./ constr\Description & pred\Goal`.
bool is_type_declaration(const Term& term);
void declare_type(const Scope& scope, const Term& term);

/// A fact, `Head :- Body`, or a principle `Antecedent *> Consequent` with an optional `:- Goal`.
void define_clause(const Scope& scope, const Term& term);

/// A goal as a predicate, whose arguments are the variables that an answer shows.
struct CompiledGoal {
  PredicateId predicate;
  std::vector<std::string> variables;
};
enum class Variables : std::uint8_t { hidden, shown };
CompiledGoal compile_goal(const Scope& scope, const Term& term, Variables variables);

}  // namespace lingcp::tfs::detail::lilfes
