% For each sentence, prints "result", its number of parses in ALE, and the least CPU time in ms. See run.py.

time_sentences(Grammar, Repetitions, Sentences) :-
  compile_in_stages(Grammar),
  forall(member(Words, Sentences), time_sentence(Words, Repetitions)).

time_sentence(Words, Repetitions) :-
  aggregate_all(min(Time, Count), (between(1, Repetitions, _), time_once(Words, Count, Time)), min(Least, Parses)),
  format('~nresult\t~d\t~4f~n', [Parses, Least]).

% The last chart is cleared first, so that a sentence does not pay for the one before it.
time_once(Words, Count, Milliseconds) :-
  clear,
  statistics(cputime, Start),
  aggregate_all(count, rec(Words, _, _, _), Count),
  statistics(cputime, End),
  Milliseconds is (End - Start) * 1000.

% ALE's compile_gram/1 expands the end of a file to an open list, which SWI-Prolog 9 refuses. So each stage's
% clauses are asserted here, and then made static.
compile_in_stages(Grammar) :-
  style_check(-discontiguous),
  consult(Grammar),
  forall(member(Stage, [subtype, unifytype, approp, ext, iso, check, fun, fsolve, cons, mgsc, addtype, featval, u,
                        subsume, dcs, lexrules, lex, rules]),
         load_stage(Stage)).

load_stage(Stage) :-
  once(alec_catch_hook(Stage, Code)),
  once(append(Terms, [(:- alec_catch(_))|_], Code)),
  exclude(subsumes_term((:- _)), Terms, Clauses),
  maplist(predicate_of, Clauses, Repeated),
  sort(Repeated, Predicates),
  maplist(assertz, Clauses),
  compile_predicates(Predicates).

predicate_of(Clause, Name/Arity) :-
  ( Clause = (Head :- _) -> true ; Head = Clause ),
  functor(Head, Name, Arity).
