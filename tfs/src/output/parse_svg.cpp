#include <algorithm>

#include <lingcp/textio/text.hpp>

#include "output/box_picture.hpp"
#include "output/constituents.hpp"

namespace lingcp::tfs {
namespace {

constexpr int label_height = detail::BoxPicture::style.line_height;
constexpr int tree_level_height = 2 * label_height + 8;

detail::Box label_box(std::string text, detail::Box::Ink ink) {
  const int width = static_cast<int>(textio::display_width(text));
  return {.ink = ink, .width = width, .height = label_height, .text = std::move(text)};
}

/// Each subtree gets a column of its own, with its label in the middle.
void draw_derivation(detail::BoxPicture& picture, const std::vector<Constituent>& tree) {
  using Ink = detail::Box::Ink;
  struct Column {
    int left = 0;
    int width = 0;
    int width_of_daughters = 0;
  };
  std::vector<Column> columns(tree.size());
  detail::Box derivation;
  std::vector<detail::Box>& labels = derivation.parts;
  for (const Constituent& node : tree)
    labels.push_back(label_box(detail::label_of(node), node.daughters.empty() ? Ink::constant : Ink::type));
  for (std::size_t node = tree.size(); node-- > 0;) {
    for (const std::size_t daughter : tree[node].daughters)
      columns[node].width_of_daughters += columns.at(daughter).width;
    columns[node].width = std::max(columns[node].width_of_daughters, labels[node].width + 2);
  }
  const auto left_of = [&](std::size_t node) {
    return columns[node].left + (columns[node].width - labels[node].width) / 2;
  };
  const auto middle_of = [&](std::size_t node) { return left_of(node) + labels[node].width / 2.0; };
  for (std::size_t node = 0; node < tree.size(); ++node) {
    labels[node].x = left_of(node);
    derivation.width = std::max(derivation.width, columns[node].width);
    derivation.height = std::max(derivation.height, labels[node].y + label_height);
    int left = columns[node].left + (columns[node].width - columns[node].width_of_daughters) / 2;
    for (const std::size_t daughter : tree[node].daughters) {
      columns[daughter].left = std::exchange(left, left + columns[daughter].width);
      labels[daughter].y = labels[node].y + tree_level_height;
      picture.add_line(middle_of(node), labels[node].y + label_height, middle_of(daughter),
                       labels[daughter].y);
    }
  }
  picture.add(derivation);
}

}  // namespace

std::string to_svg(std::span<const Parse> parses) {
  detail::BoxPicture picture;
  for (const Parse& parse : parses) {
    if (&parse != parses.data()) picture.add_rule();
    draw_derivation(picture, parse.tree);
    const auto draw_sign = [&](const Constituent& node, bool) {
      if (!node.sign) return;
      if (&node != parse.tree.data())
        picture.add(label_box(detail::heading_of(node), detail::Box::Ink::label));
      picture.add(*node.sign);
    };
    detail::walk(parse, draw_sign, [](const Constituent&) {});
  }
  return picture.document();
}

}  // namespace lingcp::tfs
