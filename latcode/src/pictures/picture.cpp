#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

#include <lingcp/latcode/picture.hpp>
#include <lingcp/textio/output.hpp>
#include <lingcp/textio/pictures/layered_layout.hpp>
#include <lingcp/textio/pictures/svg_canvas.hpp>
#include <lingcp/textio/text.hpp>

namespace lingcp::latcode {
namespace {

struct TypeBox {
  std::string label;
  std::string fill;
  bool is_added;
};

struct Drawing {
  std::vector<TypeBox> boxes;
  /// For each box, those of its parents.
  std::vector<std::vector<std::size_t>> parents;
};

std::vector<TypeId> types_in(const Hierarchy& hierarchy, const Neighbourhood& part) {
  std::set<TypeId> reached{part.centre};
  for (const auto step : {&Hierarchy::parents, &Hierarchy::children}) {
    std::vector<TypeId> frontier{part.centre};
    for (std::size_t depth = 0; depth != part.depth && !frontier.empty(); ++depth) {
      std::vector<TypeId> next;
      for (const TypeId type : frontier) {
        for (const TypeId neighbour : (hierarchy.*step)(type)) {
          if (reached.insert(neighbour).second) next.push_back(neighbour);
        }
      }
      frontier = std::move(next);
    }
  }
  return {reached.begin(), reached.end()};
}

Drawing drawing_of(const Hierarchy& hierarchy, const Neighbourhood& part) {
  const std::vector<TypeId> types = types_in(hierarchy, part);
  const auto is_hidden = [&](TypeId type) { return !std::ranges::binary_search(types, type); };
  const auto hidden_among = [&](std::span<const TypeId> neighbours) {
    const auto count = std::ranges::count_if(neighbours, is_hidden);
    return count == 0 ? "" : "+" + std::to_string(count);
  };
  Drawing drawing;
  for (const TypeId type : types) {
    std::string label = hierarchy.name(type);
    if (const std::string above = hidden_among(hierarchy.parents(type)); !above.empty())
      label.insert(0, above + " ");
    if (const std::string below = hidden_among(hierarchy.children(type)); !below.empty())
      label += " " + below;
    drawing.boxes.push_back(
        {label, type == part.centre ? "#ffe9a8" : "#f2f5fa", !hierarchy.is_declared(type)});
    std::vector<std::size_t>& parents = drawing.parents.emplace_back();
    for (const TypeId parent : hierarchy.parents(type)) {
      if (is_hidden(parent)) continue;
      parents.push_back(static_cast<std::size_t>(std::ranges::lower_bound(types, parent) - types.begin()));
    }
  }
  return drawing;
}

/// The layout is turned on its side: its layers are columns, and its x runs down the page.
class HierarchySvg {
 public:
  explicit HierarchySvg(const Drawing& drawing)
      : boxes_(drawing.boxes),
        layout_(lay_out_in_layers(graph_of(drawing), row_gap, textio::LayoutEffort::quick)),
        column_lefts_(layout_.layer_count + 1, margin) {
    std::vector<double> widths(layout_.layer_count);
    for (std::size_t box = 0; box < boxes_.size(); ++box) {
      double& width = widths[layout_.blocks[box].layer];
      width = std::max(width, box_width(box));
    }
    for (std::size_t column = 0; column < widths.size(); ++column) {
      column_lefts_[column + 1] = column_lefts_[column] + widths[column] + column_gap;
    }
  }

  [[nodiscard]] std::string text() const {
    textio::SvgCanvas links;
    for (std::size_t block = 0; block < layout_.blocks.size(); ++block) {
      for (const auto& link : layout_.blocks[block].down) draw_link(links, block, link.neighbour);
    }
    textio::SvgCanvas canvas;
    canvas.group(links, R"(fill="none" stroke="#778")");
    for (std::size_t index = 0; index < boxes_.size(); ++index) draw_box(canvas, index);
    const textio::Size size{column_lefts_.back() - column_gap + margin, layout_.width + 2 * margin};
    return canvas.document(size, R"(font-family="monospace" font-size="13" text-anchor="middle")").text;
  }

 private:
  static constexpr double margin = 12;
  static constexpr double column_gap = 70;
  static constexpr double row_gap = 8;
  static constexpr double box_height = 22;
  static constexpr double character_width = 8;

  static textio::LayoutGraph graph_of(const Drawing& drawing) {
    textio::LayoutGraph graph{.widths = std::vector(drawing.boxes.size(), box_height)};
    for (std::size_t box = 0; box < drawing.boxes.size(); ++box) {
      for (const std::size_t parent : drawing.parents[box]) graph.edges.push_back({parent, box});
    }
    return graph;
  }

  [[nodiscard]] double box_width(std::size_t block) const {
    if (block >= boxes_.size()) return 0;
    return character_width * static_cast<double>(textio::display_width(boxes_[block].label) + 2);
  }
  /// The middle of the block's left side, on a whole pixel so that all outlines look alike.
  [[nodiscard]] textio::Point left_of(std::size_t block) const {
    return {column_lefts_[layout_.blocks[block].layer], margin + std::round(layout_.blocks[block].x)};
  }

  /// It bends only between the columns, where there are no boxes.
  void draw_link(textio::SvgCanvas& canvas, std::size_t from, std::size_t to) const {
    const textio::Point start = left_of(from);
    const textio::Point end = left_of(to);
    const double midway = end.x - column_gap / 2;
    canvas.path({{'M', {{start.x + box_width(from), start.y}}},
                 {'L', {{end.x - column_gap, start.y}}},
                 {'C', {{midway, start.y}, {midway, end.y}, end}}});
  }

  void draw_box(textio::SvgCanvas& canvas, std::size_t index) const {
    const TypeBox& box = boxes_[index];
    const auto [x, y] = left_of(index);
    const double width = box_width(index);
    canvas.rectangle(
        {x, y - box_height / 2}, {width, box_height},
        R"(rx="5" stroke="#334" fill=")" + box.fill + (box.is_added ? R"(" stroke-dasharray="4 3")" : "\""));
    canvas.text({x + width / 2, y + 4}, box.label);
  }

  const std::vector<TypeBox>& boxes_;
  textio::LayeredLayout layout_;
  std::vector<double> column_lefts_;
};

}  // namespace

std::string to_dot(const Hierarchy& hierarchy, const Neighbourhood& part) {
  const Drawing drawing = drawing_of(hierarchy, part);
  std::string dot =
      "digraph hierarchy {\n  rankdir=LR;\n  edge [arrowhead=none];\n"
      "  node [shape=box, style=\"rounded,filled\", fontname=monospace, height=0.3];\n";
  for (std::size_t index = 0; index < drawing.boxes.size(); ++index) {
    const TypeBox& box = drawing.boxes[index];
    const std::string node = "t" + std::to_string(index);
    dot += "  " + node + " [label=" + textio::quote_dot(box.label) + ", fillcolor=\"" + box.fill +
           (box.is_added ? "\", style=\"rounded,filled,dashed\"];\n" : "\"];\n");
    for (const std::size_t parent : drawing.parents[index])
      dot += "  t" + std::to_string(parent) + " -> " + node + ";\n";
  }
  return dot + "}\n";
}

std::string to_svg(const Hierarchy& hierarchy, const Neighbourhood& part) {
  const Drawing drawing = drawing_of(hierarchy, part);
  if (drawing.boxes.size() > max_svg_types) {
    throw std::length_error("the picture would have " + std::to_string(drawing.boxes.size()) +
                            " types, and the limit is " + std::to_string(max_svg_types));
  }
  return HierarchySvg(drawing).text();
}

}  // namespace lingcp::latcode
