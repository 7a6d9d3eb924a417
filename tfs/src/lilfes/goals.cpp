#include <algorithm>
#include <array>

#include <fmt/core.h>

#include <lingcp/textio/prolog/lexer.hpp>

#include "lilfes/evaluation.hpp"
#include "lilfes/translator.hpp"

namespace lingcp::tfs::detail::lilfes {
namespace {

struct ComparisonName {
  std::string_view name;
  Comparison comparison;
  bool is_reversed;
};

constexpr std::array<ComparisonName, 6> comparison_names{{{"<", Comparison::less, false},
                                                          {">", Comparison::less, true},
                                                          {"<=", Comparison::at_most, false},
                                                          {">=", Comparison::at_most, true},
                                                          {"=:=", Comparison::equal, false},
                                                          {"=\\=", Comparison::not_equal, false}}};

bool is_callable(const Term& term) {
  return term.kind == Term::Kind::name && !(term.is_operator && (term.name == "&" || term.name == "|"));
}

/// Of the list in round brackets that `token` opens, if it does. Leaves `token` after the list.
std::size_t count_arguments(textio::prolog::Lexer& lexer, textio::prolog::Token& token) {
  using Kind = textio::prolog::Token::Kind;
  if (!token.is('(')) return 0;
  std::size_t arguments = 1;
  std::size_t depth = 0;
  do {
    if (token.is('(') || token.is('[') || token.is('{')) ++depth;
    if (token.is(')') || token.is(']') || token.is('}')) --depth;
    if (token.is(',') && depth == 1) ++arguments;
    token = lexer.next();
  } while (depth > 0 && token.kind != Kind::full_stop && token.kind != Kind::end_of_text);
  return arguments;
}

/// Whether a later statement of the text starts with the call's name and number of arguments.
bool is_defined_later(const textio::Source& source, const Term& call) {
  using Kind = textio::prolog::Token::Kind;
  textio::prolog::Lexer lexer(source.text().substr(call.end), textio::prolog::Dialect::lilfes);
  for (textio::prolog::Token token = lexer.next(); token.kind != Kind::end_of_text;) {
    const bool is_at_statement = std::exchange(token, lexer.next()).kind == Kind::full_stop;
    if (!is_at_statement || token.kind != Kind::name || token.text != call.name) continue;
    token = lexer.next();
    if (count_arguments(lexer, token) == call.arguments.size()) return true;
  }
  return false;
}

}  // namespace

Goal Translator::body(const Term& term) {
  is_hoisting_ = true;
  Goal rest = goal(term);
  is_hoisting_ = false;
  if (hoisted_.empty()) return rest;
  hoisted_.push_back(std::move(rest));
  return Goal::all_of(std::exchange(hoisted_, {}));
}

Goal Translator::goal(const Term& term) {
  if (!is_callable(term)) {
    const bool may_be_goal =
        term.kind == Term::Kind::variable || term.kind == Term::Kind::feature || term.is("&", 2);
    if (!may_be_goal) {
      scope_.reject(term, term.is("|", 2) ? "'|' joins descriptions; join goals with ';'"
                                          : "expected a goal, such as 'print(X)'");
    }
    return library_call("call", {description(term)});
  }
  if (scope_.is_built_in(term)) {
    for (const auto translate : {&Translator::control, &Translator::arithmetic, &Translator::delay}) {
      if (auto translated = (this->*translate)(term)) return std::move(*translated);
    }
  }
  return predicate_call(term);
}

std::optional<Goal> Translator::control(const Term& term) {
  if (term.is("true", 0)) return Goal{};
  if (term.is("fail", 0)) return Goal::failure();
  if (term.is("!", 0)) return Goal{.kind = Goal::Kind::cut};
  if (term.is(",", 2)) {
    Goal all;
    for (const Term* conjunct : operands_of(term, ",")) all.parts.push_back(goal(*conjunct));
    return all;
  }
  if (term.is(";", 2) || term.is("->", 2)) return disjunction(term);
  if (term.is("\\+", 1)) return Goal::negation(called(term[0]));
  if (term.is("=", 2)) return Goal{.kind = Goal::Kind::unify, .arguments = arguments(term)};
  if (term.is("\\=", 2)) return Goal::negation({.kind = Goal::Kind::unify, .arguments = arguments(term)});
  if (term.is("=/=", 2)) return Goal{.kind = Goal::Kind::inequate, .arguments = arguments(term)};
  if (term.is("call", 1)) return called(term[0]);
  if (term.is("findall", 3) || term.is("findall", 4)) return findall(term);
  return std::nullopt;
}

Goal Translator::disjunction(const Term& term) {
  const bool has_else = term.is(";", 2);
  const Term& first = has_else ? term[0] : term;
  Goal result{.kind = first.is("->", 2) ? Goal::Kind::if_then_else : Goal::Kind::disjunction};
  if (result.kind == Goal::Kind::if_then_else) {
    for (const Term& part : first.arguments) result.parts.push_back(goal(part));
  } else {
    result.parts.push_back(goal(first));
  }
  Goal rest = has_else ? goal(term[1]) : Goal::failure();
  if (result.kind == Goal::Kind::disjunction && rest.kind == Goal::Kind::disjunction) {
    std::ranges::move(rest.parts, std::back_inserter(result.parts));
  } else {
    result.parts.push_back(std::move(rest));
  }
  return result;
}

Goal Translator::predicate_call(const Term& term) {
  Symbols& symbols = scope_.symbols;
  const Functor functor = scope_.functor_named(term);
  const auto& known = symbols[functor.name].predicates;
  if (!known.contains(functor.arity)) {
    if (symbols.is_built_in(functor.name) && &scope_.module != &symbols.library) {
      scope_.reject(term, known.empty() ? fmt::format("'{}' is no goal", term.name)
                                        : fmt::format("there is no {0}/{1}, but there is {0}/{2}", term.name,
                                                      functor.arity, known.begin()->first));
    }
    if (!known.empty() && !is_defined_later(scope_.source, term)) {
      scope_.warn(term, fmt::format("{0}/{1} is new, and another predicate than {0}/{2}; count the arguments",
                                    term.name, functor.arity, known.begin()->first));
    }
  }
  return Goal::call(symbols.predicate(functor), arguments(term));
}

Goal Translator::library_call(const std::string& name, std::vector<Description> arguments) {
  const PredicateId predicate = scope_.symbols.library_predicate(name, arguments.size());
  return Goal::call(predicate, std::move(arguments));
}

/// Not if it may hold a cut, which must stay local, or something that is no goal, which must only fail.
bool Translator::can_be_inlined(const Term& term) const {
  if (!is_callable(term) || term.is("!", 0)) return false;
  if (term.is(",", 2) || term.is(";", 2) || term.is("->", 2))
    return can_be_inlined(term[0]) && can_be_inlined(term[1]);
  const auto type = scope_.find(term);
  return !type || scope_.symbols[*type].is_predicate;
}

/// What `call(term)` does.
Goal Translator::called(const Term& term) {
  return can_be_inlined(term) ? goal(term) : library_call("call", {description(term)});
}

Goal Translator::findall(const Term& term) {
  std::vector<Goal> goals;
  const Description pattern = Description::of(node_of(term[0], goals));
  const Description bag = Description::of(fresh());
  goals.push_back(library_call("$open_bag", {bag}));
  Goal search = called(term[1]);
  Goal fill = Goal::all_of({std::move(search), library_call("$add_to_bag", {bag, pattern}), Goal::failure()});
  goals.push_back(Goal::any_of({std::move(fill), {}}));
  const bool has_tail = term.arguments.size() == 4;
  goals.push_back(library_call(
      "$close_bag",
      {bag, description(term[2]), has_tail ? description(term[3]) : Description::of(words_.nil)}));
  return Goal::all_of(std::move(goals));
}

std::optional<Goal> Translator::arithmetic(const Term& term) {
  if (term.is("is", 2))
    return Goal{.kind = Goal::Kind::evaluate,
                .arguments = {description(term[0])},
                .expressions = {expression(term[1])}};
  for (const auto& [name, comparison, is_reversed] : comparison_names) {
    if (!term.is(name, 2)) continue;
    Goal test{.kind = Goal::Kind::compare,
              .comparison = comparison,
              .expressions = {expression(term[0]), expression(term[1])}};
    if (is_reversed) std::swap(test.expressions[0], test.expressions[1]);
    return test;
  }
  return std::nullopt;
}

Expression Translator::expression(const Term& term) {
  const auto operation =
      term.kind == Term::Kind::name ? operation_named(term.name, term.arguments.size()) : std::nullopt;
  if (!operation || !scope_.is_built_in(term)) return {.value = description(term)};
  Expression result{.op = operation->op};
  for (const Term& operand : term.arguments) result.operands.push_back(expression(operand));
  if (operation->right) result.operands.push_back({.value = Description::of(*operation->right)});
  return result;
}

std::optional<Goal> Translator::delay(const Term& term) {
  const bool is_whentype = term.is("whentype", 3) && term[0].is_atom();
  if (!is_whentype && !(term.is("whenfs", 2) && term[0].kind != Term::Kind::variable)) return std::nullopt;
  is_hoisting_ = false;
  std::vector<Goal> goals;
  Condition guard = is_whentype
                        ? Condition{.node = node_of(term[1], goals), .description = description(term[0])}
                        : condition(term[0], goals);
  Goal delayed = goal(term.arguments.back());
  goals.push_back(Goal::when(std::move(guard), std::move(delayed), scope_.text_of(term.arguments.back())));
  return Goal::all_of(std::move(goals));
}

Condition Translator::condition(const Term& term, std::vector<Goal>& before) {
  if (term.is("=", 2)) return {.node = node_of(term[0], before), .description = description(term[1])};
  if (!term.is(",", 2) && !term.is(";", 2))
    scope_.reject(term, "expected a condition 'X = Description', or several joined by ',' and ';'");
  Condition result{.kind = term.name == "," ? Condition::Kind::conjunction : Condition::Kind::disjunction};
  for (const Term* part : operands_of(term, term.name)) result.parts.push_back(condition(*part, before));
  return result;
}

/// A variable for the node that the term describes, once the goals `before` have run.
Variable Translator::node_of(const Term& term, std::vector<Goal>& before) {
  Description described = description(term);
  if (described.kind == Description::Kind::variable) return described.variable;
  const Variable node = fresh();
  before.push_back(Goal::unify(Description::of(node), std::move(described)));
  return node;
}

}  // namespace lingcp::tfs::detail::lilfes
