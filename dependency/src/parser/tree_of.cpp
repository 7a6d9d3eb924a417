#include <bit>

#include "parser/analysis.hpp"

namespace lingcp::dependency::detail {

Tree tree_of(const Sentence& sentence, const Analysis& analysis) {
  const Feature& roles = sentence.grammar->features[index_of(FeatureId::fills)];
  Tree tree;
  for (Node word = 0; word < analysis.words.size(); ++word) {
    const Analysis::Choice& choice = analysis.words[word];
    const auto role = static_cast<std::size_t>(std::countr_zero(choice.values[index_of(FeatureId::fills)]));
    tree.words.push_back({sentence.words[word].form, choice.head ? *choice.head + 1 : 0, roles.values[role]});
  }
  return tree;
}

}  // namespace lingcp::dependency::detail
