#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "structure/cell.hpp"

namespace lingcp::tfs::detail {

/// Strings and floats, each once, so that equal constants are equal cells.
class Atoms {
 public:
  /// The garbage collector frees these when no heap cell has them. Pin any that you keep elsewhere.
  Cell string(std::string_view text) { return Cell::with(Cell::Tag::string, intern(text)); }
  Cell floating(double value);
  Cell pin(Cell cell) {
    if (is_atom(cell)) entries_[cell.payload()].is_pinned = true;
    return cell;
  }

  [[nodiscard]] const std::string& text(Cell string) const { return entries_[string.payload()].bytes; }
  [[nodiscard]] double value(Cell floating) const;

  /// The bytes that were added since the last sweep.
  [[nodiscard]] std::size_t new_bytes() const { return new_bytes_; }
  void mark(Cell cell) {
    if (is_atom(cell)) entries_[cell.payload()].is_marked = true;
  }
  void sweep();

 private:
  struct Entry {
    std::string bytes;
    bool is_pinned = false;
    bool is_marked = false;
    bool is_free = false;
  };

  static bool is_atom(Cell cell) { return cell.is(Cell::Tag::string) || cell.is(Cell::Tag::floating); }
  std::size_t intern(std::string_view bytes);

  std::deque<Entry> entries_;
  std::unordered_map<std::string_view, std::size_t> positions_;
  std::vector<std::size_t> free_;
  std::size_t new_bytes_ = 0;
};

}  // namespace lingcp::tfs::detail
