#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace lingcp::dependency {

struct Word {
  /// As in the sentence, in Unicode normal form C.
  std::string form;
  /// The position of its head, counted from 1; 0 for the root.
  std::size_t head = 0;
  /// The label of the edge from its head; "root" for the root.
  std::string role;

  bool operator==(const Word&) const = default;
};

/// A parse: a labelled dependency tree over the words of a sentence, in their order.
struct Tree {
  std::vector<Word> words;

  bool operator==(const Tree&) const = default;
};

/// The tree for a terminal: a line for each word, with its position and role, indented under its head.
std::string to_text(const Tree& tree);

}  // namespace lingcp::dependency
