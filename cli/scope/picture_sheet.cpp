#include "scope/picture_sheet.hpp"

#include <algorithm>
#include <utility>

namespace lingcp::cli {

void PictureSheet::add(std::size_t item, textio::SvgDocument picture) {
  const std::scoped_lock lock(mutex_);
  pictures_of_item_.emplace(item, std::move(picture));
}

std::string PictureSheet::svg() const {
  if (pictures_of_item_.empty()) return "";
  if (pictures_of_item_.size() == 1) return pictures_of_item_.begin()->second.text;
  textio::SvgCanvas sheet;
  textio::Size size;
  for (const auto& [item, picture] : pictures_of_item_) {
    sheet.place(picture, {0, size.height});
    size = {std::max(size.width, picture.size.width), size.height + picture.size.height};
  }
  return sheet.document(size).text;
}

}  // namespace lingcp::cli
