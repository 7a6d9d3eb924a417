#pragma once

#include <span>

#include "chart/rule_compiler.hpp"
#include "machine/machine.hpp"

namespace lingcp::tfs::detail {

/// Fits a quick check to the grammar, and sets what each dot of the rules demands of its daughter.
QuickCheck choose_quick_check(Machine& machine, const PhraseGrammar& grammar, std::span<CompiledRule> rules);

}  // namespace lingcp::tfs::detail
