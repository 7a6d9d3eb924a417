#include "output/tokens_of_tree.hpp"

#include <algorithm>

#include <lingcp/textio/text.hpp>

namespace lingcp::dependency::detail {
namespace {

/// A word's yield. Positions count from 1.
struct Phrase {
  std::size_t first = SIZE_MAX;
  std::size_t last = 0;
  std::size_t size = 0;
};

std::vector<Phrase> phrases_of(const Tree& tree) {
  const std::size_t length = tree.words.size();
  std::vector<Phrase> phrases(length + 1);
  for (std::size_t word = 1; word <= length; ++word) {
    // Counting the steps ends the walk even if a caller's heads form a cycle.
    for (std::size_t above = word, steps = 0; above != 0 && steps < length; ++steps) {
      Phrase& phrase = phrases.at(above);
      phrase = {std::min(phrase.first, word), word, phrase.size + 1};
      above = tree.words[above - 1].head;
    }
  }
  return phrases;
}

std::size_t head_among(const std::vector<Phrase>& phrases, std::size_t words_before) {
  std::size_t best = words_before;
  std::size_t best_size = 0;
  for (std::size_t word = 1; word < phrases.size(); ++word) {
    const auto [first, last, size] = phrases[word];
    const bool borders = last == words_before || first == words_before + 1;
    if (borders && last - first + 1 == size && size >= best_size) {
      best = word;
      best_size = size;
    }
  }
  return best;
}

/// For the text between two words. Until all tokens are known, a mark's head is the number of words before
/// it.
void add_marks(std::vector<TextToken>& tokens, std::string_view gap, std::size_t words_before) {
  while (!gap.empty()) {
    const textio::CodePoint next = textio::first_code_point(gap);
    const std::string_view mark = gap.substr(0, next.bytes);
    gap.remove_prefix(next.bytes);
    if (textio::classify(next.value) == textio::CharacterClass::space) {
      if (!tokens.empty()) tokens.back().has_space_after = true;
    } else if (!tokens.empty() && tokens.back().word == nullptr && !tokens.back().has_space_after &&
               tokens.back().form.ends_with(mark)) {
      tokens.back().form += mark;
    } else {
      tokens.push_back({std::string(mark), nullptr, words_before, false});
    }
  }
}

}  // namespace

std::size_t head_of_mark(const Tree& tree, std::size_t words_before) {
  return head_among(phrases_of(tree), words_before);
}

std::vector<TextToken> tokens_of_tree(const Tree& tree) {
  std::vector<TextToken> tokens;
  std::vector<std::size_t> token_of_word{0};
  std::string_view rest = tree.text;
  for (const Word& word : tree.words) {
    const std::size_t start = rest.find(word.form);
    const bool is_in_text = start != std::string_view::npos;
    add_marks(tokens, is_in_text ? rest.substr(0, start) : " ", token_of_word.size() - 1);
    rest = is_in_text ? rest.substr(start + word.form.size()) : "";
    tokens.push_back({word.form, &word, word.head, false});
    token_of_word.push_back(tokens.size());
  }
  add_marks(tokens, std::string(rest) + ' ', tree.words.size());

  const std::vector<Phrase> phrases = phrases_of(tree);
  for (TextToken& token : tokens) {
    token.head = token_of_word.at(token.word != nullptr ? token.head : head_among(phrases, token.head));
  }
  return tokens;
}

}  // namespace lingcp::dependency::detail
