#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/textio/diagnostic.hpp>

#include "grammar/compiled_grammar.hpp"

namespace lingcp::dependency::detail {

/// A word by its position, from 0.
using Node = std::size_t;

struct LookedUpWord {
  std::string form;
  /// Never empty.
  std::vector<const Entry*> entries;
};

struct Sentence {
  std::shared_ptr<const CompiledGrammar> grammar;
  std::vector<LookedUpWord> words;
  /// With its punctuation, in normal form C.
  std::string text{};
};

/// `form` with its first letter in lower case.
std::string without_capital(std::string_view form);
std::vector<const Entry*> entries_spelled(const CompiledGrammar& grammar, std::string_view form);
/// At the start of a sentence, a capital may also stand for a small letter.
std::vector<const Entry*> entries_at_start(const CompiledGrammar& grammar, std::string_view form);

/// See `Grammar::problem`.
Sentence look_up(std::shared_ptr<const CompiledGrammar> grammar, std::string_view text,
                 const textio::Location& start);

}  // namespace lingcp::dependency::detail
