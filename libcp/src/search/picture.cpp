#include <algorithm>
#include <sstream>

#include <lingcp/cp/search_tree.hpp>

namespace lingcp::cp {
namespace {

using Status = SearchTree::Status;

const char* colour_of(Status status) {
  if (status == Status::choice) return "#3b6fd4";
  return status == Status::solved ? "#2e9e4f" : "#d43b3b";
}

std::string caption_of(const SearchTree& tree) {
  return tree.outcome == Outcome::exhausted ? "" : "cut short: " + std::string(to_string(tree.outcome));
}

/// Numeric entities mean the same in DOT and in XML. Graphviz expands them before it reads backslashes.
std::string with_entities(const std::string& text, std::string_view backslash) {
  std::string escaped;
  for (const char byte : text) {
    if (byte == '\\') {
      escaped += backslash;
    } else if (std::string_view("&<>\"").find(byte) != std::string_view::npos) {
      escaped += "&#" + std::to_string(int{byte}) + ';';
    } else {
      escaped += static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;
    }
  }
  return escaped;
}

struct Point {
  double x = 0;
  double y = 0;
};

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

const char* svg_path_of(Status status) {
  if (status == Status::choice) return "m-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0";
  return status == Status::solved ? "m0-10l10 10l-10 10l-10-10z" : "m-7-7h14v14h-14z";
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
    if (parent)
      dot << "  " << *parent << " -> " << i << " [label=\"" << with_entities(decision, "\\\\") << "\"];\n";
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
  Point size{200, row};
  for (const Point point : points)
    size = {std::max(size.x, point.x + column / 2), std::max(size.y, point.y + row * 0.75)};

  std::ostringstream svg;
  svg.imbue(std::locale::classic());
  svg << R"(<svg xmlns="http://www.w3.org/2000/svg" font-family="sans-serif" font-size="11" width=")"
      << size.x << R"(" height=")" << size.y
      << "\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n";
  // Children first, so that each node covers the ends of its edges.
  for (std::size_t i = points.size(); i-- > 0;) {
    const auto& [parent, decision, status] = tree.nodes[i];
    const auto [x, y] = points[i];
    if (parent) {
      svg << R"(<path fill="none" stroke="#999" d="M)" << x << ' ' << y << "v-34L" << points[*parent].x << ' '
          << points[*parent].y << "\"/>\n<rect fill=\"white\" width=\"4\" height=\"14\" x=\"" << x - 2
          << "\" y=\"" << y - 29 << "\"/>\n<text text-anchor=\"middle\" x=\"" << x << "\" y=\"" << y - 18
          << "\">" << with_entities(decision, "\\") << "</text>\n";
    }
    svg << "<path fill=\"" << colour_of(status) << "\" d=\"M" << x << ' ' << y << svg_path_of(status)
        << "\"/>\n";
  }
  svg << R"(<text x="4" y=")" << size.y - 6 << "\">" << caption_of(tree) << "</text>\n</svg>\n";
  return svg.str();
}

}  // namespace lingcp::cp
