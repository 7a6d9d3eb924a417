#pragma once

#include "lilfes/session.hpp"

namespace lingcp::tfs::detail::lilfes {

/// Loads the program that the running executable carries, with its native code. Throws `textio::Error`.
void load_compiled_program(Session& session);

}  // namespace lingcp::tfs::detail::lilfes
