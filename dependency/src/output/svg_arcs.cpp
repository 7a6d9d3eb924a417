#include <algorithm>

#include <fmt/core.h>

#include <lingcp/dependency/tree.hpp>
#include <lingcp/textio/pictures/svg_canvas.hpp>
#include <lingcp/textio/text.hpp>

namespace lingcp::dependency {
namespace {

// In pixels. The font is monospaced, so that widths are known without it.
constexpr int form_size = 15;
constexpr int label_size = 11;
constexpr int picture_margin = 16;
constexpr int arc_step = 24;
constexpr int line_step = 18;
/// An arc leaves its head this far from the middle, where the head's own arrow ends.
constexpr int arc_offset = 7;
constexpr int arc_radius = 8;

int pixels_of(std::string_view text, int font_size) {
  return static_cast<int>(textio::display_width(text)) * font_size * 62 / 100;
}

textio::Point at_pixel(int x, int y) { return {static_cast<double>(x), static_cast<double>(y)}; }

std::string text_style(int font_size, std::string_view colour) {
  return fmt::format(R"(font-size="{}" fill="{}")", font_size, colour);
}

struct TextStyles {
  std::string role = text_style(label_size, "#1a5fb4");
  std::string form = text_style(form_size, "#111");
  std::string category = text_style(label_size, "#666");
  std::string field = text_style(label_size, "#a0522d");
};

std::string_view field_name(const Word& word) {
  return word.landing ? std::string_view(word.landing->field) : "";
}

/// One tree. Its y is 0 where the arcs meet the words.
class ArcDiagram {
 public:
  explicit ArcDiagram(const Tree& tree) : words_(tree.words), levels_(words_.size()) {
    place_words();
    stack_arcs();
  }

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int ascent() const { return (top_level_ + 1) * arc_step + label_size; }
  [[nodiscard]] int descent() const {
    const bool has_fields =
        std::any_of(words_.begin(), words_.end(), [](const Word& word) { return word.landing.has_value(); });
    return (has_fields ? 3 : 2) * line_step;
  }

  [[nodiscard]] textio::SvgCanvas draw(const TextStyles& styles) const {
    textio::SvgCanvas canvas;
    for (std::size_t i = 0; i < words_.size(); ++i) draw_arc(canvas, i);
    for (std::size_t i = 0; i < words_.size(); ++i) {
      draw_role(canvas, i, styles.role);
      canvas.text(at_pixel(middles_[i], line_step), words_[i].form, styles.form);
      canvas.text(at_pixel(middles_[i], 2 * line_step), words_[i].category, styles.category);
      canvas.text(at_pixel(middles_[i], 3 * line_step), field_name(words_[i]), styles.field);
    }
    return canvas;
  }

 private:
  /// The first and last word under the arc into `word`.
  [[nodiscard]] std::pair<std::size_t, std::size_t> ends(std::size_t word) const {
    const std::size_t head = words_[word].head == 0 ? word : words_[word].head - 1;
    return {std::min(word, head), std::max(word, head)};
  }

  /// Words are spread until every label fits on its arc.
  void place_words() {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      const Word& word = words_[i];
      const int half = std::max({pixels_of(word.form, form_size), pixels_of(word.category, label_size),
                                 pixels_of(field_name(word), label_size)}) /
                           2 +
                       arc_radius;
      int middle = width_ + half;
      for (std::size_t other = 0; other < words_.size(); ++other) {
        const auto [left, right] = ends(other);
        if (right != i || left == i) continue;
        middle = std::max(middle, middles_[left] + pixels_of(words_[other].role, label_size) +
                                      2 * arc_offset + 2 * arc_radius);
      }
      middles_.push_back(middle);
      width_ = middle + half;
    }
  }

  /// An arc lies above every shorter one that it overlaps.
  void stack_arcs() {
    std::vector<int> level_of_gap(words_.size());
    for (std::size_t length = 1; length < words_.size(); ++length) {
      for (std::size_t word = 0; word < words_.size(); ++word) {
        const auto [left, right] = ends(word);
        if (right - left != length) continue;
        const auto gaps = std::span(level_of_gap).subspan(left, length);
        levels_[word] = *std::max_element(gaps.begin(), gaps.end()) + 1;
        std::fill(gaps.begin(), gaps.end(), levels_[word]);
        top_level_ = std::max(top_level_, levels_[word]);
      }
    }
  }

  [[nodiscard]] int top_of(std::size_t word) const {
    return -arc_step * (words_[word].head == 0 ? top_level_ + 1 : levels_[word]);
  }

  [[nodiscard]] int start_of(std::size_t word) const {
    if (words_[word].head == 0) return middles_[word];
    const int head = middles_.at(words_[word].head - 1);
    return head + (head < middles_[word] ? arc_offset : -arc_offset);
  }

  void draw_arc(textio::SvgCanvas& canvas, std::size_t word) const {
    constexpr std::string_view stroke = R"(fill="none" stroke="#456")";
    const double start = start_of(word);
    const double end = middles_[word];
    const double top = top_of(word);
    const double turn = start < end ? arc_radius : -arc_radius;
    if (start_of(word) == middles_[word]) {
      canvas.line({end, top}, {end, -6}, stroke);
    } else {
      canvas.path({{'M', {{start, 0}}},
                   {'L', {{start, top + arc_radius}}},
                   {'Q', {{start, top}, {start + turn, top}}},
                   {'L', {{end - turn, top}}},
                   {'Q', {{end, top}, {end, top + arc_radius}}},
                   {'L', {{end, -6}}}},
                  stroke);
    }
    canvas.path({{'M', {{end, 0}}}, {'L', {{end - 3, -7}}}, {'L', {{end + 3, -7}}}, {'Z'}}, R"(fill="#456")");
  }

  /// On a white ground, since other arcs may cross there.
  void draw_role(textio::SvgCanvas& canvas, std::size_t word, std::string_view style) const {
    const int middle = (start_of(word) + middles_[word]) / 2;
    const int pixels = pixels_of(words_[word].role, label_size);
    const int baseline = top_of(word) - 4;
    canvas.rectangle(at_pixel(middle - pixels / 2, baseline - label_size + 2),
                     {static_cast<double>(pixels), label_size}, R"(fill="white")");
    canvas.text(at_pixel(middle, baseline), words_[word].role, style);
  }

  std::span<const Word> words_;
  std::vector<int> middles_;
  std::vector<int> levels_;
  int top_level_ = 0;
  int width_ = 0;
};

}  // namespace

std::string to_svg(std::span<const Tree> trees) {
  const TextStyles styles;
  textio::SvgCanvas canvas;
  double width = 0;
  double height = picture_margin;
  for (const Tree& tree : trees) {
    const ArcDiagram diagram(tree);
    canvas.place(diagram.draw(styles), {picture_margin, height + diagram.ascent()});
    width = std::max<double>(width, diagram.width());
    height += diagram.ascent() + diagram.descent() + picture_margin;
  }
  return canvas
      .document({width + 2 * picture_margin, height}, R"(font-family="monospace" text-anchor="middle")")
      .text;
}

}  // namespace lingcp::dependency
