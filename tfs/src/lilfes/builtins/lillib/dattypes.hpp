#pragma once

#include <string_view>

namespace lingcp::tfs::detail::lilfes::lillib {

/// Global variables: each is a subtype of `variable`, and an array with one value.
inline constexpr std::string_view dattypes = R"lil(
:- module("lillib:dattypes").
:- module_interface.
constant <- ['pred/1'] ./ extendable.
variable <- ['pred/1'] ./ extendable.
define_variable <- [pred].  define_string_variable <- [pred].  define_integer_variable <- [pred].
define_float_variable <- [pred].  init_string_variable <- [pred].  init_integer_variable <- [pred].
init_float_variable <- [pred].  set_variable <- [pred].  get_variable <- [pred].  add_variable <- [pred].
inc_variable <- [pred].
'inc_variable/1' <- [inc_variable, 'pred/1'].
'inc_variable/2' <- ['inc_variable/1', 'pred/2'].
'inc_variable/3' <- ['inc_variable/2', 'pred/3'].
:- module_implementation.
holding <- [pred].  declare_as <- [pred].  change <- [pred].

% A new term, so that the caller's name of the variable stays as it is.
holding(Variable & variable, Value, Term) :- type_copy(Variable, Term), Term = arg1\Value.
declare_as(Variable, Kind) :- holding(Variable, Kind, Term), declare_array(Term).
set_variable(Variable, Value) :- holding(Variable, Value, Term), set_array(Term).
get_variable(Variable, Value) :- holding(Variable, Value, Term), get_array(Term).

define_variable(Variable) :- declare_as(Variable, array_value).
define_string_variable(Variable) :- declare_as(Variable, array_value_string).
define_integer_variable(Variable) :- declare_as(Variable, array_value_integer).
define_float_variable(Variable) :- declare_as(Variable, array_value_float).
init_string_variable(Variable) :- define_string_variable(Variable), set_variable(Variable, "").
init_integer_variable(Variable) :- define_integer_variable(Variable), set_variable(Variable, 0).
init_float_variable(Variable) :- define_float_variable(Variable), set_variable(Variable, 0.0).

change(Variable, Step, Old, New) :- get_variable(Variable, Old), New is Old + Step, set_variable(Variable, New).
add_variable(Variable, Step) :- change(Variable, Step, _, _).
inc_variable(Variable) :- change(Variable, 1, _, _).
inc_variable(Variable, Old) :- change(Variable, 1, Old, _).
inc_variable(Variable, Old, New) :- change(Variable, 1, Old, New).
)lil";

}  // namespace lingcp::tfs::detail::lilfes::lillib
