#include "output/feature_values.hpp"

#include <bit>

namespace lingcp::dependency::detail {

std::uint64_t values_allowed_by(const Entry& entry, FeatureId feature, const CompiledGrammar& grammar) {
  const auto listed = entry.agrs.find(feature);
  if (listed == entry.agrs.end()) return every_value(grammar.features[index_of(feature)]);
  std::uint64_t values = 0;
  for (const int value : listed->second) values |= value_bit(value);
  return values;
}

std::vector<std::string> value_names(const Feature& feature, std::uint64_t values) {
  std::vector<std::string> names;
  for (values &= every_value(feature); values != 0; values &= values - 1) {
    names.push_back(feature.values[index_of(std::countr_zero(values))]);
  }
  return names;
}

std::vector<FeatureValues> narrowed_features(const CompiledGrammar& grammar,
                                             const std::vector<std::uint64_t>& values) {
  std::vector<FeatureValues> narrowed;
  for (std::size_t i = index_of(FeatureId::first_declared); i < grammar.features.size(); ++i) {
    const Feature& feature = grammar.features[i];
    if (values[i] != every_value(feature))
      narrowed.push_back({feature.name, value_names(feature, values[i])});
  }
  return narrowed;
}

std::string separated(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) text.append(&part == parts.data() ? "" : separator).append(part);
  return text;
}

std::string features_as_text(const std::vector<FeatureValues>& features) {
  std::vector<std::string> items;
  items.reserve(features.size());
  for (const auto& [name, values] : features) items.push_back(name + '=' + separated(values, "|"));
  return separated(items, " ");
}

}  // namespace lingcp::dependency::detail
