#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <lingcp/textio/diagnostic.hpp>

#include "chart/phrase_grammar.hpp"

namespace lingcp::tfs::detail {

/// The words of ordinary text, as the lexicon spells them. Throws `UnknownWords`.
std::vector<std::string> words_of(std::string_view text, const PhraseGrammar& grammar,
                                  const textio::Location& start);

}  // namespace lingcp::tfs::detail
