#pragma once

#include <map>
#include <mutex>
#include <string>

#include <lingcp/textio/pictures/svg_canvas.hpp>

namespace lingcp::cli {

/// The pictures of a run, one under another in input order, since an SVG file has only one root.
class PictureSheet {
 public:
  /// Safe on any thread.
  void add(std::size_t item, textio::SvgDocument picture);
  /// Empty if there is no picture.
  [[nodiscard]] std::string svg() const;

 private:
  std::mutex mutex_;
  std::multimap<std::size_t, textio::SvgDocument> pictures_of_item_;
};

}  // namespace lingcp::cli
