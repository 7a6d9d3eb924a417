#include <fmt/core.h>

#include "lilfes/definitions.hpp"
#include "lilfes/translator.hpp"

namespace lingcp::tfs::detail::lilfes {
namespace {

void warn_of_singletons(const Scope& scope, const Translator& translator) {
  for (const auto& variable : translator.variables()) {
    if (variable.uses > 1) continue;
    scope.warn(*variable.first_use,
               fmt::format("the variable {0} is used only once; write _{0} if that is meant", variable.name));
  }
}

PredicateId predicate_to_define(const Scope& scope, const Term& head) {
  if (head.kind != Term::Kind::name)
    scope.reject(head, "expected a clause such as 'p(X) :- q(X).', or a declaration such as 'a <- [bot].'");
  if (&scope.module != &scope.symbols.library && (head.is_operator || scope.is_built_in(head))) {
    if (head.is_operator || !head.module.empty() || head.name == "!") {
      scope.reject(head,
                   fmt::format("'{}' is built in, and cannot be defined; to run a goal, put ':-' before it",
                               head.name));
    }
    scope.warn(head, fmt::format("this clause hides the built-in '{0}'; declare '{0} <- [pred].' if that is "
                                 "meant, or put ':-' before a goal",
                                 head.name));
    scope.symbols.declare_implicitly(scope.module, head.name, scope.symbols.vocabulary().pred);
  }
  const auto functor = scope.functor_named(head);
  const PredicateId predicate = scope.symbols.predicate(functor);
  scope.program[predicate].is_dynamic = scope.symbols[functor.name].is_dynamic;
  return predicate;
}

}  // namespace

void define_clause(const Scope& scope, const Term& term) {
  const bool has_body = term.is(":-", 2);
  const Term& head = has_body ? term[0] : term;
  Translator translator(scope);
  const auto body = [&] { return has_body ? translator.body(term[1]) : Goal{}; };
  if (head.is("*>", 2)) {
    scope.program.add_principle(
        {translator.description(head[0]), translator.description(head[1]), body(), scope.text_of(term)});
  } else {
    const PredicateId predicate = predicate_to_define(scope, head);
    scope.program.add_clause(predicate, {translator.arguments(head), body()});
  }
  warn_of_singletons(scope, translator);
}

CompiledGoal compile_goal(const Scope& scope, const Term& term, Variables variables) {
  Translator translator(scope);
  Clause clause;
  clause.body.parts.push_back(translator.body(term));
  std::vector<std::string> names;
  for (const auto& named : translator.variables()) {
    if (variables == Variables::hidden) break;
    // Not in the head itself: a delay would then take the variable for one that is known already.
    clause.head.push_back(Description::of(translator.fresh()));
    clause.body.parts.push_back(Goal::unify(clause.head.back(), Description::of(named.variable)));
    names.push_back(named.name);
  }
  return {scope.program.define("?-", std::move(clause)), std::move(names)};
}

}  // namespace lingcp::tfs::detail::lilfes
