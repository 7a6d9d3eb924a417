#pragma once

#include <span>
#include <string>

#include "grammar/compiled_grammar.hpp"
#include "induction/constraints.hpp"
#include "induction/headings.hpp"

namespace lingcp::dependency::detail {

/// The `score` statements. `grammar` has the tables of `headings`, with no rows.
std::string learn_scores(const CompiledGrammar& grammar, std::span<const LearnedHeading> headings,
                         std::span<const AnnotatedTree> trees, const InductionOptions& options);

}  // namespace lingcp::dependency::detail
