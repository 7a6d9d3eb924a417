// Eisner's algorithm (1996) over the Booleans, with an outside pass. A half is a head with all that it
// dominates on one side. An arc joins the right half of its left end with the left half of its right end.

#include "trees/projective_arcs.hpp"

#include <vector>

namespace lingcp::cp::detail {
namespace {

template <class Set>
class EisnerChart {
 public:
  explicit EisnerChart(std::span<SmallDomain> heads)
      : heads_(heads), size_(heads.size()), built_(size_), used_(size_) {}

  void prune() {
    build();
    for (std::size_t node = 0; node < size_; ++node) {
      const bool is_root = heads_[node].contains(size_) && built_[node].starts.contains(0) &&
                           built_[node].stops.contains(size_);
      heads_[node] = is_root ? SmallDomain::of(size_) : SmallDomain{};
      if (!is_root) continue;
      used_[node].starts.insert(0);
      used_[node].stops.insert(size_);
    }
    for (std::size_t left = 0; left < size_; ++left) {
      for (std::size_t right = size_ - 1; right > left; --right) mark_used(left, right);
    }
  }

 private:
  /// The items at one position. Each half is listed at both its ends, so that every step is one operation on
  /// sets.
  struct Items {
    /// Where this node's left halves start, and one past where its right halves end.
    Set starts;
    Set stops;
    /// The heads of the left halves that start here, and of the right halves that end here.
    Set started_by;
    Set ended_by;
    /// This node's dependents.
    Set arcs;
  };

  void build() {
    for (std::size_t left = size_; left-- > 0;) {
      Items& from = built_[left];
      from.starts.insert(left);
      from.started_by.insert(left);
      from.stops.insert(left + 1);
      for (std::size_t right = left + 1; right < size_; ++right) {
        Items& to = built_[right];
        if (from.stops.meets(to.starts)) {
          if (heads_[right].contains(left)) {
            from.arcs.insert(right);
            from.stops |= to.stops;
          }
          if (heads_[left].contains(right)) to.arcs.insert(left);
        }
        if (!to.arcs.meets(from.started_by)) continue;
        to.starts.insert(left);
        from.started_by.insert(right);
      }
      for (const std::size_t stop : from.stops) built_[stop - 1].ended_by.insert(left);
    }
  }

  void mark_used(std::size_t left, std::size_t right) {
    Items& from = used_[left];
    Items& to = used_[right];
    if (from.stops.contains(right + 1) || to.ended_by.contains(left)) {
      const Set outermost = built_[left].arcs & built_[right].ended_by & after(left);
      from.arcs |= outermost;
      to.ended_by |= outermost;
    }
    if (to.starts.contains(left) || from.started_by.contains(right)) {
      const Set outermost = built_[right].arcs & built_[left].started_by & Set::first(right);
      to.arcs |= outermost;
      from.started_by |= outermost;
    }
    if (from.arcs.contains(right)) heads_[right].insert(left);
    if (to.arcs.contains(left)) heads_[left].insert(right);
    if (!from.arcs.contains(right) && !to.arcs.contains(left)) return;
    const Set seams = built_[left].stops & built_[right].starts;
    from.stops |= seams;
    to.starts |= seams;
  }

  [[nodiscard]] Set after(std::size_t node) const {
    return Set::range(static_cast<int>(node) + 1, static_cast<int>(size_));
  }

  std::span<SmallDomain> heads_;
  std::size_t size_;
  std::vector<Items> built_;
  std::vector<Items> used_;
};

}  // namespace

void keep_projective_arcs(std::span<SmallDomain> heads) {
  if (heads.size() < BitSet<1>::capacity) return EisnerChart<BitSet<1>>(heads).prune();
  EisnerChart<SmallDomain>(heads).prune();
}

}  // namespace lingcp::cp::detail
