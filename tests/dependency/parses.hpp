#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/dependency/grammar.hpp>

namespace lingcp::test {

using Parses = std::vector<std::string>;

/// Each word's head and role, as in "2:det 0:root".
inline std::string edges_of(const dependency::Tree& tree) {
  std::string text;
  for (const dependency::Word& word : tree.words) {
    text += (text.empty() ? "" : " ") + std::to_string(word.head) + ':' + word.role;
  }
  return text;
}

/// Sorted, with any repetitions.
inline Parses parses_of(const dependency::Grammar& grammar, std::string_view sentence) {
  Parses parses;
  for (const dependency::Tree& tree : solve(grammar.problem(sentence))) parses.push_back(edges_of(tree));
  std::sort(parses.begin(), parses.end());
  return parses;
}

}  // namespace lingcp::test
