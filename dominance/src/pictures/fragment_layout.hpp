#pragma once

#include <vector>

#include <lingcp/textio/pictures/svg_canvas.hpp>

#include "pictures/picture.hpp"

namespace lingcp::dominance::detail {

/// Sizes in pixels. The font is monospaced, so a text's width is known without measuring it.
namespace metrics {
inline constexpr double font_size = 12;
inline constexpr double name_font_size = 9;
inline constexpr double advance_per_size = 0.61;
inline constexpr double line_height = 15;
inline constexpr double hole_radius = 4;
inline constexpr double padding = 6;
}  // namespace metrics

using textio::Point;

/// A labelled node is its name above its lines; a hole is a circle with its name beside it.
struct NodeBox {
  /// The middle of the upper side.
  Point top;
  double width = 0;
  double height = 0;
  std::size_t fragment = 0;

  [[nodiscard]] Point bottom() const { return {top.x, top.y + height}; }
};

/// Each fragment as a tidy tree. A node's place is relative to the middle of its fragment's upper side.
struct FragmentLayout {
  std::vector<NodeBox> nodes;
  std::vector<textio::Size> fragments;
};

FragmentLayout lay_out_fragments(const Picture& picture);

}  // namespace lingcp::dominance::detail
