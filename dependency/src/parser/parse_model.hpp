#pragma once

#include <memory>

#include <lingcp/cp/model.hpp>

#include "parser/parse_variables.hpp"

namespace lingcp::dependency::detail {

/// Adds the variables, constraints and distribution of a sentence. Unless `mode.all_variants`, the model then
/// has one solution for each labelled syntax tree.
std::shared_ptr<const ParseVariables> add_sentence(cp::Model& model, std::shared_ptr<const Sentence> sentence,
                                                   AnalysisMode mode = {});

/// The heads that a word may have, before any constraint but its annotation.
cp::IntSet possible_heads(const Sentence& sentence, Node word);

}  // namespace lingcp::dependency::detail
