#pragma once

#include <memory>
#include <optional>
#include <vector>

#include <lingcp/cp/solutions.hpp>
#include <lingcp/dependency/tree.hpp>

#include "parser/sentence.hpp"

namespace lingcp::dependency::detail {

/// A parse with all that licenses it.
struct Analysis {
  struct Choice {
    const Entry* entry;
    /// Nothing for the root; no host either unless the order is topological.
    std::optional<Node> head;
    std::optional<Node> host;
    /// For each feature, the values that propagation has left, as a bit mask. The role and the field that the
    /// word lands in are among the features, and have one value.
    std::vector<std::uint64_t> values;
  };
  std::vector<Choice> words;
};

struct AnalysisMode {
  /// Positions mean nothing: there is no test on spans, no projectivity and no order of fields.
  bool ignores_order = false;
  /// Every choice of entries and landing places, rather than one for each labelled syntax tree.
  bool all_variants = false;
};

Solutions<Analysis> analyse(std::shared_ptr<const Sentence> sentence, AnalysisMode mode,
                            SearchOptions options);

struct Attachment {
  std::optional<Node> head;
  /// Nothing for the root.
  std::optional<RoleId> role;
};

/// What propagation alone leaves possible for one word.
struct Possibilities {
  std::vector<const Entry*> entries;
  std::vector<Attachment> attachments;
  /// As in `Analysis`.
  std::vector<std::uint64_t> values;
};

/// Nothing if propagation refutes the sentence.
std::optional<std::vector<Possibilities>> possibilities(std::shared_ptr<const Sentence> sentence);

Tree tree_of(const Sentence& sentence, const Analysis& analysis);

}  // namespace lingcp::dependency::detail
