#pragma once
// From bit masks of values to their names.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/dependency/tree.hpp>

#include "grammar/compiled_grammar.hpp"

namespace lingcp::dependency::detail {

constexpr std::uint64_t value_bit(int value) { return std::uint64_t{1} << static_cast<unsigned>(value); }

inline std::uint64_t every_value(const Feature& feature) {
  return (std::uint64_t{1} << feature.values.size()) - 1;
}

std::uint64_t values_allowed_by(const Entry& entry, FeatureId feature, const CompiledGrammar& grammar);

std::vector<std::string> value_names(const Feature& feature, std::uint64_t values);

/// The declared features that have lost a value, given a mask for each feature.
std::vector<FeatureValues> narrowed_features(const CompiledGrammar& grammar,
                                             const std::vector<std::uint64_t>& values);

inline const std::string& deprel_or_role(const Word& word) {
  return word.conllu.deprel.empty() ? word.role : word.conllu.deprel;
}

std::string separated(const std::vector<std::string>& parts, std::string_view separator);

/// As in "case=nom|acc number=sg".
std::string features_as_text(const std::vector<FeatureValues>& features);

}  // namespace lingcp::dependency::detail
