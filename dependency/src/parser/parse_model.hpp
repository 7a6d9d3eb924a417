#pragma once

#include <optional>
#include <vector>

#include <lingcp/cp/model.hpp>
#include <lingcp/dependency/tree.hpp>

#include "parser/arcs.hpp"

namespace lingcp::dependency::detail {

/// The set constraints of Koller and Niehren, section 5.3, over the arcs that can exist.
struct ParseModel {
  cp::Model model;
  /// For each word, the arcs that may lead into it.
  std::vector<std::vector<Arc>> arcs;
  /// For each word, the position in `arcs` of the arc from its mother; one past the end for the root.
  std::vector<cp::IntVar> mothers;
};

/// Nothing if the monitor stops it. The sentence must have a word.
std::optional<ParseModel> model_of(const Sentence& sentence, SearchMonitor& monitor);

Tree tree_of(const Sentence& sentence, const ParseModel& model, const cp::Solution& solution);

}  // namespace lingcp::dependency::detail
