#pragma once
// From the files of an ALE or TRALE grammar to clauses. Directives are obeyed and consulted files are read.
// A `type_hierarchy` becomes `sub` and `intro` statements. A fault is reported, and loses only its clause.

#include <functional>
#include <span>

#include <lingcp/textio/ale/grammar_text.hpp>

namespace lingcp::textio::ale {

/// Sees the head of each clause, and throws `Error` to refuse it.
using HeadCheck = std::function<void(const Term&)>;

void read_grammar(GrammarText& text, const Source& source, const HeadCheck& check);
/// Leaves out statements of other kinds. A fault that cannot bear on the hierarchy is only a warning.
void read_signature_clauses(GrammarText& text, std::span<const Source* const> sources);

/// Whether it is a `type_hierarchy` of TRALE.
bool is_signature_file(std::string_view text);
/// Whether some clause declares a type, or names a file that may.
bool has_signature_clause(std::string_view text);

}  // namespace lingcp::textio::ale
