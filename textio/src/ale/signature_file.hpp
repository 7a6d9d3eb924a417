#pragma once

#include <lingcp/textio/ale/grammar_text.hpp>

namespace lingcp::textio::ale {

/// Adds a `sub` statement for each line of a `type_hierarchy`, and an `intro` statement for its features.
/// `bad_value` is the severity of a feature's value that cannot be read.
void read_signature_file(GrammarText& text, const Source& source, Severity bad_value);

}  // namespace lingcp::textio::ale
