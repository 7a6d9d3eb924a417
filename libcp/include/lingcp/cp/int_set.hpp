#pragma once

#include <cstddef>
#include <initializer_list>
#include <span>
#include <string>
#include <vector>

namespace lingcp::cp {

/// A constant set of integers: a domain, a bound or a value.
class IntSet {
 public:
  struct Range {
    int min;
    int max;
    auto operator<=>(const Range&) const = default;
  };

  IntSet() = default;
  /// Exactly these elements: `{1, 5}` has two.
  IntSet(std::initializer_list<int> elements) : IntSet(std::span(elements.begin(), elements.size())) {}
  explicit IntSet(std::span<const int> elements);
  /// From `min` to `max`, both included; empty if `max < min`.
  static IntSet range(int min, int max);

  void insert(int element) { insert(Range{element, element}); }
  void insert(Range elements);

  [[nodiscard]] bool empty() const { return ranges_.empty(); }
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] bool contains(int element) const;
  /// These two throw `std::out_of_range` on the empty set.
  [[nodiscard]] int min() const { return ranges_.at(0).min; }
  [[nodiscard]] int max() const { return ranges_.at(ranges_.size() - 1).max; }
  /// Ascending, with a gap between neighbours.
  [[nodiscard]] const std::vector<Range>& ranges() const { return ranges_; }
  [[nodiscard]] std::vector<int> elements() const;

  auto operator<=>(const IntSet&) const = default;

 private:
  std::vector<Range> ranges_;
};

/// "{1..3, 7}"
std::string to_string(const IntSet& set);

}  // namespace lingcp::cp
