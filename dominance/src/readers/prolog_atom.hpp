#pragma once

#include <string>
#include <string_view>

#include "readers/scanner.hpp"

namespace lingcp::dominance::detail {

inline constexpr Delimiters ends_prolog_name("()[],%'\"");

/// Skips one comment, or the full stop after a term; false if there is neither.
bool skip_prolog_filler(Scanner& scanner);

/// A name or a quoted atom that is an argument of a term. The view ends with the scanner's next move.
/// `spelling` is room for an atom that has escapes.
std::string_view read_prolog_atom(Scanner& scanner, std::string& spelling, std::string_view expected);

}  // namespace lingcp::dominance::detail
