#include "ale/grammar.hpp"

#include <lingcp/textio/prolog/reader.hpp>
#include <lingcp/textio/text.hpp>

#include "ale/translator.hpp"

namespace lingcp::tfs::detail::ale {
namespace {

enum class Result : std::uint8_t { none, last_argument };

/// Gives each head of `head if body` or `head +++> result` a predicate, so that calls may come before
/// clauses.
std::vector<Term> declare_heads(Context& context, const std::string& connective, Result result) {
  auto& table = result == Result::none ? context.relations : context.functions;
  std::vector<Term> definitions;
  context.for_each_statement({connective, 2}, [&](const Term& definition) {
    const Term& head = definition[0];
    if (head.is("**>", 2))
      context.reject(head, "this lexical rule has no name; write 'name lex_rule' before it");
    if (head.kind != Term::Kind::name || head.is(",", 2))
      context.reject(head, "expected a name and its arguments before '" + connective + "'");
    if (!table.contains(functor_of(head))) {
      const std::size_t arity = head.arguments.size() + (result == Result::none ? 0 : 1);
      table.emplace(functor_of(head), context.program.add_predicate(head.name, arity));
    }
    definitions.push_back(definition);
  });
  return definitions;
}

/// TRALE's `fun r(+, +, -)` makes a function of a relation. Its result is the argument with the `-`.
void declare_function(Context& context, const Term& modes) {
  const auto is_result = [](const Term& mode) { return mode.is("-", 0); };
  if (std::ranges::count_if(modes.arguments, is_result) != 1)
    context.reject(modes, "expected a relation with '-' for its result, as in 'fun append(+, +, -)'");
  if (!context.relations.contains(functor_of(modes)))
    context.reject(modes, "the relation " + to_string(functor_of(modes)) + " has no clause");
  Translator translator(context);
  const Description result = translator.fresh();
  Clause clause;
  std::vector<Description> arguments;
  for (const Term& mode : modes.arguments)
    arguments.push_back(is_result(mode) ? result : clause.head.emplace_back(translator.fresh()));
  const Functor function{modes.name, clause.head.size()};
  clause.head.push_back(result);
  clause.body = Goal::call(context.relations.at(functor_of(modes)), std::move(arguments));
  context.functions.try_emplace(function, context.program.define(modes.name, std::move(clause)));
}

/// When a constraint's goal runs, in a daughter or the head of a clause. ALE's way is the slower.
enum class Timing : std::uint8_t { after_description, at_type };

bool is_impure(const Term& term) {
  return term.is("!", 0) || term.is("\\+", 1) || term.is("->", 2) || term.is("=@", 2) ||
         term.is("prolog", 1) || std::ranges::any_of(term.arguments, is_impure);
}

/// Only a goal with a cut, a test or a hook can tell how much of a node it sees.
Timing timing_for(const Context& context) {
  const auto has = [&](const std::string& connective, const auto& fits) {
    const auto found = context.clauses.find({connective, 2});
    return found != context.clauses.end() && std::ranges::any_of(found->second, fits);
  };
  const bool has_goal = has("cons", [](const Term& constraint) { return constraint[1].is("goal", 2); });
  return has_goal && (has("cons", is_impure) || has("if", is_impure)) ? Timing::at_type
                                                                      : Timing::after_description;
}

/// A clause that matches the arguments from left to right, once one of them has goals.
Clause clause_in_steps(Translator& translator, const std::vector<Term>& arguments, PredicateId pause) {
  Clause clause;
  std::vector<Goal>& steps = clause.body.parts;
  for (const Term& argument : arguments) {
    Description& description = clause.head.emplace_back(translator.build(argument));
    if (steps.empty() && !translator.has_goals()) continue;
    const Description node = translator.fresh();
    steps.push_back(Goal::unify(node, std::exchange(description, node)));
    steps.push_back(translator.take_goals());
    steps.push_back(Goal::call(pause, {}));
  }
  return clause;
}

void define(Context& context, const Term& definition, Timing timing) {
  const bool is_function = definition.is("+++>", 2);
  Translator translator(context);
  Clause clause;
  if (timing == Timing::at_type && !is_function) {
    clause = clause_in_steps(translator, definition[0].arguments, context.pause);
  } else {
    for (const Term& argument : definition[0].arguments) clause.head.push_back(translator.describe(argument));
    if (is_function) clause.head.push_back(translator.describe(definition[1]));
    clause.body = translator.take_goals();
  }
  if (!is_function) clause.body.parts.push_back(translator.goal(definition[1]));
  const auto& table = is_function ? context.functions : context.relations;
  context.program.add_clause(table.at(functor_of(definition[0])), std::move(clause));
}

/// `description` or `description goal goal`.
Clause consequence_of(Translator& translator, const Term& term) {
  const bool has_goal = term.is("goal", 2);
  Clause clause{{translator.describe(has_goal ? term[0] : term)}, translator.take_goals()};
  if (has_goal) clause.body.parts.push_back(translator.goal(term[1]));
  return clause;
}

bool is_one_structure(const Description& description) {
  return description.kind != Description::Kind::disjunction &&
         description.kind != Description::Kind::inequation &&
         std::ranges::all_of(description.parts, is_one_structure);
}

void add_constraint(Context& context, const Term& statement) {
  if (const std::string name = context.name_of(statement[0], "a type"); !context.types.contains(name)) {
    return context.warn(statement, "this constraint never applies, since the signature has no type '" + name +
                                       "'" + context.suggestion(name, context.types));
  }
  const Type type = context.type_named(statement[0]);
  if (type == Type::bot) context.reject(statement, "'bot' cannot have a constraint");
  Translator translator(context);
  Clause clause = consequence_of(translator, statement[1]);
  if (clause.body.parts.empty() && is_one_structure(clause.head[0])) {
    context.signature.add_constraint(type, std::move(clause.head[0]));
  } else {
    context.signature.add_goal(type, context.program.define(context.signature.name(type), std::move(clause)));
  }
}

void add_principle(Context& context, const Term& statement) {
  Translator translator(context);
  const Description antecedent = translator.pattern(statement[0]);
  if (!trigger(context.signature, antecedent))
    context.warn(statement, "nothing satisfies the antecedent, so this principle never applies");
  const Clause consequence = consequence_of(translator, statement[1]);
  context.program.add_principle(
      {antecedent, consequence.head[0], consequence.body, to_text(statement, context.operators)});
}

void add_rule(Context& context, const Term& statement, Timing timing) {
  using Kind = PhraseRule::Part::Kind;
  if (!statement[1].is("===>", 2))
    context.reject(statement[1], "expected 'mother ===> daughters' after 'rule'");
  Translator translator(context);
  PhraseRule rule{to_text(statement[0], context.operators), {}, {}};
  const auto add_goal = [&](Goal goal) {
    rule.parts.push_back({.kind = Kind::goal, .goal = std::move(goal)});
  };
  // Its goals come first, since they may decide what it is.
  const auto after_its_goals = [&](const Term& term) {
    Description description = translator.build(term);
    if (!translator.has_goals()) return description;
    Description node = translator.fresh();
    add_goal(Goal::all_of({Goal::unify(node, std::move(description)), translator.take_goals()}));
    return node;
  };
  for (const Term* written : textio::prolog::operands_of(statement[1][1], ",")) {
    const Term part = regrouped(*written);
    const std::string label = part.is(">", 2) && part[0].is_atom() ? part[0].name : "";
    if (label == "cat" || label == "sem_head") {
      rule.parts.push_back({.description = timing == Timing::at_type ? translator.build(part[1])
                                                                     : translator.describe(part[1])});
      if (translator.has_goals()) add_goal(translator.take_goals());
    } else if (label == "cats") {
      if (!context.phrases.lists)
        context.reject(part, "'cats>' needs the type 'e_list' and the features 'hd' and 'tl'");
      Description daughters = after_its_goals(part[1]);
      rule.parts.push_back({.kind = Kind::daughters, .description = std::move(daughters)});
    } else if (label == "goal" || label == "sem_goal") {
      add_goal(translator.goal(part[1]));
    } else {
      context.reject(part, "expected 'cat>', 'cats>', 'goal>', 'sem_head>' or 'sem_goal>'");
    }
  }
  if (std::ranges::count(rule.parts, Kind::goal, &PhraseRule::Part::kind) == std::ssize(rule.parts))
    context.reject(statement, "this rule has no daughter; declare an empty category with 'empty'");
  rule.mother = after_its_goals(statement[1][0]);
  context.phrases.rules.push_back(std::move(rule));
}

/// Compiles a text of one term into a predicate. `translate` gives its clause.
PredicateId compile_text(Context& context, const textio::Source& text,
                         const std::function<Clause(const Term&)>& translate) {
  Term term = textio::prolog::Reader(text, textio::prolog::Dialect::prolog, context.operators).only_term();
  context.adopt(term, context.add_source(text));
  try {
    const PredicateId predicate = context.program.define(
        text.name(), translate(expand_macros(context, term.is("?-", 1) ? term[0] : term)));
    compile_hooks(context);
    return predicate;
  } catch (const Error& error) {
    context.reject(term, error.what());
  }
}

/// A term with variables stays a matrix, whose tags show what they share.
std::optional<std::string> ground_text(Context& context, Cell* node) {
  if (!context.terms.is_compound(node) || !context.terms.is_small_and_ground(node)) return std::nullopt;
  return to_text(context.terms.to_syntax(node), context.operators);
}

}  // namespace

Grammar::Grammar(const textio::Source& source, GrammarOptions options)
    : machine(program, options.memory_limit), context_(std::make_unique<Context>(*this, std::move(options))) {
  Context& context = *context_;
  machine.on_tick = context.options.on_tick;
  read_clauses(context, source);
  declare_signature(context);
  declare_macros(context);
  std::vector<Term> definitions = declare_heads(context, "if", Result::none);
  std::ranges::move(declare_heads(context, "+++>", Result::last_argument), std::back_inserter(definitions));
  context.for_each_statement({"fun", 1},
                             [&](const Term& statement) { declare_function(context, statement[0]); });
  context.for_each_statement({"cons", 2}, [&](const Term& statement) { add_constraint(context, statement); });
  context.for_each_statement({"*>", 2}, [&](const Term& statement) { add_principle(context, statement); });
  const Timing timing = timing_for(context);
  for (const Term& definition : definitions)
    context.attempt(definition, [&] { define(context, definition, timing); });
  context.for_each_statement({"rule", 2},
                             [&](const Term& statement) { add_rule(context, statement, timing); });
  build_lexicon(context);
  compile_hooks(context);
  if (context.hooks.contains({"write", 1})) phrases.side_effects = SideEffects::possible;

  style.lists = phrases.lists;
  style.precedes = [this](Feature left, Feature right) {
    // The arguments of a term are numbered, and keep their order.
    const std::string& name = program.signature.name(left);
    return context_->features.contains(name) && name < program.signature.name(right);
  };
  style.term_text = [this](Cell* node) { return ground_text(*context_, node); };
  style.program = &program;
}

Grammar::~Grammar() = default;

CompiledGoal Grammar::compile_goal(const textio::Source& text) {
  std::vector<std::string> shown;
  const PredicateId predicate = compile_text(*context_, text, [&](const Term& term) {
    Translator translator(*context_);
    Clause clause{{}, translator.goal(term)};
    for (const std::string& name : translator.variable_names()) {
      if (name.starts_with('_') || name.find(renaming_mark) != std::string::npos) continue;
      shown.push_back(name);
    }
    for (const std::string& name : shown) clause.head.push_back(translator.variable(name));
    return clause;
  });
  return {predicate, std::move(shown)};
}

PredicateId Grammar::compile_description(const textio::Source& text) {
  return compile_text(*context_, text, [this](const Term& term) {
    Translator translator(*context_);
    return Clause{{translator.describe(term)}, translator.take_goals()};
  });
}

std::size_t Grammar::error_count() const { return context_->error_count; }

}  // namespace lingcp::tfs::detail::ale
