#pragma once

#include <string_view>

namespace lingcp::tfs::detail::lilfes::lillib {

/// Directories, made without a shell.
inline constexpr std::string_view system = R"lil(
:- module("lillib:system").
:- module_interface.
mkdir <- [pred].  test_and_mkdir <- [pred].
:- module_implementation.

mkdir(Path) :- lillib_mkdir(Path, 1).
test_and_mkdir(Path) :- lillib_mkdir(Path, _).
)lil";

}  // namespace lingcp::tfs::detail::lilfes::lillib
