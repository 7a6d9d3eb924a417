#pragma once

#include "ale/context.hpp"

namespace lingcp::tfs::detail::ale {

/// From the terms of one statement, whose macros are expanded, to descriptions and goals that share their
/// variables. Members throw `textio::Error`.
class Translator {
 public:
  explicit Translator(Context& context) : context_(context) {}

  /// These two leave goals for `take_goals`, such as the calls of functions.
  Description describe(const Term& term);
  /// For a new node. As in ALE, a constraint runs when the description reaches its type, before the rest.
  Description build(const Term& term);
  /// To be run after the descriptions since the last call.
  Goal take_goals();
  [[nodiscard]] bool has_goals() const { return !goals_.empty(); }
  /// What a goal or a principle waits for.
  Description pattern(const Term& term);

  Goal goal(const Term& term);
  /// A goal of Prolog.
  Goal hook(const Term& term);
  Description prolog_term(const Term& term);

  Description fresh() { return Description::of(static_cast<Variable>(count_++)); }
  Description variable(const std::string& name);
  /// In the order of their first occurrence.
  [[nodiscard]] const std::vector<std::string>& variable_names() const { return names_; }

 private:
  using GoalReader = Goal (Translator::*)(const Term&);

  Description conjunction(const Term& term);
  Description conjunction_in_steps(const Term& term);
  Description disjunction(const Term& term);
  Description list(const Term& term);
  Description path_equation(const Term& term);
  Description function_call(const Term& term);
  bool starts_goals(const Description& description);

  /// What ALE's goals and Prolog's have in common.
  std::optional<Goal> control(const Term& term, GoalReader read);
  Goal call(PredicateId predicate, const Term& term);
  PredicateId relation_named(const Term& term);
  Goal findall(const Term& term);
  Goal delay(const Term& term);
  Condition condition(const Term& term);

  Context& context_;
  std::map<std::string, Description> variables_;
  std::vector<std::string> names_;
  std::uint32_t count_ = 0;
  std::vector<Goal> goals_;
  bool is_building_ = false;
};

/// `:` binds more loosely than `>` and `=`, so `cat> f:x` reads as `(cat> f):x`. This gives `cat> (f:x)`.
Term regrouped(const Term& term);

}  // namespace lingcp::tfs::detail::ale
