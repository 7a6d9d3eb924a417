#pragma once
// The tree that HEAD and DEPREL give a sentence.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lingcp/dependency/conllu.hpp>

namespace lingcp::dependency::detail {

textio::Location location_of(const TaggedSentence& sentence, std::size_t word);
/// Throws the fault of an unreadable sentence.
void require_readable(const TaggedSentence& sentence);

/// The word's HEAD, from 1, if it has one. Throws `textio::Error` if that is no other word of the sentence.
std::optional<std::size_t> given_head(const TaggedSentence& sentence, std::size_t word);
/// Throws `textio::Error` unless each word has a HEAD and a DEPREL.
std::vector<std::size_t> annotated_heads(const TaggedSentence& sentence);
/// Why the heads are no tree, and the word from 1 at which that shows.
std::optional<std::pair<std::size_t, std::string>> tree_fault(const std::vector<std::size_t>& heads);
/// The words, from 1, whose edge passes over a word that is not below their head. The heads form a tree.
std::vector<std::size_t> crossing_words(const std::vector<std::size_t>& heads);

}  // namespace lingcp::dependency::detail
