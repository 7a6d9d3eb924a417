#pragma once
// Counts readings without the 2^k subgraphs that k freely ordered quantifiers put into the chart. This is no
// part of Koller and Thater's solver (2005), which counts over the whole chart. `TreeCounter` tries it on
// each subgraph, and sums over the splits where it does not apply.
//
// A *subgraph* is a set of fragments that make up one subtree. A *split* takes one as the root, and shares
// the components of the rest among its holes. A *leaf* is a fragment without holes, such as a noun.
//
// A quantifier *floats* if its restriction is a leaf that has no edge to anything else, and it must be above
// just one other fragment, its *anchor*, and has no further edges. It can then stand in any hole on the path
// from the top to the anchor, with what was in that hole as its body. Taking it out may let another float,
// and so on, until a small *core* is left: most often one fragment.
//
// To the tree above a subtree, it matters only how many floaters rise out of that subtree, not which. So a
// subtree is summed up by a *histogram*: entry n is the number of ways to build it with a sequence of exactly
// n floaters still to be placed above it. Three operations do all the work:
//
// - `interleave` merges two independent sequences in every order.
// - `let_some_stay` passes a hole, in which the lowest floaters of the sequence may stay.
// - A shift by one adds a quantifier at the low end of the sequence.
//
// `take_out_floaters` folds each floater into the histogram of its anchor. `rising_from` then splits the core
// as the chart would, with histograms in place of numbers. Entry 0 at the top is the count.
//
// In "Most owners of a boat know every harbour", `a` is anchored at `owner`, with [0, 1]. It may stay in the
// restriction of `most` or rise: [1, 1]. With `most` itself that is [0, 1, 1], anchored at `know`.
// Interleaving it with the [0, 1] of `every` gives [0, 0, 2, 3]. All must stay at the top, so there are 2 + 3
// readings.
//
// The method needs each restriction to hold nothing of the core but its leaf, which is so if the core is a
// net. That is not tested beforehand: the attempt is dropped at the first split with more components than
// holes.

#include <cassert>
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

  /// Nothing if the method does not apply: no quantifier floats, the core is not connected, or it is no net,
  /// where a restriction can take more than its leaf. Also nothing once too many attempts have failed.
  std::optional<Number> count(const Subgraph<Set>& subgraph) {
    // An attempt on a core that is no net can cost as much as the plain count. Its smaller subgraphs often
    // are nets, so one failure does not end the attempts.
    constexpr unsigned most_failed_attempts = 256;
    if (failed_attempts_ == most_failed_attempts) return std::nullopt;
    assert(histograms_.empty() && bytes_ == 0);
    const Subgraph<Set> core = take_out_floaters(subgraph);
    if (core.members == subgraph.members || components(core.members, rules_.fragments).size() > 1)
      return std::nullopt;

    non_net_splits_before_ = splitter_.non_net_splits();
    const Histogram& histogram = rising_from(core);
    const Number total = histogram.empty() ? Number{0} : histogram[0];
    histograms_.clear();
    meter_.release_memory(std::exchange(bytes_, 0));
    if (is_net()) return total;
    ++failed_attempts_;
    return std::nullopt;
  }

 private:
  /// Histograms up to this length, which is seven floaters, need no allocation.
  static constexpr std::size_t inline_entries = 8;
  /// The first 15 rows of Pascal's triangle fit, which spares most sentences any regrowth.
  static constexpr std::size_t reserved_binomials = 128;

  /// Empty if there is no way at all.
  using Histogram = boost::container::small_vector<Number, inline_entries>;

  /// True until this attempt meets a split with more components than holes.
  [[nodiscard]] bool is_net() const { return splitter_.non_net_splits() == non_net_splits_before_; }

  /// Returns the core, and leaves in `anchored_` what was taken out.
  Subgraph<Set> take_out_floaters(Subgraph<Set> core) {
    anchors_ = {};
    for (Set candidates = core.members; !candidates.empty();) {
      const Fragment leaf = candidates.pop_front();
      const Set neighbours = rules_.fragments[leaf].related & core.members;
      if (!rules_.fragments[leaf].holes.empty() || !neighbours.is_singleton()) continue;
      const Fragment quantifier = neighbours.front();
      const auto anchor = anchor_of(quantifier, leaf, core);
      if (!anchor) continue;
      assert(core.members.contains(*anchor) && *anchor != leaf && *anchor != quantifier);

      // Floaters anchored at the leaf may stay in the restriction; those at the quantifier are all above it.
      Histogram above = interleave(anchored_at(quantifier), let_some_stay(anchored_at(leaf)));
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
    const auto& fragment_rules = rules_.fragments[quantifier];
    const Set others = fragment_rules.related & core.members.without(leaf);
    if (fragment_rules.holes.size() != 2 || !others.is_singleton()) return std::nullopt;
    const Fragment anchor = others.front();
    const bool leaf_is_second = fragment_rules.holes[0].forbidden.contains(leaf);
    const auto& restriction = fragment_rules.holes[leaf_is_second ? 1 : 0];
    const auto& body = fragment_rules.holes[leaf_is_second ? 0 : 1];

    // It must be above both the leaf and the anchor,
    const bool is_tied = fragment_rules.linked.contains(leaf) && fragment_rules.linked.contains(anchor) &&
                         rules_.fragments[anchor].blockers.contains(quantifier);
    // with the leaf in its restriction and the anchor free to be in its body.
    const bool has_places = body.forbidden.contains(leaf) && !restriction.forbidden.contains(leaf) &&
                            !body.forbidden.contains(anchor);
    // It can enter any hole only if every qeq passes through it, and none starts in its body.
    const bool lets_qeq_pass =
        (!rules_.has_qeq || fragment_rules.body_hole == &body) && body.qeq_targets.empty();
    // A qeq from above or an lheq would fix its place.
    const bool is_demanded = (core.qeq_targets | core.pinned).meets(Set::of(quantifier) | Set::of(leaf)) ||
                             !restriction.pinned.empty() || !body.pinned.empty();
    if (is_tied && has_places && lets_qeq_pass && !is_demanded) return anchor;
    return std::nullopt;
  }

  [[nodiscard]] const Histogram& anchored_at(Fragment fragment) const {
    return anchors_.contains(fragment) ? anchored_[fragment] : no_floaters_;
  }

  /// The histogram of the floaters that rise past the hole in which `core` stands.
  const Histogram& rising_from(const Subgraph<Set>& core) {
    if (const auto known = histograms_.find(core); known != histograms_.end()) return known->second;
    Histogram total;
    for (Set roots = core.possible_roots(); !roots.empty() && is_net();) {
      const Fragment root = roots.pop_front();
      splitter_.for_each_split(core, root, [&](const auto& children) {
        Histogram above = anchored_at(root);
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
    // A pinned root must plug the hole itself, so no floater can stay there.
    return histograms_[core] = core.pinned.empty() ? let_some_stay(std::move(total)) : std::move(total);
  }

  /// Of the floaters above a subtree, any number of the lowest can stay in the hole that it plugs.
  static Histogram let_some_stay(Histogram histogram) {
    for (std::size_t n = histogram.size(); n > 1; --n) histogram[n - 2] += histogram[n - 1];
    return histogram;
  }

  /// Two independent sequences of i and j floaters make C(i + j, i) sequences.
  Histogram interleave(const Histogram& left, const Histogram& right) {
    if (left.empty() || right.empty()) return {};
    if (left == no_floaters_) return right;
    if (right == no_floaters_) return left;
    Histogram both(left.size() + right.size() - 1);
    for (std::size_t i = 0; i < left.size(); ++i) {
      if (left[i] == Number{0}) continue;
      for (std::size_t j = 0; j < right.size(); ++j) both[i + j] += left[i] * right[j] * binomial(i + j, i);
    }
    return both;
  }

  /// From Pascal's triangle, kept row after row: it needs only the additions that `Number` has.
  const Number& binomial(std::size_t n, std::size_t k) {
    assert(k <= n);
    for (; pascal_rows_ <= n; ++pascal_rows_) {
      pascal_.reserve(std::max<std::size_t>(pascal_.capacity(), reserved_binomials));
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
  /// One way, with no floater.
  const Histogram no_floaters_{Number{1}};
  /// For each of `anchors_`, the floaters that must be above it.
  std::vector<Histogram> anchored_;
  Set anchors_;
  std::unordered_map<Subgraph<Set>, Histogram, typename Subgraph<Set>::Hash> histograms_;
  std::size_t bytes_ = 0;
  std::vector<Number> pascal_;
  std::size_t pascal_rows_ = 0;
  std::uint64_t non_net_splits_before_ = 0;
  unsigned failed_attempts_ = 0;
};

}  // namespace lingcp::dominance::detail
