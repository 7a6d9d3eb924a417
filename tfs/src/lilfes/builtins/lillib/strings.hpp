#pragma once

#include <string_view>

namespace lingcp::tfs::detail::lilfes::lillib {

/// The case of ASCII letters.
inline constexpr std::string_view strings = R"lil(
:- module("lillib:strings").
:- module_interface.
to_upper <- [pred].  to_lower <- [pred].  small_to_capital_letter <- [pred].
capital_to_small_letter <- [pred].
:- module_implementation.
shift_text <- [pred].  shift_bytes <- [pred].

to_upper(Text, Upper) :- shift_text(Text, 97, 65, Upper).
to_lower(Text, Lower) :- shift_text(Text, 65, 97, Lower).
small_to_capital_letter(Text, Upper) :- to_upper(Text, Upper).
capital_to_small_letter(Text, Lower) :- to_lower(Text, Lower).

% From and To are the codes of the first letters of two alphabets.
shift_text(Text, From, To, Result) :-
  strtolist(Text, Bytes), shift_bytes(Bytes, From, To, Shifted), listtostr(Shifted, Result).
shift_bytes([], _, _, []).
shift_bytes([Byte|Bytes], From, To, [New|Rest]) :-
  Place is Byte - From, (Place >= 0, Place < 26 -> New is To + Place ; New = Byte),
  shift_bytes(Bytes, From, To, Rest).
)lil";

}  // namespace lingcp::tfs::detail::lilfes::lillib
