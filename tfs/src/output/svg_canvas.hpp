#pragma once

#include <algorithm>
#include <string_view>

#include <fmt/core.h>

#include <lingcp/textio/output.hpp>

#include "output/layout.hpp"

namespace lingcp::tfs::detail {

/// In pixels. The font is monospaced, so that widths are known without it.
class SvgCanvas {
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
    strokes_ += fmt::format("<path d=\"M{} {}L{} {}\"/>\n", margin + from_x * cell_width, bottom_ + from_y,
                            margin + to_x * cell_width, bottom_ + to_y);
  }

  void add_rule() {
    strokes_ += fmt::format("<line x2=\"100%\" y1=\"{0}.5\" y2=\"{0}.5\" stroke=\"#bbb\"/>\n", bottom_);
    bottom_ += margin;
  }

  [[nodiscard]] std::string document() const {
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
        "font-family=\"monospace\" font-size=\"15\" xml:space=\"preserve\">\n"
        "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n"
        "<g fill=\"none\" stroke=\"#333\">\n{2}</g>\n{3}</svg>\n",
        right_ + margin, bottom_, strokes_, texts_);
  }

 private:
  using Ink = Box::Ink;
  static constexpr int cell_width = 9;
  static constexpr int margin = 10;
  static constexpr int baseline = 15;

  static std::string_view attributes_of(Ink ink) {
    if (ink == Ink::type) return R"(fill="#1f4e8c" font-style="italic")";
    if (ink == Ink::constant) return R"(fill="#a0522d")";
    return ink == Ink::punctuation ? R"(fill="#666")" : R"(fill="#111")";
  }

  void draw(const Box& box, int x, int y) {
    const int width = box.width * cell_width;
    if (box.ink == Ink::brackets) {
      strokes_ += fmt::format("<path d=\"M{0}.5 {1}.5h-5v{3}h5M{2}.5 {1}.5h5v{3}h-5\"/>\n", x + 13, y + 2,
                              x + width - 14, box.height - 5);
    } else if (box.ink == Ink::tag) {
      strokes_ +=
          fmt::format("<rect x=\"{}.5\" y=\"{}.5\" width=\"{}\" height=\"16\"/>\n", x + 1, y + 1, width - 3);
      write(box, x + cell_width / 2, y);
    } else if (box.text.find_first_not_of(' ') != std::string::npos) {
      write(box, x, y);
    }
    for (const Box& part : box.parts) draw(part, x + part.x * cell_width, y + part.y);
  }

  void write(const Box& box, int x, int y) {
    texts_ += fmt::format("<text x=\"{}\" y=\"{}\" {}>{}</text>\n", x, y + baseline, attributes_of(box.ink),
                          textio::escape_xml(box.text));
  }

  std::string strokes_;
  std::string texts_;
  int right_ = margin;
  int bottom_ = margin;
};

}  // namespace lingcp::tfs::detail
