#pragma once

#include <lingcp/dominance/problem.hpp>

namespace lingcp::dominance {

/// The classes of dominance graphs, as Utool defines them. A graph that is normal, hypernormally connected
/// and leaf-labelled is a net: its solved forms are its readings.
struct GraphClasses {
  /// The fragments are trees, and each dominance edge leaves a hole or enters a root. No edge leaves a
  /// fragment of a single node, and there is no other kind of edge.
  bool weakly_normal = false;
  /// Weakly normal, and each dominance edge leaves a hole.
  bool normal = false;
  /// Each labelled node is a root.
  bool compact = false;
  /// Each dominance edge leaves a hole or a root.
  bool compactifiable = false;
  /// Any two nodes are joined by a simple undirected path that never uses two dominance edges out of one
  /// hole. In a graph that is not normal, only the dominance edges from holes to roots count.
  bool hypernormally_connected = false;
  /// A dominance edge leaves each node that has no label.
  bool leaf_labelled = false;

  /// The exit code of `utool classify`: 1 for weakly normal, plus 2 for normal, 4 for compact, 16 for
  /// hypernormally connected and 32 for leaf-labelled. Utool reserves 8 for compactifiable but never sets it.
  [[nodiscard]] int utool_code() const;

  bool operator==(const GraphClasses&) const = default;
};

/// An MRS is classified by its normalised dominance graph, the one that `to_domcon_oz` writes.
GraphClasses classify(const Problem& problem);

}  // namespace lingcp::dominance
