// The predicates that `prolog(...)` and `morphs` can call.

#include <lingcp/textio/prolog/reader.hpp>

#include "ale/prolog/builtins.hpp"
#include "ale/translator.hpp"

namespace lingcp::tfs::detail::ale {
namespace {

/// A grammar's own clauses take the place of these, so each calls only itself, built-ins and names with a
/// `$`.
constexpr std::string_view prolog_library = R"prolog(
X \= Y :- \+ X = Y.
X \== Y :- \+ X == Y.
X > Y :- Y < X.
X >= Y :- Y =< X.
X =\= Y :- \+ X =:= Y.
nonvar(X) :- \+ var(X).
number(X) :- atomic(X), \+ atom(X).
float(X) :- number(X), \+ integer(X).
compound(X) :- nonvar(X), \+ atomic(X).
is_list(X) :- nonvar(X), (X = [] -> true ; X = [_|Rest], is_list(Rest)).
ground(X) :- nonvar(X), X =.. [_|Parts], \+ ('$append'(_, [Part|_], Parts), \+ ground(Part)).
functor(X, Name, N) :- nonvar(X), !, X =.. [Name|Parts], '$length'(Parts, 0, N).
functor(X, Name, N) :- '$length'(Parts, 0, N), X =.. [Name|Parts].
arg(N, X, Part) :- X =.. [_|Parts], '$append'(Before, [Part|_], Parts), '$length'(Before, 1, N).
atom_concat(A, B, C) :- nonvar(A), nonvar(B), !,
    atom_chars(A, As), atom_chars(B, Bs), '$append'(As, Bs, Cs), atom_chars(C, Cs).
atom_concat(A, B, C) :- atom_chars(C, Cs), '$append'(As, Bs, Cs), atom_chars(A, As), atom_chars(B, Bs).

'$append'([], Ys, Ys).
'$append'([X|Xs], Ys, [X|Zs]) :- '$append'(Xs, Ys, Zs).
'$length'(Xs, Seen, N) :- integer(N), Seen >= N, !, Seen = N, Xs = [].
'$length'([], N, N).
'$length'([_|Xs], Seen, N) :- More is Seen + 1, '$length'(Xs, More, N).
'$reverse'([], Ys, Ys).
'$reverse'([X|Xs], Seen, Ys) :- '$reverse'(Xs, [X|Seen], Ys).
append(Xs, Ys, Zs) :- '$append'(Xs, Ys, Zs).
member(X, Xs) :- '$append'(_, [X|_], Xs).
memberchk(X, Xs) :- '$append'(_, [X|_], Xs), !.
select(X, [X|Xs], Xs).
select(X, [Y|Xs], [Y|Ys]) :- select(X, Xs, Ys).
last(Xs, X) :- '$append'(_, [X], Xs).
length(Xs, N) :- '$length'(Xs, 0, N).
reverse(Xs, Ys) :- '$reverse'(Xs, [], Ys).

nl :- write('\n').
writeln(X) :- write(X), write('\n').
print(X) :- write(X).
format(Text) :- format(Text, []).
format(Text, X) :- atom_chars(Text, Cs), (is_list(X) -> '$format'(Cs, X) ; '$format'(Cs, [X])).
'$format'([], _).
'$format'([~, n|Cs], Xs) :- !, write('\n'), '$format'(Cs, Xs).
'$format'([~, ~|Cs], Xs) :- !, write(~), '$format'(Cs, Xs).
'$format'([~, C|Cs], [X|Xs]) :- '$append'(_, [C|_], [w, a, d, p, q]), !, write(X), '$format'(Cs, Xs).
'$format'([~|_], _) :- !, '$unknown_format'.
'$format'([C|Cs], Xs) :- write(C), '$format'(Cs, Xs).
)prolog";

const Term& head_of(const Term& clause) { return clause.is(":-", 2) ? clause[0] : clause; }

void read_library(Context& context) {
  const auto source = textio::Source::from_bytes(std::string(prolog_library), "<library>");
  const std::size_t start = context.add_source(source);
  const textio::prolog::Operators operators(textio::prolog::Dialect::prolog);
  textio::prolog::Reader reader(source, textio::prolog::Dialect::prolog, operators);
  std::map<Functor, std::vector<Term>> library;
  while (std::optional<Term> clause = reader.next()) {
    context.adopt(*clause, start);
    library[functor_of(head_of(*clause))].push_back(*clause);
  }
  context.clauses.merge(library);
}

void compile_clause(Context& context, const Term& written) {
  const Term& head = head_of(written);
  Translator translator(context);
  Clause clause;
  for (const Term& argument : head.arguments) clause.head.push_back(translator.prolog_term(argument));
  if (written.is(":-", 2)) clause.body = translator.hook(written[1]);
  context.program.add_clause(context.hooks.at(functor_of(head)), std::move(clause));
}

}  // namespace

PredicateId hook_named(Context& context, const Functor& functor, const Term& at) {
  if (context.hooks.contains(functor)) return context.hooks.at(functor);
  if (!context.clauses.contains({"$append", 3})) read_library(context);
  Builtin builtin = builtin_named(context, functor);
  if (!builtin && !context.clauses.contains(functor)) {
    context.reject(at, "the Prolog predicate " + to_string(functor) +
                           " is not supported, and the grammar does not define it");
  }
  const bool has_clauses = !builtin;
  const PredicateId predicate =
      context.program.add_builtin(functor.first, functor.second, std::move(builtin));
  if (has_clauses) context.uncompiled_hooks.push_back(functor);
  return context.hooks[functor] = predicate;
}

void compile_hooks(Context& context) {
  while (!context.uncompiled_hooks.empty()) {
    const std::vector<Term>& clauses = context.clauses.at(context.uncompiled_hooks.back());
    context.uncompiled_hooks.pop_back();
    for (const Term& clause : clauses) context.attempt(clause, [&] { compile_clause(context, clause); });
  }
}

}  // namespace lingcp::tfs::detail::ale
