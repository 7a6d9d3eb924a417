#include "lilfes/builtins/boxes.hpp"

#include <algorithm>

#include <lingcp/tfs/ids.hpp>

namespace lingcp::tfs::detail::lilfes::builtins {

Boxes::Id Boxes::add(Box box) {
  boxes_.push_back(std::move(box));
  return static_cast<Id>(boxes_.size() - 1);
}

Boxes::Id Boxes::text(std::string line) {
  const std::size_t width = line.size();
  return add({.width = width, .height = 1, .text = std::move(line)});
}

Boxes::Id Boxes::beside(Id left, Id right, Align align) {
  const std::size_t height = std::max(at(left).height, at(right).height);
  const auto line_of = [&](Id part) -> std::size_t {
    if (align == Align::top) return 0;
    return (height - at(part).height) / (align == Align::middle ? 2 : 1);
  };
  return add({at(left).width + at(right).width,
              height,
              {left, 0, line_of(left)},
              {right, at(left).width, line_of(right)}});
}

Boxes::Id Boxes::above(Id upper, Id lower) {
  return add({std::max(at(upper).width, at(lower).width),
              at(upper).height + at(lower).height,
              {upper},
              {lower, 0, at(upper).height}});
}

Boxes::Id Boxes::bracket(const Side& left, Id inside, const Side& right) {
  const auto side_box = [&](const Side& side) {
    return add({.width = side.only.size(), .height = at(inside).height, .side = &side});
  };
  const Id opened = beside(side_box(left), inside, Align::top);
  return beside(opened, side_box(right), Align::top);
}

std::string Boxes::draw(Id whole) const {
  constexpr std::size_t most_bytes = std::size_t{1} << 30U;
  const std::size_t stride = at(whole).width + 1;
  const std::size_t lines = at(whole).height;
  if (lines > most_bytes / stride) {
    throw Error("the structure is too large to print: it takes " + std::to_string(lines) + " lines of " +
                std::to_string(stride - 1) + " columns");
  }
  std::string canvas(stride * lines, ' ');
  for (std::size_t line = 1; line <= lines; ++line) canvas[line * stride - 1] = '\n';
  for (std::vector<std::pair<Id, std::size_t>> agenda{{whole, 0}}; !agenda.empty();) {
    const Box& box = at(agenda.back().first);
    const std::size_t corner = agenda.back().second;
    agenda.pop_back();
    canvas.replace(corner, box.text.size(), box.text);
    for (std::size_t line = 0; box.side != nullptr && line < box.height; ++line) {
      std::string_view piece = line + 1 == box.height ? box.side->last : box.side->inner;
      if (line == 0) piece = box.height == 1 ? box.side->only : box.side->first;
      canvas.replace(corner + line * stride, piece.size(), piece);
    }
    for (const Placed& part : {box.first, box.second}) {
      if (part.box != Id{}) agenda.emplace_back(part.box, corner + part.line * stride + part.column);
    }
  }
  return canvas;
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
