#pragma once
// What the chart solver of Koller and Thater (2005) knows about one split, as propagation.
//
// The crown is the part of the tree that is known from the top down; its holes that have no plug yet are
// open. The other fragments fall into connected components, and each of those ends up whole under one open
// hole. Two things are inferred:
//
// - Which components go under a hole. In a net the edges tell. Beyond nets several holes may compete for a
//   component, and the count decides: a subtree has one fragment more than it has holes.
// - Which fragments can plug it. Such a fragment is free: once it is taken out, the components that are left
//   can be shared among its holes.
//
// Unlike the chart, it looks no deeper than the open holes, tries no alternatives and remembers no subgraphs.
// On a solvable net of dominance edges every free fragment leads to a reading, so a search from the top down
// never fails.

#include <algorithm>
#include <cassert>
#include <optional>
#include <span>
#include <utility>

#include "chart/reading_rules.hpp"
#include "cp_model/plugs.hpp"

namespace lingcp::dominance::detail {

template <class Set>
class Crown {
 public:
  struct OpenHole {
    Slot slot;
    /// The components that may go under it.
    Set possible;
    /// As in `Subgraph`.
    Set qeq_targets;
    Set pinned;
    /// Those of `possible` that can go under no other open hole.
    Set certain{};
    /// The domain of its plug, as `narrow` left it.
    Set plugs{};
    /// The components have changed since the plugs were tested.
    bool is_stale = true;
  };

  /// Only the top is open. `rules` must have a `whole`, and outlive the crown and its copies.
  explicit Crown(const ReadingRules<Set>& rules) : rules_(&rules), unplaced_(rules.whole->members) {
    open_.push_back(
        {static_cast<Slot>(rules.holes.size()), unplaced_, rules.whole->qeq_targets, rules.whole->pinned});
  }

  /// Leaves the open holes only their free fragments, and takes in each that is the last. False if there is
  /// no reading. From call to call, the domains may only shrink.
  bool narrow(PlugDomains<Set>& plugs) {
    while (share_components()) {
      auto hole = open_.begin();
      for (; hole != open_.end(); ++hole) {
        if (!keep_free_plugs(*hole, plugs)) return false;
        if (hole->plugs.is_singleton()) break;
      }
      if (hole == open_.end()) return true;
      const OpenHole plugged = *hole;
      open_.erase(hole);
      take_in(plugged, plugged.plugs.front());
    }
    return false;
  }

  [[nodiscard]] std::span<const OpenHole> open_holes() const { return {open_.data(), open_.size()}; }

 private:
  /// The holes that a fragment opens, and the fragments that follow it wherever it goes.
  struct Split {
    FewItems<OpenHole> holes;
    Set attached;
  };
  /// Components that a hole cannot take, and that it cannot do without.
  struct Verdict {
    Set refused;
    Set needed;
  };

  bool keep_free_plugs(OpenHole& hole, PlugDomains<Set>& plugs) const {
    hole.plugs = plugs.at(hole.slot) & hole.possible;
    if (std::exchange(hole.is_stale, false)) {
      for (Set untested = hole.plugs; !untested.empty();) {
        const Fragment plug = untested.pop_front();
        if (is_blocked(hole, plug) || !split(hole, plug)) hole.plugs.erase(plug);
      }
    }
    if (hole.plugs.empty()) return false;
    plugs.narrow(hole.slot, hole.plugs);
    return true;
  }

  [[nodiscard]] bool is_blocked(const OpenHole& hole, Fragment plug) const {
    const auto& fragment_rules = rules_->fragments[plug];
    return fragment_rules.blockers.meets(hole.certain) ||
           (fragment_rules.body_hole == nullptr && !hole.qeq_targets.without(plug).empty());
  }

  /// Nothing if `plug` is not free.
  [[nodiscard]] std::optional<Split> split(const OpenHole& hole, Fragment plug) const {
    const auto& fragment_rules = rules_->fragments[plug];
    std::optional<Split> result(std::in_place);
    for (const auto& own : fragment_rules.holes) {
      const Set passed_on = &own == fragment_rules.body_hole ? hole.qeq_targets.without(plug) : Set{};
      result->holes.push_back(
          {static_cast<Slot>(&own - rules_->holes.data()), {}, own.qeq_targets | passed_on, own.pinned});
    }
    std::size_t usable_parts = 0;
    for (const Set& part : components(hole.possible.without(plug), rules_->fragments)) {
      if (part.meets(fragment_rules.linked)) result->attached |= part;
      if (!part.meets(hole.pinned) && offer(part, result->holes)) {
        ++usable_parts;
      } else if (part.meets(hole.certain | fragment_rules.linked)) {
        return std::nullopt;
      }
    }
    const auto is_starved = [](const OpenHole& own) {
      return own.possible.empty() || !(own.qeq_targets - own.possible).empty();
    };
    if (usable_parts < fragment_rules.holes.size() || std::ranges::any_of(result->holes, is_starved))
      result.reset();
    return result;
  }

  /// Makes the component possible under those of the holes that may have it. False if none may.
  bool offer(const Set& part, FewItems<OpenHole>& holes) const {
    const auto has_target_in_part = [&](const OpenHole& hole) { return hole.qeq_targets.meets(part); };
    const auto claimants = std::ranges::count_if(holes, has_target_in_part);
    bool is_taken = false;
    for (OpenHole& hole : holes) {
      if (claimants > (has_target_in_part(hole) ? 1 : 0) || rules_->holes[hole.slot].forbidden.meets(part))
        continue;
      hole.possible |= part;
      is_taken = true;
    }
    return is_taken;
  }

  void take_in(const OpenHole& hole, Fragment plug) {
    const std::optional<Split> below = split(hole, plug);
    assert(below && unplaced_.contains(plug));
    unplaced_.erase(plug);
    for (OpenHole& other : open_) withdraw(below->attached | Set::of(plug), other);
    for (const OpenHole& opened : below->holes) open_.push_back(opened);
  }

  static void withdraw(const Set& fragments, OpenHole& hole) {
    hole.is_stale = hole.is_stale || hole.possible.meets(fragments);
    hole.possible = hole.possible - fragments;
  }

  /// Brings `possible` and `certain` to rest. False if a component has no hole, or a hole no subtree.
  bool share_components() {
    for (bool is_narrowed = true; std::exchange(is_narrowed, false);) {
      if (!find_certain_components()) return false;
      for (auto hole = open_.begin(); hole != open_.end() && !is_narrowed; ++hole) {
        const std::optional<Verdict> verdict = hole->is_stale ? count_holes_under(*hole) : Verdict{};
        if (!verdict) return false;
        is_narrowed = !(verdict->refused | verdict->needed).empty();
        if (!is_narrowed) continue;
        for (OpenHole& any : open_) withdraw(&any == &*hole ? verdict->refused : verdict->needed, any);
      }
    }
    return true;
  }

  bool find_certain_components() {
    Set wanted;
    Set contested;
    for (const OpenHole& hole : open_) {
      contested |= wanted & hole.possible;
      wanted |= hole.possible;
    }
    for (OpenHole& hole : open_) {
      const Set certain = hole.possible - contested;
      hole.is_stale = std::exchange(hole.certain, certain) != certain || hole.is_stale;
    }
    return wanted == unplaced_;
  }

  /// Bounds reasoning on the sum of the components' surplus of holes, which must come to -1.
  [[nodiscard]] std::optional<Verdict> count_holes_under(const OpenHole& hole) const {
    const FewItems<Set> contested = components(hole.possible - hole.certain, rules_->fragments);
    std::ptrdiff_t least = rules_->surplus_of_holes(hole.certain) + 1;
    std::ptrdiff_t most = least;
    for (const Set& part : contested) {
      const std::ptrdiff_t surplus = rules_->surplus_of_holes(part);
      (surplus < 0 ? least : most) += surplus;
    }
    if (least > 0 || most < 0 || !(hole.qeq_targets - hole.possible).empty()) return std::nullopt;
    Verdict verdict;
    for (const Set& part : contested) {
      const std::ptrdiff_t surplus = rules_->surplus_of_holes(part);
      if (most + surplus < 0 || least + surplus > 0) verdict.refused |= part;
      if (most - surplus < 0 || least - surplus > 0 || part.meets(hole.qeq_targets)) verdict.needed |= part;
    }
    return verdict;
  }

  const ReadingRules<Set>* rules_;
  Set unplaced_;
  /// A search copies it at each node, and few sentences have more open holes at a time.
  boost::container::small_vector<OpenHole, 6> open_;
};

}  // namespace lingcp::dominance::detail
