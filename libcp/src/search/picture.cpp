#include <algorithm>
#include <sstream>

#include <lingcp/cp/search_tree.hpp>
#include <lingcp/textio/output.hpp>
#include <lingcp/textio/pictures/svg_canvas.hpp>

namespace lingcp::cp {
namespace {

using Status = SearchTree::Status;
using textio::Point;

const char* colour_of(Status status) {
  if (status == Status::choice) return "#3b6fd4";
  return status == Status::solved ? "#2e9e4f" : "#d43b3b";
}

std::string caption_of(const SearchTree& tree) {
  return tree.outcome == Outcome::exhausted ? "" : "cut short: " + std::string(to_string(tree.outcome));
}

/// Leaves stand side by side in the order of the visit, and a parent midway over its children.
std::vector<Point> lay_out(const SearchTree& tree, double column, double row) {
  const std::size_t count = tree.nodes.size();
  std::vector<int> children(count);
  for (const auto& node : tree.nodes) {
    if (node.parent) ++children[*node.parent];
  }
  std::vector<Point> points(count);
  double leaves = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const auto parent = tree.nodes[i].parent;
    points[i].y = parent ? points[*parent].y + row : row / 2;
    if (children[i] == 0) points[i].x = column * (0.5 + leaves++);
  }
  for (std::size_t i = count; i-- > 0;) {
    if (const auto parent = tree.nodes[i].parent) points[*parent].x += points[i].x / children[*parent];
  }
  return points;
}

/// A circle for a choice, a diamond for a solution, and a square for a failure.
void draw_node(textio::SvgCanvas& canvas, Point centre, Status status) {
  const std::string style = std::string("fill=\"") + colour_of(status) + '"';
  const auto [x, y] = centre;
  if (status == Status::choice) {
    canvas.circle(centre, 8, style);
  } else if (status == Status::solved) {
    canvas.path(
        {{'M', {{x, y - 10}}}, {'L', {{x + 10, y}}}, {'L', {{x, y + 10}}}, {'L', {{x - 10, y}}}, {'Z'}},
        style);
  } else {
    canvas.rectangle({x - 7, y - 7}, {14, 14}, style);
  }
}

/// The edge ends upright, with a gap for its decision.
void draw_edge(textio::SvgCanvas& canvas, Point parent, Point child, const std::string& decision) {
  const auto [x, y] = child;
  canvas.path({{'M', {child}}, {'L', {{x, y - 34}}}, {'L', {parent}}}, R"(fill="none" stroke="#999")");
  canvas.rectangle({x - 2, y - 29}, {4, 14}, R"(fill="white")");
  canvas.text({x, y - 18}, decision, R"(text-anchor="middle")");
}

}  // namespace

std::string to_dot(const SearchTree& tree) {
  std::ostringstream dot;
  dot.imbue(std::locale::classic());
  dot << "digraph search {\n  ordering=out;\n  label=\"" << caption_of(tree) << "\";\n"
      << "  node [label=\"\", style=filled, width=0.25, height=0.25];\n  edge [arrowhead=none, "
         "fontsize=10];\n";
  for (std::size_t i = 0; i < tree.nodes.size(); ++i) {
    const auto& [parent, decision, status] = tree.nodes[i];
    const char* leaf_shape = status == Status::solved ? "diamond" : "box";
    dot << "  " << i << " [shape=" << (status == Status::choice ? "circle" : leaf_shape) << ", color=\""
        << colour_of(status) << "\"];\n";
    if (parent) dot << "  " << *parent << " -> " << i << " [label=" << textio::quote_dot(decision) << "];\n";
  }
  dot << "}\n";
  return dot.str();
}

std::string to_svg(const SearchTree& tree) {
  constexpr double row = 64;
  constexpr double letter_width = 7;
  std::size_t longest = 4;
  for (const auto& node : tree.nodes) longest = std::max(longest, node.decision.size());
  const double column = letter_width * static_cast<double>(longest + 2);
  const std::vector<Point> points = lay_out(tree, column, row);
  textio::Size size{200, row};
  for (const Point point : points)
    size = {std::max(size.width, point.x + column / 2), std::max(size.height, point.y + row * 0.75)};

  textio::SvgCanvas canvas;
  // Children first, so that each node covers the ends of its edges.
  for (std::size_t i = points.size(); i-- > 0;) {
    const auto& [parent, decision, status] = tree.nodes[i];
    if (parent) draw_edge(canvas, points[*parent], points[i], decision);
    draw_node(canvas, points[i], status);
  }
  canvas.text({4, size.height - 6}, caption_of(tree));
  return canvas.document(size, R"(font-family="sans-serif" font-size="11")").text;
}

}  // namespace lingcp::cp
