#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lingcp::tfs::detail::lilfes::builtins {

/// Rectangles of text. They are measured as they are put together and drawn once, so the time is that of the
/// output. Widths are in bytes.
class Boxes {
 public:
  /// The default is the empty box.
  enum class Id : std::size_t {};
  enum class Align : std::uint8_t { top, middle, bottom };
  /// One side of a bracket: equally wide strings for the first, inner and last lines, and for an only line.
  struct Side {
    std::string_view first, inner, last, only;
  };

  Id text(std::string line);
  Id beside(Id left, Id right, Align align);
  Id above(Id upper, Id lower);
  /// The sides must outlive the boxes.
  Id bracket(const Side& left, Id inside, const Side& right);

  /// Each line is as wide as the box and ends in a line break. Throws `Error` if that is too much text.
  [[nodiscard]] std::string draw(Id whole) const;

 private:
  struct Placed {
    Id box{};
    std::size_t column = 0;
    std::size_t line = 0;
  };
  struct Box {
    std::size_t width = 0;
    std::size_t height = 0;
    Placed first{};
    Placed second{};
    std::string text{};
    const Side* side = nullptr;
  };

  [[nodiscard]] const Box& at(Id box) const { return boxes_[static_cast<std::size_t>(box)]; }
  Id add(Box box);

  std::vector<Box> boxes_{1};
};

}  // namespace lingcp::tfs::detail::lilfes::builtins
