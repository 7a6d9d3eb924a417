#pragma once

#include <string>

#include "program/program.hpp"

namespace lingcp::tfs::detail {

/// Makes the body a conjunction of simple goals. Disjunctions, in descriptions too, if-then-elses and the
/// goals of waits become predicates of their own, called `name`; a wait's part is then one call on variables.
/// The clause must have no `when`.
Clause flatten(Program& program, Clause clause, const std::string& name);

}  // namespace lingcp::tfs::detail
