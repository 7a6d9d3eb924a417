#pragma once

#include <lingcp/dependency/best_trees.hpp>

#include "ranking/violation_finder.hpp"

namespace lingcp::dependency::detail {

/// The words whose edge crosses another, if the grammar is projective. Together they are one violation.
std::vector<Node> crossings_in(const Candidates& candidates, const TreeDomains& tree);

/// What a decided tree that is no parse breaks; never empty.
std::vector<Violation> violations_of(const Candidates& candidates, const TreeDomains& tree);

/// Whether a decided tree is a parse; nothing if a limit stops the search.
std::optional<bool> is_parse(const Sentence& sentence, const TreeDomains& tree, SearchOptions options);

}  // namespace lingcp::dependency::detail
