#pragma once
// Clauses as the readers of both languages hand them to the compiler.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "signature/signature.hpp"

namespace lingcp::tfs::detail {

enum class Operator : std::uint8_t {
  add,
  subtract,
  multiply,
  /// Always gives a float.
  divide,
  /// These two are for integers, and truncate towards zero.
  quotient,
  remainder,
  /// For integers, in two's complement.
  bit_and,
  bit_or,
  bit_xor,
};

enum class Comparison : std::uint8_t { less, at_most, equal, not_equal };

struct Expression {
  /// Without operands, the value of this: a number, or whatever `Program::evaluate` makes of it.
  Description value{};
  Operator op = Operator::add;
  /// None or two.
  std::vector<Expression> operands{};
};

/// The guard of a delay (Penn 2004, section 3.3).
struct Condition {
  enum class Kind : std::uint8_t { subsumed, conjunction, disjunction };
  Kind kind = Kind::subsumed;
  /// Holds once `description` subsumes `node`. A variable of the description that has not occurred in the
  /// clause is bound by the match; one that has waits for identity.
  Variable node{};
  Description description{};
  std::vector<Condition> parts{};
};

struct Goal {
  enum class Kind : std::uint8_t {
    conjunction,
    disjunction,
    /// Three parts. A cut in the first is local to it.
    if_then_else,
    cut,
    call,
    /// Of two arguments.
    unify,
    inequate,
    /// Its argument is the value of its expression.
    evaluate,
    /// Of two expressions. Arithmetic on what is no number fails.
    compare,
    /// Its one part, when its one condition holds. A cut in it is local.
    when,
    // What the compiler turns the others into. The two waits have variables as arguments, and one part.
    when_type,
    when_identical,
    /// Binds its variable to the choice point that a cut in the clause goes back to, and cuts back to it.
    get_level,
    cut_to,
  };

  /// The default is `true`.
  Kind kind = Kind::conjunction;
  PredicateId predicate{};
  Type type = Type::bot;
  Comparison comparison = Comparison::equal;
  std::vector<Description> arguments{};
  std::vector<Expression> expressions{};
  std::vector<Condition> conditions{};
  std::vector<Goal> parts{};
  /// For a delay: how an answer shows the goal while it waits.
  std::string text{};
  /// For a wait within disjuncts: once one of these is bound, another disjunct has held.
  std::vector<Variable> unless{};

  static Goal all_of(std::vector<Goal> parts) { return {.parts = std::move(parts)}; }
  static Goal any_of(std::vector<Goal> parts) {
    return {.kind = Kind::disjunction, .parts = std::move(parts)};
  }
  static Goal failure() { return any_of({}); }
  static Goal call(PredicateId predicate, std::vector<Description> arguments) {
    return {.kind = Kind::call, .predicate = predicate, .arguments = std::move(arguments)};
  }
  static Goal unify(Description left, Description right) {
    return {.kind = Kind::unify, .arguments = {std::move(left), std::move(right)}};
  }
  static Goal if_then_else(Goal test, Goal then, Goal otherwise) {
    return {.kind = Kind::if_then_else, .parts = {std::move(test), std::move(then), std::move(otherwise)}};
  }
  static Goal negation(Goal goal) { return if_then_else(std::move(goal), failure(), {}); }
  static Goal when(Condition condition, Goal goal, std::string text) {
    return {.kind = Kind::when,
            .conditions = {std::move(condition)},
            .parts = {std::move(goal)},
            .text = std::move(text)};
  }
};

struct Clause {
  std::vector<Description> head;
  Goal body;
};

/// Calls `visit` on each occurrence of a variable, from left to right.
template <class Visitor>
void for_each_variable(const Description& description, const Visitor& visit) {
  if (description.kind == Description::Kind::variable) visit(description.variable);
  for (const Description& part : description.parts) for_each_variable(part, visit);
}
template <class Visitor>
void for_each_variable(const Expression& expression, const Visitor& visit) {
  for_each_variable(expression.value, visit);
  for (const Expression& operand : expression.operands) for_each_variable(operand, visit);
}
template <class Visitor>
void for_each_variable(const Condition& condition, const Visitor& visit) {
  if (condition.kind == Condition::Kind::subsumed) visit(condition.node);
  for_each_variable(condition.description, visit);
  for (const Condition& part : condition.parts) for_each_variable(part, visit);
}
template <class Visitor>
void for_each_variable(const Goal& goal, const Visitor& visit) {
  for (const Description& argument : goal.arguments) for_each_variable(argument, visit);
  for (const Expression& expression : goal.expressions) for_each_variable(expression, visit);
  for (const Condition& condition : goal.conditions) for_each_variable(condition, visit);
  for (const Goal& part : goal.parts) for_each_variable(part, visit);
}
template <class Visitor>
void for_each_variable(const Clause& clause, const Visitor& visit) {
  for (const Description& argument : clause.head) for_each_variable(argument, visit);
  for_each_variable(clause.body, visit);
}

/// Hands out variables that a clause does not have.
class FreshVariables {
 public:
  explicit FreshVariables(const Clause& clause) {
    for_each_variable(
        clause, [this](Variable used) { next_ = std::max(next_, static_cast<std::uint32_t>(used) + 1); });
  }
  Variable operator()() { return static_cast<Variable>(next_++); }

 private:
  std::uint32_t next_ = 0;
};

}  // namespace lingcp::tfs::detail
