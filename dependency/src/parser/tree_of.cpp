#include <bit>

#include "output/feature_values.hpp"
#include "parser/analysis.hpp"

namespace lingcp::dependency::detail {
namespace {

/// Empty unless just one value is left.
std::string only_name(const Feature& feature, std::uint64_t values) {
  values &= every_value(feature);
  return std::has_single_bit(values) ? feature.values[index_of(std::countr_zero(values))] : "";
}

/// Empty unless all the values that are left have one name in CoNLL-U.
std::string_view only_conllu_name(const Feature& feature, std::uint64_t values) {
  std::string_view name;
  for (; values != 0; values &= values - 1) {
    const auto found = feature.in_conllu.find(std::countr_zero(values));
    if (found == feature.in_conllu.end() || (!name.empty() && name != found->second)) return {};
    name = found->second;
  }
  return name;
}

ConlluNames conllu_names_of(const CompiledGrammar& grammar, const Analysis::Choice& choice) {
  const auto name = [&](std::size_t feature) {
    return only_conllu_name(grammar.features[feature], choice.values[feature]);
  };
  ConlluNames names{std::string(name(index_of(FeatureId::category))), "",
                    std::string(name(index_of(FeatureId::fills)))};
  for (std::size_t i = index_of(FeatureId::first_declared); i < grammar.features.size(); ++i) {
    if (const auto item = name(i); !item.empty())
      names.feats.append(names.feats.empty() ? "" : "|").append(item);
  }
  return names;
}

Word word_of(const CompiledGrammar& grammar, const std::string& form, const Analysis::Choice& choice) {
  const auto name = [&](FeatureId feature) {
    return only_name(grammar.features[index_of(feature)], choice.values[index_of(feature)]);
  };
  return {.form = form,
          .head = choice.head ? *choice.head + 1 : 0,
          .role = name(FeatureId::fills),
          .lemma = choice.entry->lemma,
          .category = name(FeatureId::category),
          .features = narrowed_features(grammar, choice.values),
          .landing =
              choice.host ? std::optional(Landing{*choice.host + 1, name(FeatureId::lands)}) : std::nullopt,
          .conllu = conllu_names_of(grammar, choice)};
}

}  // namespace

Tree tree_of(const Sentence& sentence, const Analysis& analysis) {
  Tree tree{{}, sentence.text};
  tree.words.reserve(sentence.words.size());
  for (Node word = 0; word < sentence.words.size(); ++word) {
    tree.words.push_back(word_of(*sentence.grammar, sentence.words[word].form, analysis.words[word]));
  }
  return tree;
}

}  // namespace lingcp::dependency::detail
