#pragma once

#include "lilfes/scope.hpp"

namespace lingcp::tfs::detail::lilfes {

/// Turns the terms of one clause into descriptions and goals. Give it them in the order in which they run.
class Translator {
 public:
  struct NamedVariable {
    std::string name;
    Variable variable;
    const Term* first_use;
    std::size_t uses = 0;
  };

  explicit Translator(const Scope& scope) : scope_(scope), words_(scope.symbols.vocabulary()) {}

  Description description(const Term& term);
  std::vector<Description> arguments(const Term& term);
  Goal body(const Term& term);
  Variable fresh() { return static_cast<Variable>(variable_count_++); }

  /// In the order of their first use, without those whose names start with `_`.
  [[nodiscard]] std::vector<NamedVariable> variables() const;

 private:
  // descriptions.cpp
  Description variable(const Term& term);
  Description feature(const Term& term);
  Description list(const Term& term);
  Description conjunction(const Term& term);
  Description structure(const Term& term);
  Description clause_structure(const Term& term);
  void require_join(const Term& term, Type type, const Description& description, std::string_view what);

  // goals.cpp
  Goal goal(const Term& term);
  std::optional<Goal> control(const Term& term);
  std::optional<Goal> arithmetic(const Term& term);
  std::optional<Goal> delay(const Term& term);
  Goal disjunction(const Term& term);
  Goal predicate_call(const Term& term);
  Goal library_call(const std::string& name, std::vector<Description> arguments);
  Goal findall(const Term& term);
  Goal called(const Term& term);
  [[nodiscard]] bool can_be_inlined(const Term& term) const;
  Expression expression(const Term& term);
  Condition condition(const Term& term, std::vector<Goal>& before);
  Variable node_of(const Term& term, std::vector<Goal>& before);

  const Scope& scope_;
  const Vocabulary& words_;
  std::vector<NamedVariable> variables_;
  std::unordered_map<std::string, std::size_t> positions_;
  std::uint32_t variable_count_ = 0;
  /// A LiLFeS clause is one structure, so `X & noun` anywhere in the body holds from the start. These goals
  /// go first. Delays tell a variable's first use from later ones, so nothing is moved across one.
  std::vector<Goal> hoisted_;
  bool is_hoisting_ = false;
  std::size_t open_disjunctions_ = 0;
};

/// Whether it has a disjunction or an inequation, which only a goal can satisfy.
bool needs_goals(const Description& description);

}  // namespace lingcp::tfs::detail::lilfes
