#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include <lingcp/textio/pictures/svg_canvas.hpp>

#include "output/layout.hpp"

namespace lingcp::tfs::detail {

/// Boxes one under another, as SVG. The font is monospaced, so that widths are known without it.
class BoxPicture {
 public:
  static constexpr LayoutStyle style{.line_height = 20, .padding = 4, .frames_tags = true};

  void add(const Box& box) {
    draw(box, margin, bottom_);
    right_ = std::max(right_, margin + box.width * cell_width);
    bottom_ += box.height + margin;
  }

  void add(const Avm& avm) {
    lay_out(avm, style, [this](const Box& box) { add(box); });
  }

  /// Within the box that is added next. As there, x is in cells.
  void add_line(double from_x, int from_y, double to_x, int to_y) {
    strokes_.line({margin + from_x * cell_width, bottom_ + from_y},
                  {margin + to_x * cell_width, bottom_ + to_y});
  }

  void add_rule() {
    rules_.push_back(bottom_ + half_pixel);
    bottom_ += margin;
  }

  [[nodiscard]] std::string document() const {
    const textio::Size size{right_ + margin, bottom_};
    textio::SvgCanvas canvas;
    for (const double y : rules_) canvas.line({0, y}, {size.width, y}, R"(stroke="#bbb")");
    canvas.group(strokes_, R"(fill="none" stroke="#333")");
    canvas.group(texts_, R"(font-family="monospace" font-size="15")");
    return canvas.document(size, R"(xml:space="preserve")").text;
  }

 private:
  using Ink = Box::Ink;
  // In pixels.
  static constexpr double cell_width = 9;
  static constexpr double margin = 10;
  static constexpr double baseline = 15;
  /// A thin line is sharp if it runs through the middle of its pixels.
  static constexpr double half_pixel = 0.5;

  static std::string_view attributes_of(Ink ink) {
    if (ink == Ink::type) return R"(fill="#1f4e8c" font-style="italic")";
    if (ink == Ink::constant) return R"(fill="#a0522d")";
    return ink == Ink::punctuation ? R"(fill="#666")" : R"(fill="#111")";
  }

  void draw(const Box& box, double x, double y) {
    const double width = box.width * cell_width;
    if (box.ink == Ink::brackets) {
      draw_bracket({x + 13 + half_pixel, y + 2 + half_pixel}, -5, box.height - 5);
      draw_bracket({x + width - 14 + half_pixel, y + 2 + half_pixel}, 5, box.height - 5);
    } else if (box.ink == Ink::tag) {
      strokes_.rectangle({x + 1 + half_pixel, y + 1 + half_pixel}, {width - 3, 16});
      write(box, x + 4, y);
    } else if (box.text.find_first_not_of(' ') != std::string::npos) {
      write(box, x, y);
    }
    for (const Box& part : box.parts) draw(part, x + part.x * cell_width, y + part.y);
  }

  /// Its upright stroke is `reach` to the right of its upper tip.
  void draw_bracket(textio::Point tip, double reach, double height) {
    const auto [x, y] = tip;
    strokes_.path(
        {{'M', {tip}}, {'L', {{x + reach, y}}}, {'L', {{x + reach, y + height}}}, {'L', {{x, y + height}}}});
  }

  void write(const Box& box, double x, double y) {
    texts_.text({x, y + baseline}, box.text, attributes_of(box.ink));
  }

  textio::SvgCanvas strokes_;
  textio::SvgCanvas texts_;
  /// The y of each rule. Their length is known only at the end.
  std::vector<double> rules_;
  double right_ = margin;
  double bottom_ = margin;
};

}  // namespace lingcp::tfs::detail
