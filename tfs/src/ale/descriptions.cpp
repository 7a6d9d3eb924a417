#include "ale/translator.hpp"

namespace lingcp::tfs::detail::ale {

Description Translator::variable(const std::string& name) {
  if (!variables_.contains(name)) variables_[names_.emplace_back(name)] = fresh();
  return variables_.at(name);
}

Goal Translator::take_goals() { return Goal::all_of(std::exchange(goals_, {})); }

Description Translator::describe(const Term& term) {
  if (is_variable(term)) return variable(term.name);
  if (term.kind == Term::Kind::list) return list(term);
  if (term.is(",", 2)) return is_building_ ? conjunction_in_steps(term) : conjunction(term);
  if (term.is(";", 2)) return disjunction(term);
  if (term.is(":", 2)) {
    const Feature feature = context_.feature_named(term[0]);
    return Description::of(feature, describe(term[1]));
  }
  if (term.is("==", 2)) return path_equation(term);
  if (term.is("=\\=", 1)) return {.kind = Description::Kind::inequation, .parts = {describe(term[0])}};
  if (term.is("a_", 1)) {
    if (!is_variable(term[0])) return prolog_term(term[0]);
    return Description::all_of({variable(term[0].name), Description::of(context_.terms.root)});
  }
  const bool is_type = term.is_atom() && context_.types.contains(term.name);
  if (!is_type && context_.functions.contains(functor_of(term))) return function_call(term);
  if (!term.arguments.empty()) {
    const bool is_macro = context_.macros.contains(functor_of(term));
    context_.reject(term,
                    to_string(functor_of(term)) + " is no description; " +
                        (is_macro ? "write '@' before a macro" : "define it as a function with '+++>'"));
  }
  return Description::of(context_.type_named(term));
}

Description Translator::conjunction(const Term& term) {
  std::vector<Description> parts;
  for (const Term* part : textio::prolog::operands_of(term, ",")) parts.push_back(describe(*part));
  return Description::all_of(std::move(parts));
}

/// If a disjunct has goals, which must run only with it, the whole becomes a goal.
Description Translator::disjunction(const Term& term) {
  std::vector<Goal> earlier = std::exchange(goals_, {});
  Description node = fresh();
  std::vector<Description> disjuncts;
  std::vector<Goal> branches;
  bool needs_goal = false;
  for (const Term* part : textio::prolog::operands_of(term, ";")) {
    disjuncts.push_back(describe(*part));
    needs_goal = needs_goal || has_goals();
    branches.push_back(Goal::all_of({Goal::unify(node, disjuncts.back()), take_goals()}));
  }
  goals_ = std::move(earlier);
  if (!needs_goal) return Description::any_of(std::move(disjuncts));
  goals_.push_back(Goal::any_of(std::move(branches)));
  return node;
}

Description Translator::list(const Term& term) {
  const auto& lists = context_.phrases.lists;
  if (!lists)
    context_.reject(term, "a list needs the type 'e_list', and a type with the features 'hd' and 'tl'");
  if (term.arguments.empty()) return Description::of(lists->nil);
  std::vector<Description> parts;
  for (const Term& part : term.arguments) parts.push_back(describe(part));
  if (!term.has_tail) parts.push_back(Description::of(lists->nil));
  return Description::list(lists->head, lists->tail, std::move(parts));
}

Description Translator::path_equation(const Term& term) {
  const Description shared = fresh();
  std::vector<Description> paths;
  for (const Term& path : term.arguments) {
    if (path.kind != Term::Kind::list || path.has_tail || path.arguments.size() > textio::prolog::most_depth)
      context_.reject(path, "expected a path of at most 1000 features, as in '[head, case]'");
    Description& value = paths.emplace_back(shared);
    for (auto feature = path.arguments.rbegin(); feature != path.arguments.rend(); ++feature)
      value = Description::of(context_.feature_named(*feature), std::move(value));
  }
  return Description::all_of(std::move(paths));
}

Description Translator::function_call(const Term& term) {
  std::vector<Description> arguments;
  for (const Term& argument : term.arguments) arguments.push_back(build(argument));
  Description result = arguments.emplace_back(fresh());
  goals_.push_back(Goal::call(context_.functions.at(functor_of(term)), std::move(arguments)));
  return result;
}

bool Translator::starts_goals(const Description& description) {
  const std::optional<Type> type = trigger(context_.signature, description);
  return (type && !context_.signature.layout(*type).goals.empty()) ||
         std::ranges::any_of(description.parts,
                             [this](const Description& part) { return starts_goals(part); });
}

Description Translator::build(const Term& term) {
  const bool was_building = std::exchange(is_building_, true);
  Description description = describe(term);
  is_building_ = was_building;
  return description;
}

// A constraint's goal may have a cut, and then it matters how much of the node it sees.
Description Translator::conjunction_in_steps(const Term& term) {
  std::vector<Goal> earlier = std::exchange(goals_, {});
  Description node = fresh();
  std::vector<Description> parts;
  std::vector<Goal> steps;
  bool needs_steps = false;
  for (const Term* part : textio::prolog::operands_of(term, ",")) {
    steps.push_back(Goal::unify(node, parts.emplace_back(describe(*part))));
    const bool pauses = starts_goals(parts.back());
    needs_steps = needs_steps || pauses || has_goals();
    if (pauses) steps.push_back(Goal::call(context_.pause, {}));
    steps.push_back(take_goals());
  }
  goals_ = std::move(earlier);
  if (!needs_steps) return Description::all_of(std::move(parts));
  goals_.push_back(Goal::all_of(std::move(steps)));
  return node;
}

Description Translator::pattern(const Term& term) {
  const std::size_t before = goals_.size();
  Description description = describe(term);
  if (goals_.size() > before)
    context_.reject(term, "a function is not supported in a condition or an antecedent");
  return description;
}

Description Translator::prolog_term(const Term& term) {
  if (is_variable(term)) return variable(term.name);
  std::vector<Description> parts;
  for (const Term& argument : term.arguments) parts.push_back(prolog_term(argument));
  return context_.terms.describe(term, std::move(parts));
}

}  // namespace lingcp::tfs::detail::ale
