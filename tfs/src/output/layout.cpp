#include "output/layout.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include <lingcp/textio/output.hpp>
#include <lingcp/textio/text.hpp>

namespace lingcp::tfs::detail {
namespace {

/// Lists are broken into lines of this width. In one line, a long list with a tall neighbour would take
/// quadratic space.
constexpr int most_list_width = 400;

/// The lower of the two is centred.
void add_at_right(Box& row, Box part) {
  if (part.height > row.height) {
    for (Box& earlier : row.parts) earlier.y += (part.height - row.height) / 2;
    row.height = part.height;
  }
  part.x = std::exchange(row.width, row.width + part.width);
  part.y = (row.height - part.height) / 2;
  row.parts.push_back(std::move(part));
}

void add_below(Box& column, Box part) {
  column.width = std::max(column.width, part.width);
  part.y = std::exchange(column.height, column.height + part.height);
  column.parts.push_back(std::move(part));
}

template <class... Boxes>
Box row_of(Boxes... parts) {
  Box row;
  (add_at_right(row, std::move(parts)), ...);
  return row;
}

class Typesetter {
 public:
  explicit Typesetter(const LayoutStyle& style) : style_(style) {}

  [[nodiscard]] Box root(const Avm::Value& value) const {
    return value.label.empty() ? tagged(value)
                               : row_of(word(Ink::label, value.label), sign(": "), tagged(value));
  }

  [[nodiscard]] Box continued(const Avm::Value& value) const { return row_of(sign("where "), tagged(value)); }

  [[nodiscard]] Box suspension(const Avm::Suspension& wait) const {
    return row_of(sign("suspended until "), mention(wait.node),
                  sign(wait.until == Avm::Suspension::Until::type ? " is " : " == "), mention(wait.awaited),
                  sign(": "), word(Ink::label, wait.goal));
  }

  [[nodiscard]] Box inequation(const Avm::Inequation& pair) const {
    return row_of(mention(pair.left), sign(" =\\= "), mention(pair.right));
  }

 private:
  using Ink = Box::Ink;
  using Kind = Avm::Value::Kind;

  [[nodiscard]] Box word(Ink ink, std::string text) const {
    std::ranges::replace_if(
        text, [](unsigned char byte) { return byte < ' '; }, ' ');
    const auto width = static_cast<int>(textio::display_width(text));
    return {.ink = ink, .width = width, .height = style_.line_height, .text = std::move(text)};
  }
  [[nodiscard]] Box sign(std::string text) const { return word(Ink::punctuation, std::move(text)); }

  [[nodiscard]] Box tag(std::size_t number) const {
    return word(Ink::tag, style_.frames_tags ? fmt::format("{} ", number) : fmt::format("[${}]", number));
  }

  [[nodiscard]] Box mention(const Avm::Value& value) const {
    return value.kind == Kind::reference ? tag(value.tag) : tagged(value);
  }

  [[nodiscard]] Box tagged(const Avm::Value& value) const {
    if (value.kind == Kind::reference && style_.frames_tags) return tag(value.tag);
    return value.tag == 0 ? bare(value) : row_of(tag(value.tag), sign(" "), bare(value));
  }

  [[nodiscard]] Box bare(const Avm::Value& value) const {
    switch (value.kind) {
      case Kind::structure:
        return value.parts.empty() ? word(Ink::type, value.text) : matrix(value);
      case Kind::list:
      case Kind::open_list:
        return value.parts.empty() ? sign("< >") : list(value);
      case Kind::string:
        return word(Ink::constant, textio::quote_json(value.text));
      case Kind::integer:
      case Kind::floating:
        return word(Ink::constant, value.text);
      case Kind::reference:
        break;
    }
    return sign("...");
  }

  [[nodiscard]] Box matrix(const Avm::Value& value) const {
    Box box{.ink = Ink::brackets, .height = style_.padding};
    add_below(box, word(Ink::type, value.text));
    for (const Avm::Value& part : value.parts)
      add_below(box, row_of(word(Ink::label, part.label), sign(":"), tagged(part)));
    for (Box& line : box.parts) line.x = Box::bracket_width;
    box.width += 2 * Box::bracket_width;
    box.height += style_.padding;
    return box;
  }

  [[nodiscard]] Box list(const Avm::Value& value) const {
    const bool is_open = value.kind == Kind::open_list;
    const std::size_t elements = value.parts.size() - (is_open ? 1 : 0);
    Box lines;
    Box line;
    const auto make_room = [&](const Box& next) {
      if (line.width > 0 && line.width + next.width > most_list_width)
        add_below(lines, std::exchange(line, {}));
    };
    for (std::size_t position = 0; position < elements; ++position) {
      Box element = tagged(value.parts[position]);
      make_room(element);
      add_at_right(line, std::move(element));
      if (position + 1 < elements) add_at_right(line, sign(", "));
    }
    Box end = is_open ? row_of(sign(" | "), row_of(tagged(value.parts.back()), sign(" >"))) : sign(" >");
    if (is_open) make_room(end);
    add_at_right(line, std::move(end));
    add_below(lines, std::move(line));
    return row_of(sign("< "), std::move(lines));
  }

  const LayoutStyle& style_;
};

}  // namespace

void lay_out(const Avm& avm, const LayoutStyle& style, const std::function<void(const Box&)>& draw) {
  const Typesetter typesetter(style);
  for (const Avm::Value& root : avm.roots) draw(typesetter.root(root));
  for (const Avm::Value& value : avm.continued) draw(typesetter.continued(value));
  for (const Avm::Suspension& wait : avm.suspended) draw(typesetter.suspension(wait));
  for (const Avm::Inequation& pair : avm.inequations) draw(typesetter.inequation(pair));
}

}  // namespace lingcp::tfs::detail
