// Intersecting all pairs of extents takes quadratic time and leaves the links still to be found. Here each
// type finds its own children, by looking only at the declared types that overlap it.

#include "hierarchy/closure.hpp"

#include <algorithm>
#include <deque>
#include <iterator>
#include <unordered_map>
#include <utility>

namespace lingcp::latcode {
namespace {

class Closure {
 public:
  explicit Closure(const DeclaredOrder& order) : order_(order), marks_(order.size()) {
    for (std::uint32_t type = 0; type < order.size(); ++type) {
      types_.push_back({.extent = order[type].extent, .tops = {type}});
      numbers_.emplace(order[type].extent, type);
      if (order[type].parents.size() > 1) multiply_inheriting_.push_back(type);
    }
  }

  std::optional<std::vector<ClosedType>> run(std::size_t max_added_types) {
    for (current_ = 0; current_ < types_.size(); ++current_) {
      find_children();
      if (types_.size() - order_.size() > max_added_types) return std::nullopt;
    }
    return std::vector(std::make_move_iterator(types_.begin()), std::make_move_iterator(types_.end()));
  }

 private:
  /// What is known of a declared type in relation to the current one.
  struct Mark {
    std::uint32_t seen_by = UINT32_MAX;
    bool subsumes = false;
  };

  void find_children() {
    ClosedType& type = types_[current_];
    climb_out_of_extent();
    const auto& declared_below = current_ < order_.size() ? order_[current_].children : type.tops;
    const std::vector<Extent> overlaps = greatest_overlaps();
    for (const std::uint32_t below : declared_below) {
      const auto holds_it = [&](const Extent& overlap) { return overlap.contains(below); };
      if (std::ranges::none_of(overlaps, holds_it)) type.children.push_back(below);
    }
    const std::size_t declared_children = type.children.size();
    for (const Extent& overlap : overlaps) {
      const auto holds_it = [&](std::uint32_t child) { return order_[child].extent.includes(overlap); };
      if (std::none_of(type.children.data(), type.children.data() + declared_children, holds_it)) {
        type.children.push_back(number_of(overlap));
      }
    }
  }

  /// A type that overlaps the current one is reached from a member with a parent outside the extent. Such a
  /// member has several parents, or is the current type itself. The tops of an added type are among them.
  void climb_out_of_extent() {
    ClosedType& type = types_[current_];
    const auto is_inside = [&](std::uint32_t other) { return type.extent.contains(other); };
    for (const Extent::Run run : type.extent.runs()) {
      for (auto member = std::ranges::lower_bound(multiply_inheriting_, run.begin);
           member != multiply_inheriting_.end() && *member < run.end; ++member) {
        if (*member == current_) continue;
        bool is_top = true;
        for (const std::uint32_t parent : order_[*member].parents) {
          if (is_inside(parent)) {
            is_top = false;
          } else {
            visit(parent);
          }
        }
        if (is_top) type.tops.push_back(*member);
      }
    }
  }

  /// Tells whether `outside` subsumes the current type; if not, it overlaps it and is queued once.
  bool visit(std::uint32_t outside) {
    Mark& mark = marks_[outside];
    if (mark.seen_by != current_) {
      mark = {current_, order_[outside].extent.includes(types_[current_].extent)};
      if (!mark.subsumes) overlapping_.push_back(outside);
    }
    return mark.subsumes;
  }

  /// The maximal intersections with other types. Only the most general overlapping types can give one.
  std::vector<Extent> greatest_overlaps() {
    std::vector<Extent> overlaps;
    while (!overlapping_.empty()) {
      const DeclaredType& other = order_[overlapping_.back()];
      overlapping_.pop_back();
      bool most_general = true;
      for (const std::uint32_t parent : other.parents) most_general = visit(parent) && most_general;
      if (most_general) overlaps.push_back(other.extent.intersection(types_[current_].extent));
    }
    std::ranges::stable_sort(overlaps, std::greater{}, &Extent::size);
    std::vector<Extent> greatest;
    for (Extent& overlap : overlaps) {
      const auto holds_it = [&](const Extent& larger) { return larger.includes(overlap); };
      if (std::ranges::none_of(greatest, holds_it)) greatest.push_back(std::move(overlap));
    }
    return greatest;
  }

  std::uint32_t number_of(const Extent& extent) {
    const auto [entry, is_new] = numbers_.try_emplace(extent, static_cast<std::uint32_t>(types_.size()));
    if (is_new) types_.push_back({.extent = extent});
    return entry->second;
  }

  const DeclaredOrder& order_;
  std::vector<std::uint32_t> multiply_inheriting_;
  /// A deque, so that the current type stays in place while others are added.
  std::deque<ClosedType> types_;
  std::unordered_map<Extent, std::uint32_t, Extent::Hash> numbers_;
  std::uint32_t current_ = 0;
  std::vector<Mark> marks_;
  std::vector<std::uint32_t> overlapping_;
};

}  // namespace

std::optional<std::vector<ClosedType>> close_to_semilattice(const DeclaredOrder& order,
                                                            std::size_t max_added_types) {
  return Closure(order).run(max_added_types);
}

}  // namespace lingcp::latcode
