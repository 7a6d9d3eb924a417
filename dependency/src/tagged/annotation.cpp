#include "tagged/annotation.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <lingcp/dependency/treebank.hpp>

#include "output/feature_values.hpp"
#include "tagged/tags.hpp"

namespace lingcp::dependency {
namespace detail {

textio::Location location_of(const TaggedSentence& sentence, std::size_t word) {
  return {sentence.location.file, sentence.words[word].line, sentence.words[word].line == 0 ? 0U : 1U};
}

void require_readable(const TaggedSentence& sentence) {
  if (sentence.fault) throw textio::Error(sentence.fault->location, sentence.fault->message);
}

std::optional<std::size_t> given_head(const TaggedSentence& sentence, std::size_t word) {
  const std::string& text = sentence.words[word].head;
  if (text.empty()) return std::nullopt;
  const auto head = whole_number(text);
  if (head && *head <= sentence.words.size() && *head != word + 1) return head;
  throw textio::Error(
      location_of(sentence, word),
      fmt::format("the HEAD '{}' is not another word of this sentence; give its ID, 0 for the root, or _",
                  text));
}

std::vector<std::size_t> annotated_heads(const TaggedSentence& sentence) {
  require_readable(sentence);
  std::vector<std::size_t> heads;
  for (std::size_t word = 0; word < sentence.words.size(); ++word) {
    const auto head = given_head(sentence, word);
    if (!head || sentence.words[word].deprel.empty()) {
      throw textio::Error(location_of(sentence, word),
                          fmt::format("'{}' has no {}; this needs annotated trees", sentence.words[word].form,
                                      head ? "DEPREL" : "HEAD"));
    }
    heads.push_back(*head);
  }
  return heads;
}

std::optional<std::pair<std::size_t, std::string>> tree_fault(const std::vector<std::size_t>& heads) {
  bool has_root = false;
  for (std::size_t word = 1; word <= heads.size(); ++word) {
    if (heads[word - 1] == 0 && std::exchange(has_root, true))
      return std::pair(word, "this is a second root");
    std::size_t above = heads[word - 1];
    for (std::size_t steps = 0; above != 0 && above != word && steps < heads.size(); ++steps)
      above = heads[above - 1];
    if (above == word) return std::pair(word, "the heads form a cycle through this word");
  }
  return std::nullopt;
}

std::vector<std::size_t> crossing_words(const std::vector<std::size_t>& heads) {
  const auto is_below = [&](std::size_t word, std::size_t top) {
    while (word != 0 && word != top) word = heads[word - 1];
    return word == top;
  };
  std::vector<std::size_t> crossing;
  for (std::size_t word = 1; word <= heads.size(); ++word) {
    const std::size_t head = heads[word - 1];
    std::size_t between = std::min(word, head) + 1;
    while (between < std::max(word, head) && is_below(between, head)) ++between;
    if (between < std::max(word, head)) crossing.push_back(word);
  }
  return crossing;
}

}  // namespace detail

void AttachmentScores::add(const TaggedSentence& gold, const Tree* tree) {
  const std::vector<std::size_t> heads = detail::annotated_heads(gold);
  ++sentences;
  words += heads.size();
  for (std::size_t word = 0; tree != nullptr && word < heads.size(); ++word) {
    if (tree->words.at(word).head != heads[word]) continue;
    const std::string& deprel = detail::deprel_or_role(tree->words[word]);
    ++right_heads;
    if (deprel == gold.words[word].deprel) ++right_arcs;
    if (detail::without_subtype(deprel) == detail::without_subtype(gold.words[word].deprel))
      ++right_universal_arcs;
  }
}

}  // namespace lingcp::dependency
