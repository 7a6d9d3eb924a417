#include <algorithm>
#include <cstdint>

#include <fmt/core.h>

#include <lingcp/dependency/tree.hpp>
#include <lingcp/textio/output.hpp>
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

std::string svg_text(int x, int y, int font_size, std::string_view colour, std::string_view text) {
  if (text.empty()) return "";
  return fmt::format("<text x=\"{}\" y=\"{}\" font-size=\"{}\" fill=\"{}\">{}</text>\n", x, y, font_size,
                     colour, textio::escape_xml(text));
}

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

  [[nodiscard]] std::string draw() const {
    std::string arcs;
    std::string texts;
    for (std::size_t i = 0; i < words_.size(); ++i) {
      arcs += arc(i);
      texts += label(i) + svg_text(middles_[i], line_step, form_size, "#111", words_[i].form) +
               svg_text(middles_[i], 2 * line_step, label_size, "#666", words_[i].category) +
               svg_text(middles_[i], 3 * line_step, label_size, "#a0522d", field_name(words_[i]));
    }
    return arcs + texts;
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

  [[nodiscard]] std::string arc(std::size_t word) const {
    const int start = start_of(word);
    const int end = middles_[word];
    const int top = top_of(word);
    const int turn = start < end ? arc_radius : -arc_radius;
    const std::string path = start == end
                                 ? fmt::format("M{} {}", end, top)
                                 : fmt::format("M{0} 0V{3}Q{0} {2} {4} {2}H{5}Q{1} {2} {1} {3}", start, end,
                                               top, top + arc_radius, start + turn, end - turn);
    return fmt::format(
        "<path d=\"{}V-6\" fill=\"none\" stroke=\"#456\"/><path d=\"M{} 0l-3 -7h6z\" fill=\"#456\"/>\n", path,
        end);
  }

  /// On a white ground, since other arcs may cross there.
  [[nodiscard]] std::string label(std::size_t word) const {
    const int middle = (start_of(word) + middles_[word]) / 2;
    const int pixels = pixels_of(words_[word].role, label_size);
    const int baseline = top_of(word) - 4;
    return fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" fill=\"#fff\"/>",
                       middle - pixels / 2, baseline - label_size + 2, pixels, label_size) +
           svg_text(middle, baseline, label_size, "#1a5fb4", words_[word].role);
  }

  std::span<const Word> words_;
  std::vector<int> middles_;
  std::vector<int> levels_;
  int top_level_ = 0;
  int width_ = 0;
};

}  // namespace

std::string to_svg(std::span<const Tree> trees) {
  std::string body;
  int width = 0;
  std::int64_t height = picture_margin;
  for (const Tree& tree : trees) {
    const ArcDiagram diagram(tree);
    body += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n", picture_margin,
                        height + diagram.ascent(), diagram.draw());
    width = std::max(width, diagram.width());
    height += diagram.ascent() + diagram.descent() + picture_margin;
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
      "font-family=\"monospace\" text-anchor=\"middle\">\n<rect width=\"{0}\" height=\"{1}\" "
      "fill=\"#fff\"/>\n{2}</svg>\n",
      width + 2 * picture_margin, height, body);
}

}  // namespace lingcp::dependency
