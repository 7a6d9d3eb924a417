#pragma once

#include <string>
#include <vector>

#include <lingcp/dominance/reading.hpp>

namespace lingcp::dominance::detail {

/// What is drawn, but not where.
struct Picture {
  struct Node {
    std::string name;
    /// The label, a line for each predication. A hole has none.
    std::vector<std::string> lines;
    std::vector<std::size_t> children;

    [[nodiscard]] bool is_hole() const { return lines.empty(); }
  };
  struct Edge {
    std::size_t from;
    std::size_t to;
    /// Names the relation, unless it is dominance.
    std::string caption;
  };

  std::vector<Node> nodes;
  std::vector<Edge> dominances;
  std::vector<Edge> other_edges;
};

/// The dominance graph, without the edges that follow from others.
Picture picture_of(const Problem& problem);
/// The tree: a hole with one plug gives way to it.
Picture picture_of(const Reading& reading);

}  // namespace lingcp::dominance::detail
