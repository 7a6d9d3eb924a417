#pragma once
// Counting without the 2^k subgraphs that k freely ordered quantifiers put into the chart.
//
// A quantifier floats if its restriction is a leaf that nothing else mentions and it is tied to only one
// other fragment, its anchor. It can then stand in any hole on the path from the root to the anchor. Taking
// it out may free another, and so on, until a small core is left: most often one fragment.
//
// Floaters matter to the tree above them only by how many of them rise that far. So each subtree of the core
// is summed up by a profile: the number of ways with exactly n floaters, in some order, above its root.

#include <optional>
#include <unordered_map>
#include <vector>

#include "chart/reading_splitter.hpp"

namespace lingcp::dominance::detail {

template <class Set, class Number>
class FloatingQuantifiers {
 public:
  FloatingQuantifiers(ReadingSplitter<Set>& splitter, WorkMeter& meter)
      : splitter_(splitter), rules_(splitter.rules()), meter_(meter) {}

  /// Nothing if no quantifier floats, or if the core is no net: there a restriction can take more than its
  /// leaf.
  std::optional<Number> count(const Subgraph<Set>& subgraph) {
    // An attempt on a core that is no net can cost as much as the plain count.
    constexpr unsigned most_failed_attempts = 256;
    if (failed_attempts_ == most_failed_attempts) return std::nullopt;
    const Subgraph<Set> core = take_out_floaters(subgraph);
    if (core.members == subgraph.members || components(core.members, rules_.fragments).size() > 1)
      return std::nullopt;

    loose_splits_before_ = splitter_.loose_splits();
    const Profile& profile = rising_from(core);
    const Number total = profile.empty() ? Number{0} : profile[0];
    profiles_.clear();
    meter_.release_memory(std::exchange(bytes_, 0));
    if (is_net()) return total;
    ++failed_attempts_;
    return std::nullopt;
  }

 private:
  using Profile = boost::container::small_vector<Number, 8>;

  [[nodiscard]] bool is_net() const { return splitter_.loose_splits() == loose_splits_before_; }

  Subgraph<Set> take_out_floaters(Subgraph<Set> core) {
    anchors_ = {};
    for (Set candidates = core.members; !candidates.empty();) {
      const Fragment leaf = candidates.pop_front();
      const Set neighbours = rules_.fragments[leaf].related & core.members;
      if (!rules_.fragments[leaf].holes.empty() || !neighbours.is_singleton()) continue;
      const Fragment quantifier = neighbours.front();
      const auto anchor = anchor_of(quantifier, leaf, core);
      if (!anchor) continue;

      Profile above = interleave(anchored_at(quantifier), let_some_stay(anchored_at(leaf)));
      above.insert(above.begin(), Number{0});  // The quantifier itself is one more.
      anchored_.resize(rules_.fragments.size());
      anchored_[*anchor] = interleave(anchored_at(*anchor), above);
      anchors_.insert(*anchor);
      core.members = core.members.without(leaf).without(quantifier);
      candidates = (candidates | Set::of(*anchor) | rules_.fragments[*anchor].related) & core.members;
    }
    return core;
  }

  /// The anchor of `quantifier`, if it floats with `leaf` as its restriction.
  [[nodiscard]] std::optional<Fragment> anchor_of(Fragment quantifier, Fragment leaf,
                                                  const Subgraph<Set>& core) const {
    const auto& piece = rules_.fragments[quantifier];
    const Set others = piece.related & core.members.without(leaf);
    if (piece.holes.size() != 2 || !others.is_singleton()) return std::nullopt;
    const Fragment anchor = others.front();
    const bool leaf_is_second = piece.holes[0].forbidden.contains(leaf);
    const auto& restriction = piece.holes[leaf_is_second ? 1 : 0];
    const auto& body = piece.holes[leaf_is_second ? 0 : 1];

    const bool is_tied = piece.linked.contains(leaf) && piece.linked.contains(anchor) &&
                         rules_.fragments[anchor].blockers.contains(quantifier);
    const bool has_places = body.forbidden.contains(leaf) && !restriction.forbidden.contains(leaf) &&
                            !body.forbidden.contains(anchor);
    const bool lets_qeq_pass = (!rules_.has_qeq || piece.exit == &body) && body.awaited.empty();
    const bool is_demanded = (core.awaited | core.pinned).meets(Set::of(quantifier) | Set::of(leaf)) ||
                             !restriction.pinned.empty() || !body.pinned.empty();
    if (is_tied && has_places && lets_qeq_pass && !is_demanded) return anchor;
    return std::nullopt;
  }

  [[nodiscard]] const Profile& anchored_at(Fragment fragment) const {
    return anchors_.contains(fragment) ? anchored_[fragment] : none_;
  }

  /// The profile of the floaters that rise past the hole in which `core` stands.
  const Profile& rising_from(const Subgraph<Set>& core) {
    if (const auto known = profiles_.find(core); known != profiles_.end()) return known->second;
    Profile total;
    for (Set roots = core.possible_roots(); !roots.empty() && is_net();) {
      const Fragment root = roots.pop_front();
      splitter_.for_each_split(core, root, [&](const auto& children) {
        Profile above = anchored_at(root);
        for (const Placed<Set>& child : children) {
          if (is_net() && !above.empty()) above = interleave(above, rising_from(child.subgraph));
        }
        if (total.size() < above.size()) total.resize(above.size());
        for (std::size_t n = 0; n < above.size(); ++n) total[n] += above[n];
      });
    }
    const std::size_t bytes =
        sizeof core + sizeof total + total.size() * sizeof(Number) + WorkMeter::entry_overhead;
    meter_.count_memory(bytes);
    bytes_ += bytes;
    return profiles_[core] = core.pinned.empty() ? let_some_stay(std::move(total)) : std::move(total);
  }

  /// Of the floaters above a subtree, any number of the lowest can stay in the hole that it plugs.
  static Profile let_some_stay(Profile profile) {
    for (std::size_t n = profile.size(); n > 1; --n) profile[n - 2] += profile[n - 1];
    return profile;
  }

  /// Two independent sequences of i and j floaters make C(i + j, i) sequences.
  Profile interleave(const Profile& left, const Profile& right) {
    if (left.empty() || right.empty()) return {};
    if (left == none_) return right;
    if (right == none_) return left;
    Profile both(left.size() + right.size() - 1);
    for (std::size_t i = 0; i < left.size(); ++i) {
      if (left[i] == Number{0}) continue;
      for (std::size_t j = 0; j < right.size(); ++j) both[i + j] += left[i] * right[j] * binomial(i + j, i);
    }
    return both;
  }

  const Number& binomial(std::size_t n, std::size_t k) {
    for (; pascal_rows_ <= n; ++pascal_rows_) {
      pascal_.reserve(std::max<std::size_t>(pascal_.capacity(), 128));
      for (std::size_t column = 0; column <= pascal_rows_; ++column) {
        const bool is_inner = column > 0 && column < pascal_rows_;
        Number entry = is_inner ? pascal_[pascal_.size() - pascal_rows_] : Number{1};
        if (is_inner) entry += pascal_[pascal_.size() - pascal_rows_ - 1];
        pascal_.push_back(std::move(entry));
      }
    }
    return pascal_[n * (n + 1) / 2 + k];
  }

  ReadingSplitter<Set>& splitter_;
  const ReadingRules<Set>& rules_;
  WorkMeter& meter_;
  const Profile none_{Number{1}};
  /// For each of `anchors_`, the floaters that must be above it.
  std::vector<Profile> anchored_;
  Set anchors_;
  std::unordered_map<Subgraph<Set>, Profile, typename Subgraph<Set>::Hash> profiles_;
  std::size_t bytes_ = 0;
  std::vector<Number> pascal_;
  std::size_t pascal_rows_ = 0;
  std::uint64_t loose_splits_before_ = 0;
  unsigned failed_attempts_ = 0;
};

}  // namespace lingcp::dominance::detail
