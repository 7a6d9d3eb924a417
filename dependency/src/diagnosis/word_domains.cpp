#include <algorithm>
#include <map>

#include <fmt/core.h>

#include <lingcp/dependency/diagnosis.hpp>

#include "output/columns.hpp"
#include "output/feature_values.hpp"
#include "parser/analysis.hpp"

namespace lingcp::dependency {
namespace {

WordDomain word_domain(const detail::CompiledGrammar& grammar, const detail::LookedUpWord& word,
                       const detail::Possibilities& left) {
  WordDomain domain{
      word.form, {}, word.entries.size(), left.entries.size(), narrowed_features(grammar, left.values)};
  for (const auto& [head, role] : left.attachments) {
    domain.edges.push_back({head ? *head + 1 : 0, role ? grammar.roles[index_of(*role)].name : "root"});
  }
  std::stable_sort(domain.edges.begin(), domain.edges.end(),
                   [](const auto& one, const auto& other) { return one.head < other.head; });
  const std::size_t category = index_of(detail::FeatureId::category);
  if (const detail::Feature& feature = grammar.features[category]; !feature.values.empty()) {
    domain.features.insert(domain.features.begin(),
                           {feature.name, value_names(feature, left.values[category])});
  }
  return domain;
}

/// As in "subject|object of liebt (3), or root".
std::string edges_as_text(const WordDomain& word, const std::vector<WordDomain>& words) {
  std::map<std::size_t, std::vector<std::string>> roles_by_head;
  for (const auto& [head, role] : word.edges) roles_by_head[head].push_back(role);
  std::vector<std::string> choices;
  choices.reserve(roles_by_head.size());
  for (const auto& [head, roles] : roles_by_head) {
    choices.push_back(head == 0 ? "root"
                                : fmt::format("{} of {} ({})", detail::separated(roles, "|"),
                                              words.at(head - 1).form, head));
  }
  return detail::separated(choices, ", or ");
}

}  // namespace

std::optional<std::vector<WordDomain>> propagate(const Problem& problem) {
  const auto sentence = problem.sentence();
  const auto left = sentence->words.empty() ? std::nullopt : detail::possibilities(sentence);
  if (!left) return std::nullopt;
  std::vector<WordDomain> domains;
  for (std::size_t i = 0; i < left->size(); ++i)
    domains.push_back(word_domain(*sentence->grammar, sentence->words[i], (*left)[i]));
  return domains;
}

std::string to_text(const std::vector<WordDomain>& words) {
  std::vector<std::vector<std::string>> rows;
  rows.reserve(words.size());
  for (const WordDomain& word : words) {
    rows.push_back({fmt::format("{} {} ({})", word.edges.size() == 1 ? ' ' : '?', word.form, rows.size() + 1),
                    edges_as_text(word, words), fmt::format("{}/{} entries", word.entries_left, word.entries),
                    detail::features_as_text(word.features)});
  }
  return detail::in_columns(rows);
}

}  // namespace lingcp::dependency
