#pragma once

#include "lilfes/builtins/call.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {

/// The nodes that are spelled out below a root, in the order of a depth-first walk. So a loop from the last
/// to the first sees the values of a node before the node, and no walk needs recursion.
class Graph {
 public:
  struct Arc {
    Slot slot;
    std::size_t target = 0;
    /// The walk came to the target by this arc.
    bool is_first = false;
  };
  struct Node {
    Cell* identity;
    Cell cell;
    std::size_t references = 1;
    /// Shared nodes are numbered from 1; the others have 0.
    std::size_t tag = 0;
    /// The position after the last node that the walk first came to through this one.
    std::size_t end = 0;
    std::vector<Arc> arcs{};
  };

  Graph(Library& library, Cell* root);

  [[nodiscard]] bool contains(Cell* node) const { return positions_.contains(deref(node)); }
  [[nodiscard]] std::size_t position_of(Cell* node) const { return positions_.at(deref(node)); }
  [[nodiscard]] bool is_cyclic() const;

  std::vector<Node> nodes;

 private:
  std::unordered_map<Cell*, std::size_t> positions_;
};

/// Appends bytes that are equal for two structures exactly if these are equivalent. Their order puts numbers
/// by value and strings by their bytes.
void append_key(Call& call, Cell* root, std::string& key);

}  // namespace lingcp::tfs::detail::lilfes::builtins
