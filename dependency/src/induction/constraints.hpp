#pragma once

#include <span>
#include <string>
#include <vector>

#include <lingcp/dependency/treebank.hpp>

namespace lingcp::dependency::detail {

struct AnnotatedTree {
  const TaggedSentence* sentence;
  /// From 1; 0 for the root.
  std::vector<std::size_t> heads;
};

/// The statements of a grammar, without scores: which arcs exist, which roles are unique, direction,
/// agreement and projectivity.
std::string induce_constraints(std::span<const AnnotatedTree> trees, const InductionOptions& options);

/// As a string of the grammar language.
std::string in_quotes(std::string_view text);

}  // namespace lingcp::dependency::detail
