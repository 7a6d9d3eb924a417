#pragma once

#include <algorithm>
#include <cassert>
#include <optional>
#include <vector>

#include "cp_model/plugs.hpp"
#include "graph/graph.hpp"

namespace lingcp::dominance::detail {

/// For each two fragments there is a variable `position`, the counterpart of Koller and Niehren's choice
/// variable. Its values are `beside`, and one for each hole of the two: that the other fragment is under it.
/// This class numbers those variables and values.
class Positions {
 public:
  static constexpr std::size_t beside = 0;
  /// So that the values for two fragments fit a propagator's domain.
  static constexpr std::size_t most_holes = (cp::SmallDomain::capacity - 1) / 2;

  explicit Positions(const Graph& graph) : first_slot_(graph.roots.size() + 1) {
    for (const NodeId hole : graph.holes) ++first_slot_[*graph.fragment[index_of(hole)] + 1];
    for (std::size_t next = 1; next < first_slot_.size(); ++next) first_slot_[next] += first_slot_[next - 1];
  }

  [[nodiscard]] Fragment fragments() const { return static_cast<Fragment>(first_slot_.size() - 1); }
  [[nodiscard]] Slot top() const { return first_slot_.back(); }
  [[nodiscard]] Slot first_slot(std::size_t fragment) const { return first_slot_[fragment]; }
  [[nodiscard]] Slot end_slot(std::size_t fragment) const { return first_slot_[fragment + 1]; }
  [[nodiscard]] std::size_t holes(std::size_t fragment) const {
    return end_slot(fragment) - first_slot(fragment);
  }

  /// The first fragment with more than `most_holes`. If there is one, the positions are of no use.
  [[nodiscard]] std::optional<Fragment> too_wide() const {
    for (Fragment fragment = 0; fragment < fragments(); ++fragment) {
      if (holes(fragment) > most_holes) return fragment;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::size_t pairs() const { return std::size_t{fragments()} * (fragments() - 1) / 2; }
  /// Pairs are ordered by their greater fragment, and then by the lesser.
  static std::size_t pair(std::size_t one, std::size_t other) {
    assert(one != other);
    const std::size_t greater = std::max(one, other);
    return greater * (greater - 1) / 2 + std::min(one, other);
  }
  [[nodiscard]] std::size_t values(std::size_t one, std::size_t other) const {
    return 1 + holes(one) + holes(other);
  }
  /// The value for `low` being under `slot`, a hole of `high`.
  [[nodiscard]] std::size_t under(std::size_t high, Slot slot, std::size_t low) const {
    return 1 + (high > low ? holes(low) : 0) + slot - first_slot(high);
  }

 private:
  std::vector<Slot> first_slot_;
};

/// The constraint that the `positions`, one for each `Positions::pair`, are those of the tree of the `plugs`.
/// It prunes both. The problem must have passed `add_plugs`.
cp::Constraint positions_follow_plugs(const Problem& problem, const Plugs& plugs,
                                      const std::vector<cp::IntVar>& positions);

}  // namespace lingcp::dominance::detail
