#pragma once

#include "tdl/tokens.hpp"

namespace lingcp::latcode::tdl {

/// Reads one term with all that it holds. `depth` is the number of terms around it.
Term read_term(Tokens& tokens, std::size_t depth = 0);

}  // namespace lingcp::latcode::tdl
