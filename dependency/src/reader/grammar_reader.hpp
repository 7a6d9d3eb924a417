#pragma once

#include <lingcp/textio/input.hpp>

#include "grammar/compiled_grammar.hpp"

namespace lingcp::dependency::detail {

/// Reads in one pass: a name is declared before its use, so classes and paradigms cannot be circular.
CompiledGrammar read_grammar(const textio::Source& source, const textio::WarningHandler& on_warning);

}  // namespace lingcp::dependency::detail
