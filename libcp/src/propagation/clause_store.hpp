#pragma once
// The test of a disjunction's clause, on bit sets in place of Oz's local computation space. Each step applies
// the inference rule of one basic constraint, and the steps repeat until nothing changes or a domain is
// empty.

#include <algorithm>
#include <array>

#include "propagation/bit_clause.hpp"

namespace lingcp::cp::detail {

/// A private copy of the variables of one disjunction, on which a `BitClause` is propagated.
template <std::size_t Words>
class ClauseStore {
 public:
  using Set = BitSet<Words>;
  struct Bounds {
    Set lower;
    Set upper;
    /// Bounds on the cardinality; at `0` and `capacity_of<Set>` while they add nothing to the other two.
    int least;
    int most;
  };

  ClauseStore() {}
  /// Copies only the slots in use.
  ClauseStore(const ClauseStore& other) : int_count_(other.int_count_), set_count_(other.set_count_) {
    for (std::size_t i = 0; i < int_count_; ++i) ints_[i] = other.ints_[i];
    for (std::size_t i = 0; i < set_count_; ++i) sets_[i] = other.sets_[i];
  }

  void add_int(const Set& domain) { ints_[int_count_++] = domain; }
  void add_set(const Bounds& bounds) { sets_[set_count_++] = bounds; }

  [[nodiscard]] bool admits(const BitClause& clause) const {
    ClauseStore trial(*this);
    do {
      trial.changed_ = false;
      trial.run(clause);
    } while (trial.changed_ && !trial.failed_);
    return !trial.failed_;
  }

 private:
  void run(const BitClause& clause) {
    for (const BitStep& step : clause.steps) {
      apply(step);
      if (failed_) return;
    }
  }

  void apply(const BitStep& step) {
    using Code = BitStep::Code;
    Bounds& a = sets_[step.a];
    Bounds& b = sets_[step.b];
    switch (step.code) {
      case Code::int_within:
        return narrow(ints_[step.a], Set::from(step.constant));
      case Code::ints_equal:
        narrow(ints_[step.a], ints_[step.b]);
        return narrow(ints_[step.b], ints_[step.a]);
      case Code::ints_differ:
        differ(ints_[step.a], ints_[step.b]);
        return differ(ints_[step.b], ints_[step.a]);
      case Code::member:
        narrow(ints_[step.a], b.upper);
        if (ints_[step.a].is_singleton()) include(b, ints_[step.a]);
        return bound_size(b, b.lower.empty() ? 1 : 0, capacity_of<Set>);
      case Code::not_member:
        narrow(ints_[step.a], ints_[step.a] - b.lower);
        if (ints_[step.a].is_singleton()) exclude(b, ints_[step.a]);
        return;
      case Code::includes:
        failed_ = step.most >= capacity_of<Set>;
        return include(a, Set::from(step.constant));
      case Code::within:
        return exclude(a, a.upper - Set::from(step.constant));
      case Code::cardinality:
        return bound_size(a, step.least, step.most);
      case Code::subset:
        include(b, a.lower);
        exclude(a, a.upper - b.upper);
        bound_size(a, 0, b.most);
        return bound_size(b, a.least, capacity_of<Set>);
      case Code::not_subset:
        if (const Set witnesses = a.upper - b.lower; is_forced(witnesses)) {
          include(a, witnesses);
          exclude(b, witnesses);
        }
        return;
      case Code::disjoint:
        exclude(a, b.lower);
        exclude(b, a.lower);
        if (a.least > 0 && b.least > 0)
          failed_ |= a.least + b.least > static_cast<int>((a.upper | b.upper).size());
        return;
      case Code::overlap:
        if (const Set witnesses = a.upper & b.upper; is_forced(witnesses)) {
          include(a, witnesses);
          include(b, witnesses);
        }
        return;
      case Code::any_of:
        return run_if_last(step.alternatives);
    }
  }

  void run_if_last(const std::vector<BitClause>& alternatives) {
    const BitClause* alive = nullptr;
    for (const BitClause& alternative : alternatives) {
      if (!admits(alternative)) continue;
      if (alive != nullptr) return;
      alive = &alternative;
    }
    failed_ = alive == nullptr;
    if (alive != nullptr) run(*alive);
  }

  /// One of `witnesses` is needed: fails without any, and is true if there is no choice.
  bool is_forced(const Set& witnesses) {
    failed_ |= witnesses.empty();
    return witnesses.is_singleton();
  }

  void narrow(Set& domain, const Set& allowed) {
    changed_ |= !(domain - allowed).empty();
    domain = domain & allowed;
    failed_ |= domain.empty();
  }
  void differ(Set& domain, const Set& other) {
    if (other.is_singleton()) narrow(domain, domain - other);
  }

  void include(Bounds& set, const Set& elements) {
    if ((elements - set.lower).empty()) return;
    set.lower = set.lower | elements;
    propagate_cardinality(set);
  }
  void exclude(Bounds& set, const Set& elements) {
    if ((elements & set.upper).empty()) return;
    set.upper = set.upper - elements;
    propagate_cardinality(set);
  }
  void bound_size(Bounds& set, int least, int most) {
    if (least <= set.least && most >= set.most) return;
    set.least = std::max(set.least, least);
    set.most = std::min(set.most, most);
    propagate_cardinality(set);
  }

  void propagate_cardinality(Bounds& set) {
    changed_ = true;
    failed_ |= !(set.lower - set.upper).empty();
    if (set.least == 0 && set.most == capacity_of<Set>) return;
    const auto certain = static_cast<int>(set.lower.size());
    const auto possible = static_cast<int>(set.upper.size());
    failed_ |= std::max(certain, set.least) > std::min(possible, set.most);
    if (certain == set.most) set.upper = set.lower;
    if (possible == set.least) set.lower = set.upper;
  }

  // In unions, so that the slots that are not in use are never cleared.
  union {
    std::array<Set, most_bit_variables> ints_;
  };
  union {
    std::array<Bounds, most_bit_variables> sets_;
  };
  std::size_t int_count_ = 0;
  std::size_t set_count_ = 0;
  bool changed_ = false;
  bool failed_ = false;
};

}  // namespace lingcp::cp::detail
