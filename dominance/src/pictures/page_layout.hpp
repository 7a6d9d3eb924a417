#pragma once

#include <vector>

#include "pictures/fragment_layout.hpp"

namespace lingcp::dominance::detail {

struct Page {
  double width = 0;
  double height = 0;
  std::vector<NodeBox> nodes;
  /// The points of each dominance edge.
  std::vector<std::vector<Point>> routes;
};

/// Puts the fragments in layers so that dominance edges point down, but for those that close a cycle.
Page lay_out_page(const Picture& picture);

}  // namespace lingcp::dominance::detail
