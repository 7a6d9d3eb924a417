#pragma once

#include <string>
#include <vector>

namespace lingcp::dependency::detail {

struct LearnedHeading {
  /// In the grammar language.
  std::string text;
  /// Whether its rows have a weight for each role, beside the one for any role.
  bool is_labelled;
};

/// The score tables of an induced grammar.
std::vector<LearnedHeading> learned_headings();

}  // namespace lingcp::dependency::detail
