#pragma once

#include <string_view>

namespace lingcp::tfs::detail::lilfes::lillib {

/// Formatted output. The stream 0 is standard output, and 1 is standard error.
inline constexpr std::string_view io = R"lil(
:- module("lillib:io").
:- module_interface.
format <- [pred].  formattostr <- [pred].
:- module_implementation.

formattostr(Pattern, Text) :- lillib_format(Pattern, [], Text).
formattostr(Pattern, Values, Text) :- lillib_format(Pattern, Values, Text).
format(Target, Pattern) :- format(Target, Pattern, []).
format(Target, Pattern, Values) :-
  (Target = 0 -> stdout_stream(Stream) ; Target = 1 -> stderr_stream(Stream) ; Stream = Target),
  lillib_format(Pattern, Values, Text), write_string(Stream, Text).
)lil";

}  // namespace lingcp::tfs::detail::lilfes::lillib
