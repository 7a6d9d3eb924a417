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
    : GrammarText(settings.on_diagnostic),
      program(owner.program),
      signature(program.signature),
      machine(owner.machine),
      phrases(owner.phrases),
      options(std::move(settings)),
      terms(machine.heap),
      pause(program.define("true", {})),
      identical(program.add_builtin("=@", 2, [](Machine& running) {
        return running.heap.are_identical(running.argument(0), running.argument(1));
      })) {}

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
