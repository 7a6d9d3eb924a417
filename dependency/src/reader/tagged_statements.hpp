#pragma once
// The statements that speak of the columns of tagged text.

#include "reader/names.hpp"

namespace lingcp::dependency::detail {

/// Each reads the rest of its statement, after the keyword.
void read_token_rule(Tokens& tokens, Declarations& declared);
void read_score_table(Tokens& tokens, Declarations& declared);

}  // namespace lingcp::dependency::detail
