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
  /// Its position in the input, which may have punctuation that the parser leaves out.
  std::size_t token = 0;
  /// The annotation to keep. The root's head is the number of words, and roles are values of `fills`.
  std::optional<Node> given_head{};
  std::uint64_t given_roles = ~std::uint64_t{0};
  /// A tagged word's entries are made for it.
  std::shared_ptr<const std::vector<Entry>> own_entries{};
};

struct Sentence {
  std::shared_ptr<const CompiledGrammar> grammar;
  std::vector<LookedUpWord> words;
  /// With its punctuation, in normal form C.
  std::string text{};
  /// Only if it is tagged.
  std::vector<TaggedWord> tokens{};
  std::optional<std::string> id{};
};

/// Throws `textio::Error`.
void require_parsable_length(std::size_t words, const textio::Location& start);
bool allows_capital_after(std::string_view mark);

/// `form` with its first letter in lower case.
std::string without_capital(std::string_view form);
std::vector<const Entry*> entries_spelled(const CompiledGrammar& grammar, std::string_view form);
/// At the start of a sentence, a capital may also stand for a small letter.
std::vector<const Entry*> entries_at_start(const CompiledGrammar& grammar, std::string_view form);

/// See `Grammar::problem`.
Sentence look_up(std::shared_ptr<const CompiledGrammar> grammar, std::string_view text,
                 const textio::Location& start);

}  // namespace lingcp::dependency::detail
