// Closes a declared order to a semilattice, in which two types with a common subtype have a most general one.
// Skala et al. (2010) start from such an order. This is the Dedekind-MacNeille completion: a type stands for
// its extent, the set of declared types below it, and each intersection of extents that is not empty must be
// a type.
//
// Intersecting all pairs of extents takes quadratic time and leaves the links still to be found. Here each
// type, declared or added, finds its own children, by looking only at the declared types that overlap it. Two
// types overlap if they have a common subtype and neither subsumes the other. The steps for one type are:
// climb out of its extent to the most general types that overlap it; intersect its extent with theirs; and
// take as children the maximal sets among those intersections and its declared subtypes. An intersection that
// is new becomes a type, and waits for its own turn.
//
// In a cross-classified lexicon, most intersections are small and lie within that with some large type whose
// extent is scattered over many runs. So the scattered types get bit vectors and come first, and what lies
// within one of their intersections is dropped before it is stored.

#include "hierarchy/closure.hpp"

#include <algorithm>
#include <cassert>
#include <deque>
#include <iterator>
#include <memory>
#include <span>
#include <unordered_map>
#include <utility>

#include "hierarchy/type_marks.hpp"

namespace lingcp::latcode {
namespace {

/// An extent of this many runs is scattered, provided that its bit vector has at most `most_bits_per_run` for
/// each. The vector then takes at most 16 times the memory of the runs.
constexpr std::size_t fewest_scattered_runs = 4;
constexpr std::size_t most_bits_per_run = 1024;

std::unique_ptr<TypeMarks> marks_if_scattered(const Extent& extent, std::size_t types) {
  if (extent.runs().size() < std::max(fewest_scattered_runs, types / most_bits_per_run)) return nullptr;
  auto marks = std::make_unique<TypeMarks>(types);
  marks->add(extent);
  return marks;
}

class Closure {
 public:
  explicit Closure(const DeclaredOrder& order)
      : order_(order), inside_(order.size()), covered_(order.size()) {
    for (std::uint32_t type = 0; type < order.size(); ++type) {
      types_.push_back({.extent = order[type].extent, .tops = {type}});
      numbers_.emplace(order[type].extent, type);
      nodes_.push_back({.size = static_cast<std::uint32_t>(order[type].extent.size()),
                        .first_parent = static_cast<std::uint32_t>(parents_.size())});
      scattered_.push_back(marks_if_scattered(order[type].extent, order.size()));
      parents_.insert(parents_.end(), order[type].parents.begin(), order[type].parents.end());
    }
    const auto end = static_cast<std::uint32_t>(order.size());
    nodes_.push_back(
        {.first_parent = static_cast<std::uint32_t>(parents_.size()), .next_with_several_parents = end});
    for (std::uint32_t type = end; type-- > 0;)
      nodes_[type].next_with_several_parents =
          parents_of(type).size() > 1 ? type : nodes_[type + 1].next_with_several_parents;
  }

  std::optional<std::vector<ClosedType>> run(const HierarchyOptions& options) {
    for (current_ = 0; current_ < types_.size(); ++current_) {
      if (options.on_progress) options.on_progress(current_, types_.size());
      find_children(types_[current_]);
      if (types_.size() - order_.size() > options.max_added_types) return std::nullopt;
    }
    return std::vector(std::make_move_iterator(types_.begin()), std::make_move_iterator(types_.end()));
  }

 private:
  /// What the climb needs of a declared type, kept small so that all types fit the cache.
  struct Node {
    std::uint32_t size = 0;
    std::uint32_t first_parent = 0;
    /// The first type from this one on that has several parents.
    std::uint32_t next_with_several_parents = 0;
    std::uint32_t seen_by = UINT32_MAX;
    /// Whether it subsumes the type that it was seen by.
    bool subsumes = false;
  };

  [[nodiscard]] std::span<const std::uint32_t> parents_of(std::uint32_t type) const {
    return std::span(parents_).first(nodes_[type + 1].first_parent).subspan(nodes_[type].first_parent);
  }

  void find_children(ClosedType& type) {
    assert(overlapping_.empty());
    climb_out_of_extent(type);
    assert(current_ < order_.size() ? type.tops.size() == 1 : type.tops.size() > 1);
    const auto& declared_below = current_ < order_.size() ? order_[current_].children : type.tops;
    const std::vector<Overlap> overlaps = greatest_overlaps(type.extent);
    for (const std::uint32_t below : declared_below) {
      if (!covered_.contains(below)) type.children.push_back(below);
    }
    inside_.clear(type.extent);
    if (overlaps.empty()) return;
    covered_.clear(type.extent);

    const std::size_t declared_children = type.children.size();
    for (const std::uint32_t child : type.children) covered_.add(order_[child].extent);
    for (const Overlap& greatest : overlaps) {
      const Extent& overlap = greatest.extent;
      assert(overlap.size() > 0 && overlap.size() < type.extent.size());
      const auto holds_it = [&](std::uint32_t child) { return order_[child].extent.includes(overlap); };
      if (!covered_.includes(overlap) ||
          std::ranges::none_of(std::span(type.children).first(declared_children), holds_it))
        type.children.push_back(number_of(overlap));
    }
    covered_.clear(type.extent);
  }

  /// A type that overlaps the current one is reached from a member with a parent outside the extent. Such a
  /// member has several parents, or is the current type itself. The tops of an added type are among them.
  void climb_out_of_extent(ClosedType& type) {
    const auto& runs = type.extent.runs();
    if (nodes_[runs.front().begin].next_with_several_parents >= runs.back().end) return;
    inside_.add(type.extent);
    for (const Extent::Run run : runs) {
      for (std::uint32_t member = nodes_[run.begin].next_with_several_parents; member < run.end;
           member = nodes_[member + 1].next_with_several_parents) {
        if (member != current_ && visit_parents_outside(member, type.extent)) type.tops.push_back(member);
      }
    }
  }

  /// Tells whether all of them are outside.
  bool visit_parents_outside(std::uint32_t member, const Extent& extent) {
    bool all_outside = true;
    for (const std::uint32_t parent : parents_of(member)) {
      if (inside_.contains(parent)) {
        all_outside = false;
      } else {
        visit(parent, extent);
      }
    }
    return all_outside;
  }

  /// Tells whether `outside` subsumes the current type; if not, it overlaps it and is queued once.
  bool visit(std::uint32_t outside, const Extent& extent) {
    Node& node = nodes_[outside];
    if (node.seen_by != current_) {
      node.seen_by = current_;
      node.subsumes = node.size > extent.size() && order_[outside].extent.includes(extent);
      if (!node.subsumes) overlapping_.push_back(outside);
    }
    return node.subsumes;
  }

  /// Only these can give a maximal intersection.
  std::vector<std::uint32_t> most_general_overlapping(const Extent& extent) {
    std::vector<std::uint32_t> others;
    while (!overlapping_.empty()) {
      const std::uint32_t other = overlapping_.back();
      overlapping_.pop_back();
      bool most_general = true;
      for (const std::uint32_t parent : parents_of(other))
        most_general = visit(parent, extent) && most_general;
      if (most_general) others.push_back(other);
    }
    return others;
  }

  struct Overlap {
    /// Of the other type, in the order of finding. It breaks ties, and so decides the numbers of added types.
    std::size_t rank;
    const TypeMarks* marks;
    Extent extent;

    /// `part` must lie within the current type.
    [[nodiscard]] bool includes(const Extent& part) const {
      return marks != nullptr ? marks->includes(part) : extent.includes(part);
    }
  };

  /// The intersections with `others`: all that are maximal, and some more.
  std::vector<Overlap> sifted_overlaps(const Extent& extent, const std::vector<std::uint32_t>& others) {
    std::vector<Overlap> overlaps;
    for (const bool wants_scattered : {true, false}) {
      const std::size_t sieves = overlaps.size();
      for (std::size_t rank = 0; rank < others.size(); ++rank) {
        const TypeMarks* const marks = scattered_[others[rank]].get();
        if ((marks != nullptr) != wants_scattered) continue;
        const Extent& other = order_[others[rank]].extent;
        if (marks != nullptr && extent.runs().size() < other.runs().size()) {
          marks->intersect(extent, common_);
        } else {
          inside_.intersect(other, common_);
        }
        const auto exceeds_it = [&](const Overlap& sieve) {
          return sieve.extent.size() > common_.size() && sieve.includes(common_);
        };
        if (std::ranges::none_of(std::span(overlaps).first(sieves), exceeds_it))
          overlaps.push_back({rank, marks, common_});
      }
      std::ranges::sort(overlaps, [](const Overlap& left, const Overlap& right) {
        return std::pair(right.extent.size(), left.rank) < std::pair(left.extent.size(), right.rank);
      });
    }
    return overlaps;
  }

  /// The maximal intersections with other types, the largest first. It leaves their union in `covered_`.
  std::vector<Overlap> greatest_overlaps(const Extent& extent) {
    std::vector<Overlap> greatest;
    for (Overlap& overlap : sifted_overlaps(extent, most_general_overlapping(extent))) {
      const auto holds_it = [&](const Overlap& larger) { return larger.includes(overlap.extent); };
      if (covered_.includes(overlap.extent) && std::ranges::any_of(greatest, holds_it)) continue;
      covered_.add(overlap.extent);
      greatest.push_back(std::move(overlap));
    }
    return greatest;
  }

  std::uint32_t number_of(const Extent& extent) {
    const auto [entry, is_new] = numbers_.try_emplace(extent, static_cast<std::uint32_t>(types_.size()));
    if (is_new) types_.push_back({.extent = extent});
    return entry->second;
  }

  const DeclaredOrder& order_;
  /// One more than the declared types, to mark the ends.
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> parents_;
  /// A deque, so that the current type stays in place while others are added.
  std::deque<ClosedType> types_;
  std::unordered_map<Extent, std::uint32_t, Extent::Hash> numbers_;
  std::uint32_t current_ = 0;
  std::vector<std::unique_ptr<TypeMarks>> scattered_;
  Extent common_;
  /// The current extent, and a union of its parts that spares trying them one by one. Both are empty between
  /// two types.
  TypeMarks inside_;
  TypeMarks covered_;
  std::vector<std::uint32_t> overlapping_;
};

}  // namespace

std::optional<std::vector<ClosedType>> close_to_semilattice(const DeclaredOrder& order,
                                                            const HierarchyOptions& options) {
  return Closure(order).run(options);
}

}  // namespace lingcp::latcode
