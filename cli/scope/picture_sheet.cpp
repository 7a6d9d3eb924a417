#include "scope/picture_sheet.hpp"

#include <algorithm>
#include <charconv>
#include <string_view>

#include <fmt/core.h>

namespace lingcp::cli {
namespace {

std::size_t extent_of(std::string_view svg, std::string_view attribute) {
  const std::string opening = fmt::format(" {}=\"", attribute);
  svg.remove_prefix(svg.find(opening) + opening.size());
  std::size_t pixels = 0;
  std::from_chars(svg.data(), svg.data() + svg.size(), pixels);
  return pixels;
}

}  // namespace

void PictureSheet::add(std::size_t item, const std::string& svg) {
  const std::scoped_lock lock(mutex_);
  pictures_of_item_.emplace(item, svg);
}

std::string PictureSheet::svg() const {
  if (pictures_of_item_.size() < 2) return pictures_of_item_.empty() ? "" : pictures_of_item_.begin()->second;
  std::string body;
  std::size_t width = 0;
  std::size_t height = 0;
  for (const auto& [item, picture] : pictures_of_item_) {
    body += fmt::format("<g transform=\"translate(0 {})\">\n{}</g>\n", height, picture);
    width = std::max(width, extent_of(picture, "width"));
    height += extent_of(picture, "height");
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\">\n"
      "<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{2}</svg>\n",
      width, height, body);
}

}  // namespace lingcp::cli
