#pragma once

#include <string_view>

namespace lingcp::tfs::detail::lilfes::lillib {

/// Messages on standard error, which can be switched by key.
inline constexpr std::string_view debug = R"lil(
:- module("lillib:debug").
:- module_interface.
set_debug_mode <- [pred].  unset_debug_mode <- [pred].  is_debug_mode <- [pred].  debug_message <- [pred].
error_message <- [pred].
'debug_message/2' <- [debug_message, 'pred/2'].
'debug_message/3' <- ['debug_message/2', 'pred/3'].
'error_message/1' <- [error_message, 'pred/1'].
'error_message/2' <- ['error_message/1', 'pred/2'].
:- module_implementation.
switch <- [pred].

:- ensure_loaded("lillib/io").
:- declare_array(switch(key_fs, array_value_integer)), set_array(switch("error", 1)).
set_debug_mode(Key) :- set_array(switch(Key, 1)).
unset_debug_mode(Key) :- set_array(switch(Key, 0)).
is_debug_mode(Key) :- get_array(switch(Key, 1)).
debug_message(Key, Pattern, Values) :- (is_debug_mode(Key) -> format(1, Pattern, Values) ; true).
debug_message(Key, Pattern) :- debug_message(Key, Pattern, []).
error_message(Pattern, Values) :- strcat("ERROR: ", Pattern, Marked), debug_message("error", Marked, Values).
error_message(Pattern) :- error_message(Pattern, []).
)lil";

}  // namespace lingcp::tfs::detail::lilfes::lillib
