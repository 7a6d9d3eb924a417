#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <lingcp/dependency/tree.hpp>

namespace lingcp::dependency::detail {

/// A word of a tree, or a punctuation mark that the parser left out.
struct TextToken {
  std::string form;
  /// Null for a mark.
  const Word* word = nullptr;
  /// Counts tokens from 1; 0 for the root.
  std::size_t head = 0;
  bool has_space_after = true;
};

/// The head of a mark that follows so many words.
std::size_t head_of_mark(const Tree& tree, std::size_t words_before);

/// A mark depends on the larger of the phrases that it borders, or at either end of the sentence on the root.
std::vector<TextToken> tokens_of_tree(const Tree& tree);

}  // namespace lingcp::dependency::detail
