#include "ale/translator.hpp"

namespace lingcp::tfs::detail::ale {

Term regrouped(const Term& term) {
  if (!term.is(":", 2) || !(term[0].is(">", 2) || term[0].is("=", 2) || term[0].is("=@", 2))) return term;
  return compound(term[0].name, {term[0][0], compound(":", {term[0][1], term[1]})});
}

std::optional<Goal> Translator::control(const Term& term, GoalReader read) {
  if (is_variable(term)) context_.reject(term, "a variable as a goal is not supported");
  if (term.kind != Term::Kind::name) context_.reject(term, "expected a goal");
  if (term.is("true", 0)) return Goal{};
  if (term.is("fail", 0) || term.is("false", 0)) return Goal::failure();
  if (term.is("!", 0)) return Goal{.kind = Goal::Kind::cut};
  if (term.is("\\+", 1)) return Goal::negation((this->*read)(term[0]));
  if (!term.is(",", 2) && !term.is(";", 2) && !term.is("->", 2)) return std::nullopt;

  const bool has_else = term.is(";", 2) && term[0].is("->", 2);
  std::vector<Goal> parts;
  for (const Term& part : (has_else ? term[0] : term).arguments) parts.push_back((this->*read)(part));
  if (term.is(",", 2)) return Goal::all_of(std::move(parts));
  if (term.is(";", 2) && !has_else) return Goal::any_of(std::move(parts));
  parts.push_back(has_else ? (this->*read)(term[1]) : Goal::failure());
  return Goal{.kind = Goal::Kind::if_then_else, .parts = std::move(parts)};
}

Goal Translator::goal(const Term& term) {
  if (auto built = control(term, &Translator::goal)) return std::move(*built);
  if (term.is(":", 2) && !regrouped(term).is(":", 2)) return goal(regrouped(term));
  if (term.is("prolog", 1)) return hook(term[0]);
  if (term.is("=@", 2)) return call(context_.identical, term);
  if (context_.relations.contains(functor_of(term))) return call(relation_named(term), term);
  if (term.is("when", 2)) return delay(term);
  if (!term.is("=", 2)) return call(relation_named(term), term);
  Description left = describe(term[0]);
  Goal unification = Goal::unify(std::move(left), describe(term[1]));
  return Goal::all_of({std::move(unification), take_goals()});
}

Goal Translator::call(PredicateId predicate, const Term& term) {
  std::vector<Goal> steps;
  std::vector<Description> arguments;
  for (const Term& argument : term.arguments) {
    Description& description = arguments.emplace_back(build(argument));
    if (!has_goals()) continue;
    const Description node = fresh();
    steps.push_back(Goal::unify(node, std::exchange(description, node)));
    steps.push_back(take_goals());
  }
  steps.push_back(Goal::call(predicate, std::move(arguments)));
  return Goal::all_of(std::move(steps));
}

/// As in ALE, a relation with no clause is an error only when it is called.
PredicateId Translator::relation_named(const Term& term) {
  const Functor functor = functor_of(term);
  if (context_.relations.contains(functor)) return context_.relations.at(functor);
  const std::string message =
      "the relation " + to_string(functor) + " has no clause" +
      (context_.clauses.contains(functor) ? "; write its clauses with 'if', or call it within 'prolog(...)'"
                                          : context_.suggestion(to_string(functor), context_.relations));
  context_.warn(term, message);
  return context_.program.add_builtin(term.name, functor.second,
                                      [message](Machine&) -> bool { throw Error(message); });
}

Goal Translator::delay(const Term& term) {
  // The variables of `X^Condition` belong to this delay alone.
  std::map<std::string, Description> hidden;
  const Term* guard = &term[0];
  for (; guard->is("^", 2) && is_variable((*guard)[0]); guard = &(*guard)[1]) {
    const std::string& name = (*guard)[0].name;
    hidden.try_emplace(name, variable(name));
    variables_[name] = fresh();
  }
  Condition awaited = condition(*guard);
  Goal delayed = Goal::when(std::move(awaited), goal(term[1]), to_text(term[1], context_.operators));
  for (const auto& [name, outer] : hidden) variables_[name] = outer;
  return delayed;
}

Condition Translator::condition(const Term& term) {
  if (term.is("^", 2)) return condition(term[1]);
  if (term.is(",", 2) || term.is(";", 2)) {
    return {.kind = term.is(",", 2) ? Condition::Kind::conjunction : Condition::Kind::disjunction,
            .parts = {condition(term[0]), condition(term[1])}};
  }
  const Term equation = regrouped(term);
  if (!equation.is("=", 2) || !is_variable(equation[0]))
    context_.reject(term, "expected a condition, such as 'X = (description)'");
  return {.node = variable(equation[0].name).variable, .description = pattern(equation[1])};
}

Goal Translator::findall(const Term& term) {
  const Description bag = fresh();
  const auto step = [&](const char* name, std::vector<Description> arguments) {
    const PredicateId predicate = hook_named(context_, {name, arguments.size()}, term);
    return Goal::call(predicate, std::move(arguments));
  };
  const Description pattern = fresh();
  // Within a negation, a cut of the goal stays local.
  return Goal::all_of(
      {Goal::unify(pattern, prolog_term(term[0])), step("$open_bag", {bag}),
       Goal::negation(Goal::all_of({hook(term[1]), step("$add_to_bag", {bag, pattern}), Goal::failure()})),
       step("$close_bag", {bag, prolog_term(term[2])})});
}

Goal Translator::hook(const Term& term) {
  if (auto built = control(term, &Translator::hook)) return std::move(*built);
  if (term.is("once", 1)) return Goal::if_then_else(hook(term[0]), {}, Goal::failure());
  if (term.is("not", 1)) return Goal::negation(hook(term[0]));
  if (term.is("forall", 2))
    return Goal::negation(Goal::all_of({hook(term[0]), Goal::negation(hook(term[1]))}));
  if (term.is("findall", 3)) return findall(term);
  std::vector<Description> arguments;
  for (const Term& argument : term.arguments) arguments.push_back(prolog_term(argument));
  if (term.is("=", 2)) return Goal::unify(arguments[0], arguments[1]);
  return Goal::call(hook_named(context_, functor_of(term), term), std::move(arguments));
}

}  // namespace lingcp::tfs::detail::ale
