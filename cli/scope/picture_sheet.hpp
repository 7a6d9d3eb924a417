#pragma once

#include <map>
#include <mutex>
#include <string>

namespace lingcp::cli {

/// The pictures of a run, one under another in input order, since an SVG file has only one root.
class PictureSheet {
 public:
  /// Takes a result of `dominance::to_svg`. Safe on any thread.
  void add(std::size_t item, const std::string& svg);
  /// Empty if there is no picture.
  [[nodiscard]] std::string svg() const;

 private:
  std::mutex mutex_;
  std::multimap<std::size_t, std::string> pictures_of_item_;
};

}  // namespace lingcp::cli
