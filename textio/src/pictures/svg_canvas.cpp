#include <array>
#include <cassert>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <utility>

#include <lingcp/textio/output.hpp>
#include <lingcp/textio/pictures/svg_canvas.hpp>

namespace lingcp::textio {

void SvgCanvas::line(Point from, Point to, std::string_view style) {
  elements_ += "<line";
  attribute("x1", from.x);
  attribute("y1", from.y);
  attribute("x2", to.x);
  attribute("y2", to.y);
  end_tag(style);
}

void SvgCanvas::polyline(std::span<const Point> points, std::string_view style) {
  elements_ += "<polyline points=\"";
  for (const Point& corner : points) {
    if (&corner != points.data()) elements_ += ' ';
    point(corner, ',');
  }
  elements_ += '"';
  end_tag(style);
}

void SvgCanvas::path(std::initializer_list<PathStep> steps, std::string_view style) {
  elements_ += "<path d=\"";
  for (const PathStep& step : steps) {
    elements_ += step.command;
    for (const Point& next : step.points) {
      if (&next != step.points.begin()) elements_ += ' ';
      point(next, ' ');
    }
  }
  elements_ += '"';
  end_tag(style);
}

void SvgCanvas::rectangle(Point top_left, Size size, std::string_view style) {
  elements_ += "<rect";
  attribute("x", top_left.x);
  attribute("y", top_left.y);
  attribute("width", size.width);
  attribute("height", size.height);
  end_tag(style);
}

void SvgCanvas::circle(Point centre, double radius, std::string_view style) {
  elements_ += "<circle";
  attribute("cx", centre.x);
  attribute("cy", centre.y);
  attribute("r", radius);
  end_tag(style);
}

void SvgCanvas::text(Point baseline, std::string_view text, std::string_view style) {
  if (text.empty()) return;
  elements_ += "<text";
  attribute("x", baseline.x);
  attribute("y", baseline.y);
  end_tag(style, ">");
  elements_.append(escape_xml(text)).append("</text>\n");
}

void SvgCanvas::define_arrowhead(std::string_view colour) {
  elements_ += R"(<defs><marker id="arrow" markerWidth="7" markerHeight="6" refX="7" refY="3" orient="auto")"
               R"( markerUnits="userSpaceOnUse"><path d="M0 0L7 3L0 6z" fill=")";
  elements_.append(colour).append("\"/></marker></defs>\n");
}

void SvgCanvas::group(const SvgCanvas& part, std::string_view style) {
  elements_ += "<g";
  end_tag(style, ">\n");
  elements_.append(part.elements_).append("</g>\n");
}

void SvgCanvas::place(const SvgCanvas& part, Point origin) { translate(part.elements_, origin); }

void SvgCanvas::place(const SvgDocument& picture, Point top_left) { translate(picture.text, top_left); }

SvgDocument SvgCanvas::document(Size size, std::string_view style) const {
  size = {std::ceil(size.width), std::ceil(size.height)};
  SvgCanvas root;
  root.elements_ = R"(<svg xmlns="http://www.w3.org/2000/svg")";
  root.attribute("width", size.width);
  root.attribute("height", size.height);
  root.elements_ += " viewBox=\"0 0 ";
  root.point({size.width, size.height}, ' ');
  root.elements_ += '"';
  root.end_tag(style, ">\n");
  root.rectangle({}, size, R"(fill="white")");
  constexpr std::string_view ending = "</svg>\n";
  root.elements_.reserve(root.elements_.size() + elements_.size() + ending.size());
  root.elements_.append(elements_).append(ending);
  return {size, std::move(root.elements_)};
}

/// By way of an integer, which is faster, and never gives an exponent or "-0".
void SvgCanvas::number(double value) {
  assert(std::isfinite(value));
  const auto tenths = static_cast<long long>(std::abs(value) * 10 + 0.5);  // NOLINT(*-incorrect-roundings)
  if (value < 0 && tenths != 0) elements_ += '-';
  std::array<char, std::numeric_limits<long long>::digits10 + 3> digits{};
  char* end = std::to_chars(digits.data(), digits.data() + digits.size() - 2, tenths / 10).ptr;
  if (tenths % 10 != 0) {
    *end++ = '.';
    *end++ = static_cast<char>('0' + tenths % 10);
  }
  elements_.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

void SvgCanvas::point(Point point, char separator) {
  number(point.x);
  elements_ += separator;
  number(point.y);
}

void SvgCanvas::attribute(std::string_view name, double value) {
  (elements_ += ' ').append(name).append("=\"");
  number(value);
  elements_ += '"';
}

void SvgCanvas::end_tag(std::string_view style, std::string_view ending) {
  if (!style.empty()) (elements_ += ' ').append(style);
  elements_ += ending;
}

void SvgCanvas::translate(std::string_view elements, Point origin) {
  elements_ += "<g transform=\"translate(";
  point(origin, ' ');
  elements_.append(")\">\n").append(elements).append("</g>\n");
}

}  // namespace lingcp::textio
