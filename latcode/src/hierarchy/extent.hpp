#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace lingcp::latcode {

/// A set of declared types, as runs of their numbers. Types are numbered depth first, so the subtypes of one
/// type make few runs; plain bit vectors would take memory quadratic in the size of the hierarchy.
class Extent {
 public:
  struct Run {
    std::uint32_t begin;
    std::uint32_t end;
    bool operator==(const Run&) const = default;
  };
  struct Hash {
    std::size_t operator()(const Extent& extent) const;
  };

  Extent() = default;
  /// The union of runs in any order.
  explicit Extent(std::vector<Run> runs);

  [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool contains(std::uint32_t type) const { return contains(Run{type, type + 1}); }
  [[nodiscard]] bool includes(const Extent& part) const;
  [[nodiscard]] Extent intersection(const Extent& other) const;

  /// The run may not begin before the last one does.
  void append(Run run) {
    assert(run.begin < run.end && (runs_.empty() || runs_.back().begin <= run.begin));
    if (runs_.empty() || runs_.back().end < run.begin) {
      runs_.push_back(run);
      size_ += run.end - run.begin;
    } else if (runs_.back().end < run.end) {
      size_ += run.end - runs_.back().end;
      runs_.back().end = run.end;
    }
  }
  void clear() {
    size_ = 0;
    runs_.clear();
  }

  bool operator==(const Extent&) const = default;

 private:
  [[nodiscard]] bool contains(Run run) const;

  std::size_t size_ = 0;
  std::vector<Run> runs_;
};

}  // namespace lingcp::latcode
