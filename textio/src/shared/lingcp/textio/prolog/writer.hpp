#pragma once

#include <string>

#include <lingcp/textio/prolog/operators.hpp>

namespace lingcp::textio::prolog {

/// As Prolog's write/1 shows it.
std::string to_text(const Term& term, const Operators& operators);

}  // namespace lingcp::textio::prolog
