#pragma once

#include <span>

#include "chart/rule_compiler.hpp"

namespace lingcp::tfs::detail {

/// Fits a quick check to the grammar, and sets what each gap of the rules demands of its daughter.
QuickCheck choose_quick_check(Program& program, const PhraseGrammar& grammar, std::span<CompiledRule> rules);

}  // namespace lingcp::tfs::detail
