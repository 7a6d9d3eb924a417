#pragma once
// All SVG is written here. Lengths are in pixels, to a tenth, and y grows downwards.

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

namespace lingcp::textio {

struct Point {
  double x = 0;
  double y = 0;
};

struct Size {
  double width = 0;
  double height = 0;
};

struct SvgDocument {
  /// In whole pixels, as `text` states it.
  Size size;
  std::string text;
};

/// A command of an SVG path: M (move) and L (line) take one point, the curves Q two and C three, and Z none.
struct PathStep {
  char command;
  std::initializer_list<Point> points{};
};

/// What is drawn later lies on top. A `style` is a list of attributes, such as `fill="none" stroke="red"`. It
/// is written as it is, so a user's text must go through `text`, which escapes it.
class SvgCanvas {
 public:
  void line(Point from, Point to, std::string_view style = {});
  void polyline(std::span<const Point> points, std::string_view style = {});
  void path(std::initializer_list<PathStep> steps, std::string_view style = {});
  void rectangle(Point top_left, Size size, std::string_view style = {});
  void circle(Point centre, double radius, std::string_view style = {});
  /// An empty text draws nothing.
  void text(Point baseline, std::string_view text, std::string_view style = {});

  /// Lets a style end its line with `marker-end="url(#arrow)"`.
  void define_arrowhead(std::string_view colour);

  /// All that is on `part`, which takes its defaults from `style`.
  void group(const SvgCanvas& part, std::string_view style);
  /// All that is on `part`, with its origin moved.
  void place(const SvgCanvas& part, Point origin);
  void place(const SvgDocument& picture, Point top_left);

  /// On a white ground. `style` has the defaults of the whole picture, such as its font.
  [[nodiscard]] SvgDocument document(Size size, std::string_view style = {}) const;

 private:
  void number(double value);
  void point(Point point, char separator);
  void attribute(std::string_view name, double value);
  void end_tag(std::string_view style, std::string_view ending = "/>\n");
  void translate(std::string_view elements, Point origin);

  std::string elements_;
};

}  // namespace lingcp::textio
