#pragma once

#include <string_view>

namespace lingcp::tfs::detail::lilfes::lillib {

/// The suffixes _e, _i, _s and _sd compare by equivalence, identity, subsuming and being subsumed.
inline constexpr std::string_view lists = R"lil(
:- module("lillib:lists").
:- module_interface.
append <- [pred].  revappend <- [pred].  append_list <- [pred].  delete <- [pred].  reverse <- [pred].
last <- [pred].  member <- [pred].  member_e <- [pred].  member_i <- [pred].  member_s <- [pred].
member_sd <- [pred].  memberchk <- [pred].  memberchk_e <- [pred].  memberchk_i <- [pred].
memberchk_s <- [pred].  memberchk_sd <- [pred].  member_2 <- [pred].  fast_member <- [pred].
fast_member_2 <- [pred].  assoc <- [pred].  assoc_e <- [pred].  assoc_i <- [pred].
remove_duplicates <- [pred].  listcommon <- [pred].  flatten_list <- [pred].
flatten_reverse_list <- [pred].  make_n_list <- [pred].  make_num_list <- [pred].  length <- [pred].
nth <- [pred].  set_difference <- [pred].  set_difference_e <- [pred].  set_difference_i <- [pred].
dlength <- [pred].  dmember <- [pred].  dmember_2 <- [pred].  input_list <- [pred].
output_list <- [pred].  lisp_to_lilfes <- [pred].  lilfes_to_lisp <- [pred].
'last/2' <- [last, 'pred/2'].
'last/3' <- ['last/2', 'pred/3'].
:- module_implementation.
count_from <- [pred].  count_until <- [pred].  items <- [pred].  item <- [pred].  word <- [pred].
literal <- [pred].  comment <- [pred].  separator <- [pred].  lisp_texts <- [pred].

append([], Back, Back).
append([X|Front], Back, [X|Whole]) :- append(Front, Back, Whole).
revappend([], Back, Back).
revappend([X|Front], Back, Whole) :- revappend(Front, [X|Back], Whole).
append_list([], []).
append_list([List|Lists], Whole) :- append(List, Back, Whole), append_list(Lists, Back).
reverse(List, Reversed) :- revappend(List, [], Reversed).
last([], Last, Last).
last([X|Rest], _, Last) :- last(Rest, X, Last).
last([X|Rest], Last) :- last(Rest, X, Last).
nth([X|Rest], N, Item) :- (N = 0, Item = X ; N > 0, M is N - 1, nth(Rest, M, Item)).
length(List, Length) :- count_from(List, 0, Length).
count_from([], Length, Length).
count_from([_|Rest], N, Length) :-
  (is_integer(Length) -> N < Length ; true), M is N + 1, count_from(Rest, M, Length).

fast_member([X|_], X).
fast_member([_|Rest], X) :- fast_member(Rest, X).
fast_member_2([X|_], X, [Y|_], Y).
fast_member_2([_|Xs], X, [_|Ys], Y) :- fast_member_2(Xs, X, Ys, Y).
member(X, List) :- fast_member(List, X).
member_2(X, Xs, Y, Ys) :- fast_member_2(Xs, X, Ys, Y).
member_e(X, List) :- fast_member(List, Item), equivalent(X, Item).
member_i(X, List) :- fast_member(List, Item), identical(X, Item).
member_s(X, List) :- fast_member(List, Item), subsume(X, Item).
member_sd(X, List) :- fast_member(List, Item), subsume(Item, X).
memberchk(X, List) :- fast_member(List, X), !.
memberchk_e(X, List) :- member_e(X, List), !.
memberchk_i(X, List) :- member_i(X, List), !.
memberchk_s(X, List) :- member_s(X, List), !.
memberchk_sd(X, List) :- member_sd(X, List), !.
assoc(Key, Pairs, Value) :- memberchk((Key, Value), Pairs).
assoc_e(Key, Pairs, Value) :- fast_member(Pairs, (Other, Value)), equivalent(Key, Other), !.
assoc_i(Key, Pairs, Value) :- fast_member(Pairs, (Other, Value)), identical(Key, Other), !.

delete([], _, []).
delete([X|Xs], Unwanted, Kept) :- (X = Unwanted -> Kept = Rest ; Kept = [X|Rest]), delete(Xs, Unwanted, Rest).
remove_duplicates([], []).
remove_duplicates([X|Xs], Kept) :-
  (memberchk_e(X, Xs) -> Kept = Rest ; Kept = [X|Rest]), remove_duplicates(Xs, Rest).
listcommon([], _, []).
listcommon([X|Xs], Ys, Kept) :-
  (memberchk_e(X, Ys) -> Kept = [X|Rest] ; Kept = Rest), listcommon(Xs, Ys, Rest).
set_difference([], _, []).
set_difference([X|Xs], Ys, Kept) :-
  (memberchk(X, Ys) -> Kept = Rest ; Kept = [X|Rest]), set_difference(Xs, Ys, Rest).
set_difference_e([], _, []).
set_difference_e([X|Xs], Ys, Kept) :-
  (memberchk_e(X, Ys) -> Kept = Rest ; Kept = [X|Rest]), set_difference_e(Xs, Ys, Rest).
set_difference_i([], _, []).
set_difference_i([X|Xs], Ys, Kept) :-
  (memberchk_i(X, Ys) -> Kept = Rest ; Kept = [X|Rest]), set_difference_i(Xs, Ys, Rest).

flatten_list(Nested, Flat) :- flatten_reverse_list(Nested, [], Reversed), reverse(Reversed, Flat).
flatten_reverse_list([], Seen, Seen).
flatten_reverse_list([X|Xs], Seen, All) :-
  (X = [] -> More = Seen ; X = cons -> flatten_reverse_list(X, Seen, More) ; More = [X|Seen]),
  flatten_reverse_list(Xs, More, All).
make_n_list(N, X, List) :-
  (N = 0 -> List = [] ; N > 0, List = [X|Rest], copy(X, Next), M is N - 1, make_n_list(M, Next, Rest)).
make_num_list(From, End, List) :-
  (From < End -> List = [From|Rest], Next is From + 1, make_num_list(Next, End, Rest) ; List = []).

% A difference list runs from its start to a node that is identical with its end.
dlength(Start, End, Length) :- count_until(Start, End, 0, Length).
count_until(List, End, N, Length) :-
  (identical(List, End) -> Length = N ; List = [_|Rest], M is N + 1, count_until(Rest, End, M, Length)).
dmember(List, End, X) :- not_identical(List, End), List = [Item|Rest], (X = Item ; dmember(Rest, End, X)).
dmember_2(Xs, End, X, [Second|Ys], Y) :-
  not_identical(Xs, End), Xs = [First|Rest], (X = First, Y = Second ; dmember_2(Rest, End, X, Ys, Y)).

% S-expressions, read from lists of bytes: 34 is a quote, 40 and 41 are brackets, 59 starts a comment, and 92
% is a backslash.
lisp_to_lilfes(Text, Item) :- strtolist(Text, Bytes), items(Bytes, Items, []), member(Item, Items).
input_list(Text, Item) :- lisp_to_lilfes(Text, Item).
items([], [], []).
items([Byte|Bytes], Items, Left) :-
  ( Byte = 41 -> Items = [], Left = Bytes
  ; (Byte = 32 ; Byte = 10) -> items(Bytes, Items, Left)
  ; Byte = 59 -> comment(Bytes, Next), items(Next, Items, Left)
  ; item(Byte, Bytes, Item, Next), Items = [Item|Rest], items(Next, Rest, Left) ).
item(40, Bytes, Items, Left) :- !, items(Bytes, Items, Left).
item(34, Bytes, Text, Left) :- !, literal(Bytes, Inside, Left), listtostr(Inside, Text).
item(Byte, Bytes, Text, Left) :- word([Byte|Bytes], Letters, Left), listtostr(Letters, Text).
word([92, Byte|Bytes], [92, Byte|Letters], Left) :- !, word(Bytes, Letters, Left).
word([Byte|Bytes], [Byte|Letters], Left) :- \+ separator(Byte), !, word(Bytes, Letters, Left).
word(Left, [], Left).
separator(Byte) :- memberchk(Byte, [10, 32, 34, 40, 41, 59]).
literal([], [], []).
literal([34|Left], [], Left) :- !.
literal([92, Byte|Bytes], [Byte|Inside], Left) :- !, literal(Bytes, Inside, Left).
literal([Byte|Bytes], [Byte|Inside], Left) :- literal(Bytes, Inside, Left).
comment([], []).
comment([Byte|Bytes], Left) :- (Byte = 10 -> Left = Bytes ; comment(Bytes, Left)).

lilfes_to_lisp(Item, Text) :-
  ( is_string(Item) -> Text = Item
  ; type_subsume(list, Item) ->
    lisp_texts(Item, Texts), join(Texts, " ", Inside), concatenate_string(["(", Inside, ")"], Text)
  ; typetostr(Item, Text) ).
output_list(Item, Text) :- lilfes_to_lisp(Item, Text).
lisp_texts([], []) :- !.
lisp_texts([Item|Items], [Text|Texts]) :- lilfes_to_lisp(Item, Text), lisp_texts(Items, Texts).
)lil";

}  // namespace lingcp::tfs::detail::lilfes::lillib
