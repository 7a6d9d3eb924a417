#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

#include <lingcp/latcode/picture.hpp>
#include <lingcp/textio/output.hpp>
#include <lingcp/textio/text.hpp>

#include "pictures/columns.hpp"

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

class HierarchySvg {
 public:
  explicit HierarchySvg(const Drawing& drawing)
      : boxes_(drawing.boxes),
        layout_(lay_out_in_columns(drawing.parents)),
        edges_(layout_.column_count + 1, margin) {
    std::vector<long> widths(layout_.column_count);
    for (std::size_t box = 0; box < boxes_.size(); ++box) {
      long& width = widths[layout_.places[box].column];
      width = std::max(width, box_width(box));
    }
    for (std::size_t column = 0; column < widths.size(); ++column) {
      edges_[column + 1] = edges_[column] + widths[column] + gap;
    }
  }

  [[nodiscard]] std::string text() const {
    long height = 0;
    std::string links;
    for (std::size_t place = 0; place < layout_.places.size(); ++place) {
      height = std::max(height, middle(place) + box_height / 2 + margin);
      for (const std::size_t next : layout_.places[place].right) links += link(place, next);
    }
    const long width = edges_.back() - gap + margin;
    std::string svg = "<svg xmlns='http://www.w3.org/2000/svg'" + attribute("width", width) +
                      attribute("height", height) + " viewBox='0 0 " + point(width, height) +
                      "' font-family='monospace' font-size='13' text-anchor='middle'>\n"
                      "<rect width='100%' height='100%' fill='white'/>\n<g fill='none' stroke='#778'>\n" +
                      links + "</g>\n";
    for (std::size_t index = 0; index < boxes_.size(); ++index) svg += box(index);
    return svg + "</svg>\n";
  }

 private:
  static constexpr long margin = 12;
  static constexpr long gap = 70;
  static constexpr long box_height = 22;
  static constexpr long character_width = 8;
  static constexpr double row_height = 30;

  static std::string attribute(const std::string& name, long value) {
    return " " + name + "='" + std::to_string(value) + "'";
  }
  static std::string point(long x, long y) { return std::to_string(x) + " " + std::to_string(y) + " "; }

  [[nodiscard]] long box_width(std::size_t place) const {
    if (place >= boxes_.size()) return 0;
    return character_width * static_cast<long>(textio::display_width(boxes_[place].label) + 2);
  }
  [[nodiscard]] long left(std::size_t place) const { return edges_[layout_.places[place].column]; }
  [[nodiscard]] long middle(std::size_t place) const {
    return margin + box_height / 2 + std::lround(layout_.places[place].row * row_height);
  }

  /// It bends only between the columns, where there are no boxes.
  [[nodiscard]] std::string link(std::size_t from, std::size_t to) const {
    const long end = left(to);
    return "<path d='M" + point(left(from) + box_width(from), middle(from)) + "L" +
           point(end - gap, middle(from)) + "C" + point(end - gap / 2, middle(from)) +
           point(end - gap / 2, middle(to)) + point(end, middle(to)) + "'/>\n";
  }

  [[nodiscard]] std::string box(std::size_t index) const {
    const TypeBox& box = boxes_[index];
    return "<rect" + attribute("x", left(index)) + attribute("y", middle(index) - box_height / 2) +
           attribute("width", box_width(index)) + attribute("height", box_height) +
           " rx='5' stroke='#334' fill='" + box.fill + (box.is_added ? "' stroke-dasharray='4 3'/>" : "'/>") +
           "<text" + attribute("x", left(index) + box_width(index) / 2) + attribute("y", middle(index) + 4) +
           ">" + textio::escape_xml(box.label) + "</text>\n";
  }

  const std::vector<TypeBox>& boxes_;
  ColumnLayout layout_;
  /// The left edge of each column.
  std::vector<long> edges_;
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
