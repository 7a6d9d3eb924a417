#pragma once

#include "lilfes/environment.hpp"

namespace lingcp::tfs::detail::lilfes {

/// Adds the built-in predicates that are not control, and the modules of lillib/.
/// `arguments` are what `get_argv` gives the program.
void add_builtins(Environment& environment, std::vector<std::string> arguments = {});

}  // namespace lingcp::tfs::detail::lilfes
