#include <utility>

#include <fmt/core.h>

#include <lingcp/dominance/write.hpp>
#include <lingcp/textio/output.hpp>

#include "pictures/page_layout.hpp"

namespace lingcp::dominance {
namespace {

using detail::NodeBox;
using detail::Picture;
using detail::Point;
namespace metrics = detail::metrics;

constexpr std::string_view svg_opening =
    R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}")"
    R"( font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{2}" text-anchor="middle">
<defs><marker id="arrow" markerWidth="7" markerHeight="6" refX="7" refY="3" orient="auto")"
    R"( markerUnits="userSpaceOnUse"><path d="M0 0L7 3L0 6z" fill="#444"/></marker></defs>
<rect width="100%" height="100%" fill="white"/>)";

class SvgWriter {
 public:
  explicit SvgWriter(const Picture& picture) : picture_(picture), page_(lay_out_page(picture)) {}

  std::string write() && {
    line(svg_opening, page_.width, page_.height, metrics::font_size);
    for (const std::vector<Point>& route : page_.routes) draw_dominance(route);
    for (const Picture::Edge& edge : picture_.other_edges) draw_other_edge(edge);
    for (std::size_t node = 0; node < page_.nodes.size(); ++node) {
      const NodeBox& box = page_.nodes[node];
      for (const std::size_t child : picture_.nodes[node].children) {
        draw_line(box.bottom(), page_.nodes[child].top, R"(class="tree" stroke="black")");
      }
      if (picture_.nodes[node].is_hole()) {
        draw_hole(picture_.nodes[node], box.top);
      } else {
        draw_label(picture_.nodes[node], box.top);
      }
    }
    return std::move(svg_ += "</svg>\n");
  }

 private:
  template <class... Values>
  void line(fmt::format_string<Values...> format, Values&&... values) {
    svg_.append(fmt::format(format, std::forward<Values>(values)...)) += '\n';
  }

  void draw_line(Point from, Point to, std::string_view style) {
    line(R"(<line x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}" {}/>)", from.x, from.y, to.x, to.y, style);
  }

  void draw_text(Point baseline, std::string_view text, std::string_view style = {}) {
    line(R"(<text x="{:.1f}" y="{:.1f}"{}>{}</text>)", baseline.x, baseline.y, style,
         textio::escape_xml(text));
  }

  void draw_name(Point baseline, std::string_view name, std::string_view anchor) {
    draw_text(
        baseline, name,
        fmt::format(R"( font-size="{}" fill="#666" text-anchor="{}")", metrics::name_font_size, anchor));
  }

  void draw_dominance(const std::vector<Point>& route) {
    std::string points;
    for (const Point point : route)
      points += fmt::format("{}{:.1f},{:.1f}", points.empty() ? "" : " ", point.x, point.y);
    line(R"svg(<polyline class="dominance" points="{}" fill="none" stroke="#444" stroke-width="1.4")svg"
         R"svg( stroke-dasharray="0.1 4" stroke-linecap="round" marker-end="url(#arrow)"/>)svg",
         points);
  }

  void draw_other_edge(const Picture::Edge& edge) {
    const Point from = page_.nodes[edge.from].bottom();
    const Point to = page_.nodes[edge.to].bottom();
    draw_line(from, to, R"(class="relation" stroke="#b55" stroke-dasharray="5 3")");
    draw_text({(from.x + to.x) / 2, (from.y + to.y) / 2 - 2}, edge.caption, R"( fill="#b55")");
  }

  void draw_hole(const Picture::Node& hole, Point top) {
    constexpr double radius = metrics::hole_radius;
    line(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="white" stroke="black"/>)", top.x, top.y + radius,
         radius);
    draw_name({top.x + radius + 2, top.y + radius + 1}, hole.name, "start");
  }

  void draw_label(const Picture::Node& node, Point top) {
    Point baseline{top.x, top.y + metrics::name_font_size + 1};
    draw_name(baseline, node.name, "middle");
    baseline.y += metrics::font_size;
    for (const std::string& text : node.lines) {
      draw_text(baseline, text);
      baseline.y += metrics::line_height;
    }
  }

  const Picture& picture_;
  detail::Page page_;
  std::string svg_;
};

}  // namespace

std::string to_svg(const Problem& problem) { return SvgWriter(detail::picture_of(problem)).write(); }

std::string to_svg(const Reading& reading) { return SvgWriter(detail::picture_of(reading)).write(); }

}  // namespace lingcp::dominance
