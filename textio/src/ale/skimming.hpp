#pragma once
// What the tokens of a clause tell without its term, for a reader that wants only the signature.

#include <string_view>

#include <lingcp/textio/prolog/reader.hpp>

namespace lingcp::textio::ale {

/// Whether a directive of this name reads the file that is its argument.
bool is_loading_command(std::string_view name);

/// Moves `reader` past the clauses of `text` that are surely lexical entries, rules and the like.
void skip_other_statements(prolog::Reader& reader, std::string_view text);

/// Whether the faulty clause that `text` begins with may be meant to declare a type or to load a file, or
/// may have swallowed a clause that does.
bool may_bear_on_signature(std::string_view text, const prolog::Operators& operators);

}  // namespace lingcp::textio::ale
