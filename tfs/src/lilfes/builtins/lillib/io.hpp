#pragma once

#include <string_view>

namespace lingcp::tfs::detail::lilfes::lillib {

/// Formatted output. The stream 0 is standard output, and 1 is standard error.
inline constexpr std::string_view io = R"lil(
:- module("lillib:io").
:- module_interface.
format <- [pred].  formattostr <- [pred].
'format/2' <- [format, 'pred/2'].
'format/3' <- ['format/2', 'pred/3'].
'formattostr/2' <- [formattostr, 'pred/2'].
'formattostr/3' <- ['formattostr/2', 'pred/3'].
:- module_implementation.

formattostr(Pattern, Text) :- lillib_format(Pattern, [], Text).
formattostr(Pattern, Values, Text) :- lillib_format(Pattern, Values, Text).
format(Target, Pattern, Values) :-
  (Target = 0 -> stdout_stream(Stream) ; Target = 1 -> stderr_stream(Stream) ; Stream = Target),
  lillib_format(Pattern, Values, Text), write_string(Stream, Text).
format(Target, Pattern) :- format(Target, Pattern, []).
)lil";

}  // namespace lingcp::tfs::detail::lilfes::lillib
