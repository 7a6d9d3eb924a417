#pragma once

#include "reader/names.hpp"

namespace lingcp::dependency::detail {

/// Values, classes and `takes(...)`, joined by `!`, `&`, `|` and `,`. Fails if no word can satisfy them.
Description read_description(Tokens& tokens, Declarations& declared);

/// `conjoin`, failing at `where` if the result could be too large to be useful.
Description conjoin_at(const Tokens& tokens, const Token& where, const Description& left,
                       const Description& right);

}  // namespace lingcp::dependency::detail
