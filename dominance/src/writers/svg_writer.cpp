#include <fmt/core.h>

#include <lingcp/dominance/drawing.hpp>
#include <lingcp/dominance/write.hpp>

#include "pictures/page_layout.hpp"

namespace lingcp::dominance {
namespace {

using detail::NodeBox;
using detail::Picture;
using detail::Point;
namespace metrics = detail::metrics;

class SvgWriter {
 public:
  explicit SvgWriter(const Picture& picture) : picture_(picture), page_(lay_out_page(picture)) {}

  textio::SvgDocument write() && {
    canvas_.define_arrowhead("#444");
    for (const std::vector<Point>& route : page_.routes) draw_dominance(route);
    for (const Picture::Edge& edge : picture_.other_edges) draw_other_edge(edge);
    for (std::size_t node = 0; node < page_.nodes.size(); ++node) {
      const NodeBox& box = page_.nodes[node];
      for (const std::size_t child : picture_.nodes[node].children) {
        canvas_.line(box.bottom(), page_.nodes[child].top, R"(class="tree" stroke="black")");
      }
      if (picture_.nodes[node].is_hole()) {
        draw_hole(picture_.nodes[node], box.top);
      } else {
        draw_label(picture_.nodes[node], box.top);
      }
    }
    return canvas_.document(
        {page_.width, page_.height},
        fmt::format(R"(font-family="{}" font-size="{}" text-anchor="middle")", fonts, metrics::font_size));
  }

 private:
  static constexpr std::string_view fonts = "DejaVu Sans Mono, Menlo, Consolas, monospace";

  void draw_name(Point baseline, std::string_view name, std::string_view anchor) {
    canvas_.text(
        baseline, name,
        fmt::format(R"(font-size="{}" fill="#666" text-anchor="{}")", metrics::name_font_size, anchor));
  }

  void draw_dominance(const std::vector<Point>& route) {
    canvas_.polyline(route,
                     R"(class="dominance" fill="none" stroke="#444" stroke-width="1.4")"
                     R"svg( stroke-dasharray="0.1 4" stroke-linecap="round" marker-end="url(#arrow)")svg");
  }

  void draw_other_edge(const Picture::Edge& edge) {
    const Point from = page_.nodes[edge.from].bottom();
    const Point to = page_.nodes[edge.to].bottom();
    canvas_.line(from, to, R"(class="relation" stroke="#b55" stroke-dasharray="5 3")");
    canvas_.text({(from.x + to.x) / 2, (from.y + to.y) / 2 - 2}, edge.caption, R"(fill="#b55")");
  }

  void draw_hole(const Picture::Node& hole, Point top) {
    constexpr double radius = metrics::hole_radius;
    canvas_.circle({top.x, top.y + radius}, radius, R"(fill="white" stroke="black")");
    draw_name({top.x + radius + 2, top.y + radius + 1}, hole.name, "start");
  }

  void draw_label(const Picture::Node& node, Point top) {
    Point baseline{top.x, top.y + metrics::name_font_size + 1};
    draw_name(baseline, node.name, "middle");
    baseline.y += metrics::font_size;
    for (const std::string& text : node.lines) {
      canvas_.text(baseline, text);
      baseline.y += metrics::line_height;
    }
  }

  const Picture& picture_;
  detail::Page page_;
  textio::SvgCanvas canvas_;
};

}  // namespace

textio::SvgDocument draw(const Problem& problem) { return SvgWriter(detail::picture_of(problem)).write(); }

textio::SvgDocument draw(const Reading& reading) { return SvgWriter(detail::picture_of(reading)).write(); }

std::string to_svg(const Problem& problem) { return draw(problem).text; }

std::string to_svg(const Reading& reading) { return draw(reading).text; }

}  // namespace lingcp::dominance
