#pragma once

#include <string_view>

namespace lingcp::tfs::detail::lilfes::lillib {

/// Sets as lists in the order of fs_compare.
inline constexpr std::string_view ordsets = R"lil(
:- module("lillib:ordsets").
:- module_interface.
empty_ord_set <- [pred].  list_to_ord_set <- [pred].  ord_add_element <- [pred].
ord_del_element <- [pred].  ord_member <- [pred].  ord_seteq <- [pred].  ord_subset <- [pred].
ord_union <- [pred].
:- module_implementation.
singletons <- [pred].  unite_pairs <- [pred].  unite_all <- [pred].

empty_ord_set([]).
ord_add_element(Set, X, Larger) :- ord_union([X], Set, Larger).
ord_del_element([Y|Ys], X, Smaller) :-
  fs_compare(X, Y, Order),
  (Order = 0 -> Smaller = Ys ; Order = 1, Smaller = [Y|Rest], ord_del_element(Ys, X, Rest)).
ord_member(X, [Y|Ys]) :- (equivalent(X, Y) -> true ; ord_member(X, Ys)).
ord_seteq(Xs, Ys) :- ord_subset(Xs, Ys), ord_subset(Ys, Xs).
ord_subset([], _).
ord_subset([X|Xs], [Y|Ys]) :-
  fs_compare(X, Y, Order), (Order = 0 -> ord_subset(Xs, Ys) ; Order = 1, ord_subset([X|Xs], Ys)).

ord_union([], Ys, Union) :- !, Union = Ys.
ord_union(Xs, [], Union) :- !, Union = Xs.
ord_union([X|Xs], [Y|Ys], [Least|Union]) :-
  fs_compare(X, Y, Order),
  ( Order = 0 -> Least = X, ord_union(Xs, Ys, Union)
  ; Order = 1 -> Least = Y, ord_union([X|Xs], Ys, Union)
  ; Least = X, ord_union(Xs, [Y|Ys], Union) ).

% A merge sort.
list_to_ord_set(List, Set) :- singletons(List, Sets), unite_all([[]|Sets], Set).
singletons([], []).
singletons([X|Xs], [[X]|Sets]) :- singletons(Xs, Sets).
unite_all(Sets, Union) :- (Sets = [Only] -> Union = Only ; unite_pairs(Sets, Fewer), unite_all(Fewer, Union)).
unite_pairs([Xs, Ys|Sets], [Union|Unions]) :- !, ord_union(Ys, Xs, Union), unite_pairs(Sets, Unions).
unite_pairs(Sets, Sets).
)lil";

}  // namespace lingcp::tfs::detail::lilfes::lillib
