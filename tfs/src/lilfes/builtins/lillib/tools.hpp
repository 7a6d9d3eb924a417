#pragma once

#include <string_view>

namespace lingcp::tfs::detail::lilfes::lillib {

/// Extremes, sorting and loops.
inline constexpr std::string_view tools = R"lil(
:- module("lillib:tools").
:- module_interface.
min <- [pred].  max <- [pred].  lmin <- [pred].  lmax <- [pred].  qsort <- [pred].  repeat <- [pred].
while <- [pred].  forwhile <- [pred].
'lmin/2' <- [lmin, 'pred/2'].
'lmin/3' <- ['lmin/2', 'pred/3'].
'lmax/2' <- [lmax, 'pred/2'].
'lmax/3' <- ['lmax/2', 'pred/3'].
:- module_implementation.
precedes <- [pred].  sort_onto <- [pred].  divide <- [pred].

min(X, Y, Least) :- (X <= Y -> Least = X ; Least = Y).
max(X, Y, Most) :- (X >= Y -> Most = X ; Most = Y).
lmin([], Least, Least).
lmin([X|Xs], SoFar, Least) :- min(SoFar, X, Next), lmin(Xs, Next, Least).
lmin([X|Xs], Least) :- lmin(Xs, X, Least).
lmax([], Most, Most).
lmax([X|Xs], SoFar, Most) :- max(SoFar, X, Next), lmax(Xs, Next, Most).
lmax([X|Xs], Most) :- lmax(Xs, X, Most).

% Order is a predicate of two arguments. Each part is reversed as it is divided off: programs depend on the
% order of ties that this gives.
qsort(List, Order, Sorted) :- sort_onto(List, Order, [], Sorted).
precedes(Order, X, Y) :- copy(Order, Goal), Goal = arg1\X & arg2\Y, \+ (\+ call(Goal)).
sort_onto([], _, Back, Back).
sort_onto([X, Y], Order, Back, Sorted) :-
  !, (precedes(Order, Y, X) -> Sorted = [Y, X|Back] ; Sorted = [X, Y|Back]).
sort_onto([Pivot|Xs], Order, Back, Sorted) :-
  divide(Xs, Pivot, Order, [], Before, [], After),
  sort_onto(After, Order, Back, Later), sort_onto(Before, Order, [Pivot|Later], Sorted).
divide([], _, _, Before, Before, After, After).
divide([X|Xs], Pivot, Order, Early, Before, Late, After) :-
  ( precedes(Order, Pivot, X) -> divide(Xs, Pivot, Order, Early, Before, [X|Late], After)
  ; divide(Xs, Pivot, Order, [X|Early], Before, Late, After) ).

repeat :- (true ; repeat).
while(Test) :- \+ (\+ call(Test)), (true ; while(Test)).
forwhile(Counter, From, Test) :-
  \+ (\+ (Counter = From, call(Test))),
  (Counter = From ; Next is From + 1, forwhile(Counter, Next, Test)).
)lil";

}  // namespace lingcp::tfs::detail::lilfes::lillib
