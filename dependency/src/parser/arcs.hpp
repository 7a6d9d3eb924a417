#pragma once

#include <vector>

#include "parser/sentence.hpp"

namespace lingcp::dependency::detail {

/// Two words that a condition speaks of. For the root, both are the root.
struct Edge {
  Node head;
  Node dependent;

  [[nodiscard]] Node at(End end) const { return end == End::head ? head : dependent; }
};

struct Arc {
  Edge edge;
  RoleId role;
};

/// The arcs into `dependent` that some pair of lexical entries may license. No parse has any other.
std::vector<Arc> possible_arcs(const Sentence& sentence, Node dependent);
bool may_be_root(const Sentence& sentence, Node word);

}  // namespace lingcp::dependency::detail
