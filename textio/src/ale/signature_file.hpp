#pragma once

#include <lingcp/textio/ale/grammar_text.hpp>

namespace lingcp::textio::ale {

/// Adds the `sub` and `intro` statements that a `type_hierarchy` stands for.
/// `bad_value` is the severity of a feature's value that cannot be read.
void read_signature_file(GrammarText& text, const Source& source, Severity bad_value);

}  // namespace lingcp::textio::ale
