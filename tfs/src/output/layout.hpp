#pragma once
// Where the parts of a matrix go, for text and SVG alike. Widths are in terminal cells.

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <lingcp/tfs/avm.hpp>

namespace lingcp::tfs::detail {

struct Box {
  enum class Ink : std::uint8_t { none, brackets, punctuation, type, label, constant, tag };
  static constexpr int bracket_width = 2;

  Ink ink = Ink::none;
  /// From the top left of the box that it is a part of.
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
  std::string text{};
  /// Those that share a line are in order from left to right.
  std::vector<Box> parts{};
};

struct LayoutStyle {
  int line_height = 1;
  /// Within the brackets, above and below.
  int padding = 0;
  /// A tag is its number, with room for a frame, and stands alone for its node.
  bool frames_tags = false;
};

/// Calls `draw` on each root, continued value, suspended goal and inequation, from top to bottom.
void lay_out(const Avm& avm, const LayoutStyle& style, const std::function<void(const Box&)>& draw);

}  // namespace lingcp::tfs::detail
