#pragma once

#include <lingcp/dependency/grammar.hpp>

#include "parser/sentence.hpp"

namespace lingcp::dependency::detail {

/// See `Grammar::problem`.
Sentence look_up(std::shared_ptr<const CompiledGrammar> grammar, const TaggedSentence& tagged, Keep keep);

/// The values of `fills` that have this name, in the grammar or in CoNLL-U, as a bit mask.
std::uint64_t roles_named(const CompiledGrammar& grammar, std::string_view name);

/// The tree over all the words of the input: punctuation that the parser left out is attached.
Tree with_all_tokens(const Sentence& sentence, Tree tree);

void warn_of_missing_tags(const Sentence& sentence, const textio::Location& place,
                          const textio::WarningHandler& on_warning);

}  // namespace lingcp::dependency::detail
