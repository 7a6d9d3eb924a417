#pragma once

#include "ale/context.hpp"

namespace lingcp::tfs::detail::ale {

/// A predicate of Prolog that is written in C++. It is empty if there is none.
Builtin builtin_named(Context& context, const Functor& functor);

}  // namespace lingcp::tfs::detail::ale
