#include <string_view>

#include "output/layout.hpp"

namespace lingcp::tfs {
namespace {

using detail::Box;

/// Each line is written from left to right.
class TextCanvas {
 public:
  explicit TextCanvas(const Box& box) : lines_(static_cast<std::size_t>(box.height)) {
    draw(box, 0, 0);
    for (int y = 0; y < box.height; ++y) write(box.width, y, "\n", 0);
  }

  void append_to(std::string& text) const {
    for (const Line& line : lines_) text += line.text;
  }

 private:
  struct Line {
    std::string text;
    int width = 0;
  };

  void draw(const Box& box, int x, int y) {
    const bool has_brackets = box.ink == Box::Ink::brackets;
    if (has_brackets) draw_bracket(x, y, box.height, "|~", "| ", "|_");
    if (!box.text.empty()) write(x, y, box.text, box.width);
    for (const Box& part : box.parts) draw(part, x + part.x, y + part.y);
    if (has_brackets) draw_bracket(x + box.width - Box::bracket_width, y, box.height, "~|", " |", "_|");
  }

  void draw_bracket(int x, int y, int height, const char* top, const char* middle, const char* bottom) {
    for (int row = 0; row < height; ++row)
      write(x, y + row, row == 0 ? top : row + 1 < height ? middle : bottom, Box::bracket_width);
  }

  void write(int x, int y, std::string_view text, int width) {
    Line& line = lines_[static_cast<std::size_t>(y)];
    line.text.append(static_cast<std::size_t>(x - line.width), ' ').append(text);
    line.width = x + width;
  }

  std::vector<Line> lines_;
};

}  // namespace

std::string to_text(const Avm& avm) {
  std::string text;
  detail::lay_out(avm, {}, [&](const Box& box) { TextCanvas(box).append_to(text); });
  return text;
}

}  // namespace lingcp::tfs
