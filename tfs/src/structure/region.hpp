#pragma once

#include <cstddef>

namespace lingcp::tfs::detail {

/// Address space for a stack that never moves. Memory is taken only as it is touched.
class Region {
 public:
  /// Throws `std::bad_alloc`.
  explicit Region(std::size_t bytes);
  Region(const Region&) = delete;
  ~Region();

  template <class Item>
  [[nodiscard]] Item* begin() const {
    return static_cast<Item*>(start_);
  }
  template <class Item>
  [[nodiscard]] Item* end() const {
    return begin<Item>() +
           bytes_ / sizeof(Item);  // NOLINT(bugprone-sizeof-expression): items may be pointers
  }

  /// Throws `Error`, naming what the region is for.
  [[noreturn]] void overflow(const char* name) const;

 private:
  void* start_;
  std::size_t bytes_;
};

}  // namespace lingcp::tfs::detail
