#pragma once
// Places the nodes of a directed graph in layers. The names suppose that layers are rows, and that edges
// point down; for a picture from left to right, swap the axes. The height of each layer is left to the
// caller.

#include <cstddef>
#include <vector>

namespace lingcp::textio {

/// A port is where an edge meets a node, as a horizontal distance from the node's middle.
struct LayoutGraph {
  struct Edge {
    std::size_t from;
    std::size_t to;
    double from_port = 0;
    double to_port = 0;
  };

  /// Of each node.
  std::vector<double> widths;
  std::vector<Edge> edges;
};

struct LayeredLayout {
  /// The piece of an edge between two neighbouring layers, as one of its ends sees it.
  struct Link {
    std::size_t neighbour;
    double own_port;
    double neighbour_port;
  };
  /// A node, or a bend: a point of no width at which a long edge passes a layer.
  struct Block {
    std::size_t layer;
    double width;
    /// Of its middle.
    double x = 0;
    std::vector<Link> up{};
    std::vector<Link> down{};
  };

  /// The nodes in their order, and then the bends.
  std::vector<Block> blocks;
  /// For each edge, the positions in `blocks` of its bends, from the top.
  std::vector<std::vector<std::size_t>> bends;
  std::size_t layer_count = 0;
  /// The blocks reach from 0 to this.
  double width = 0;
};

enum class LayoutEffort {
  /// Takes a time that is about linear in the number of links.
  quick,
  /// Searches for an order with few crossings, in a time that is at least quadratic in the size of a layer.
  thorough,
};

/// The blocks of a layer stay `gap` apart. Edges point down, but for some that close a cycle; these get no
/// links and no bends.
LayeredLayout lay_out_in_layers(const LayoutGraph& graph, double gap, LayoutEffort effort);

}  // namespace lingcp::textio
