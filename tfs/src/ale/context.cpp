#include "ale/context.hpp"

#include <lingcp/textio/text.hpp>

#include "ale/translator.hpp"

namespace lingcp::tfs::detail::ale {
namespace {

/// The head of a Prolog clause, once for each solution of its body.
void add_solutions(Context& context, const Term& clause, std::vector<Term>& found) {
  Translator translator(context);
  const Description head = translator.prolog_term(clause[0]);
  const PredicateId predicate = context.program.define(clause[0].name, {{head}, translator.hook(clause[1])});
  context.for_each_solution(predicate, {}, 0, [&](std::span<Cell* const> arguments) {
    found.push_back(context.terms.to_syntax(arguments[0], clause.begin));
  });
}

}  // namespace

Context::Context(Grammar& owner, GrammarOptions settings)
    : program(owner.program),
      signature(program.signature),
      machine(owner.machine),
      phrases(owner.phrases),
      options(std::move(settings)),
      terms(machine.heap),
      pause(program.define("true", {})),
      identical(program.add_builtin("=@", 2, [](Machine& running) {
        return running.heap.are_identical(running.argument(0), running.argument(1));
      })) {}

std::size_t Context::add_source(const textio::Source& source) {
  const std::size_t start =
      sources.empty() ? 0 : sources.rbegin()->first + sources.rbegin()->second.text().size() + 1;
  sources.emplace(start, source);
  return start;
}

void Context::adopt(Term& term, std::size_t start) {
  term.begin += start;
  term.end += start;
  if (is_variable(term) && term.name == "_") term.name += renaming_mark + std::to_string(++renamings);
  if (term.is("|", 2)) term.name = ";";
  for (Term& argument : term.arguments) adopt(argument, start);
}

textio::Location Context::location_of(const Term& term) const {
  const auto& [start, source] = *std::prev(sources.upper_bound(term.begin));
  return source.location_of(term.begin - start);
}

void Context::reject(const Term& term, std::string message) const {
  throw textio::Error(location_of(term), std::move(message));
}

void Context::warn(const Term& term, std::string message) const {
  textio::warn(options.on_diagnostic, location_of(term), std::move(message));
}

void Context::report(const textio::Diagnostic& error) {
  ++error_count;
  if (options.on_diagnostic) options.on_diagnostic(error);
}

void Context::attempt(const Term& statement, const std::function<void()>& step) {
  try {
    step();
  } catch (const textio::Error& error) {
    report(error.diagnostic());
  } catch (const Error& error) {
    report({location_of(statement), error.what()});
  }
}

std::vector<Term> Context::statements(const Functor& functor) {
  std::vector<Term> found;
  if (!clauses.contains(functor)) return found;
  for (const Term& clause : clauses.at(functor)) {
    if (clause.is(":-", 2)) {
      attempt(clause, [&] { add_solutions(*this, clause, found); });
    } else {
      found.push_back(clause);
    }
  }
  return found;
}

void Context::for_each_statement(const Functor& functor, const std::function<void(const Term&)>& step) {
  for (const Term& statement : statements(functor))
    attempt(statement, [&] { step(expand_macros(*this, statement)); });
}

void Context::for_each_solution(PredicateId predicate, const StoredStructure& inputs, std::size_t input_count,
                                const std::function<void(std::span<Cell* const>)>& visit) {
  constexpr std::size_t most_solutions = 100'000;
  compile_hooks(*this);
  struct Undoer {
    Heap& heap;
    Heap::Mark mark = heap.mark();
    ~Undoer() {
      heap.undo(mark);
      heap.release(mark);
    }
  } const undoer{machine.heap};

  Cell* const roots = machine.heap.instantiate(inputs);
  std::vector<Cell*> arguments;
  for (std::size_t position = 0; position < program[predicate].arity; ++position)
    arguments.push_back(position < input_count ? roots + position : machine.heap.make(unbound));
  Query query(machine, predicate, arguments);
  for (std::size_t count = 0; query.next(); ++count) {
    if (count == most_solutions) throw Error("this has more than 100000 solutions; the others are left out");
    visit(arguments);
  }
}

std::string Context::name_of(const Term& term, std::string_view role) const {
  if (term.is_atom() || term.kind == Term::Kind::integer) return to_text(term, operators);
  reject(term, "expected " + std::string(role) + ", but found '" + to_text(term, operators) + "'");
}

Type Context::type_named(const Term& term) const {
  const std::string name = name_of(term, "a type");
  if (types.contains(name)) return types.at(name);
  const std::string hint = suggestion(name, types);
  reject(term, "the signature has no type '" + name + "'" + (hint.empty() ? "; add it with 'sub'" : hint));
}

Feature Context::feature_named(const Term& term) const {
  const std::string name = name_of(term, "a feature");
  if (features.contains(name)) return features.at(name);
  const std::string hint = suggestion(name, features);
  reject(term, "no type has the feature '" + name + "'" + (hint.empty() ? "; add it with 'intro'" : hint));
}

}  // namespace lingcp::tfs::detail::ale
