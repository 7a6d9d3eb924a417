#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <ranges>
#include <string_view>
#include <utility>

#include <range/v3/range_fwd.hpp>

#include <lingcp/cp/search.hpp>

namespace lingcp {

/// What a solver implements to hand out its solutions through `Solutions`.
template <class Solution>
class SolutionSource {
 public:
  virtual ~SolutionSource() = default;
  /// The next solution, valid until the next call. Null when there is none left or `monitor.must_stop()`.
  virtual const Solution* next(SearchMonitor& monitor) = 0;
};

/// The result of every `lingcp::solve`: a single-pass range that searches only when it is asked for more.
///
/// It owns what it needs, so the problem may be a temporary. Copies share one search, and a second loop goes
/// on where the first stopped. A solution is valid until the next one is asked for; copy it to keep it.
template <class Solution>
class Solutions : public ranges::view_base, public std::ranges::view_base {
  struct State {
    SearchMonitor monitor;
    std::unique_ptr<SolutionSource<Solution>> source;
    /// Found, and not yet stepped over.
    const Solution* current = nullptr;

    const Solution* peek() {
      if (current != nullptr || monitor.outcome() != Outcome::unfinished) return current;
      if (monitor.counters().solutions == monitor.options().solution_limit) {
        monitor.finish(Outcome::solution_limit);
      } else if ((current = source->next(monitor)) != nullptr) {
        ++monitor.counters().solutions;
      } else {
        monitor.finish(Outcome::exhausted);
      }
      return current;
    }
  };

 public:
  class Iterator {
   public:
    using value_type = Solution;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    explicit Iterator(State* state) : state_(state) {}

    const Solution& operator*() const { return *state_->peek(); }
    const Solution* operator->() const { return state_->peek(); }
    // Does not look for the next one yet: `take(10)` must not pay for an eleventh.
    Iterator& operator++() {
      state_->peek();
      state_->current = nullptr;
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t /*end*/) const { return !state_ || !state_->peek(); }

   private:
    State* state_ = nullptr;
  };

  /// An empty range.
  Solutions() = default;
  Solutions(std::unique_ptr<SolutionSource<Solution>> source, SearchOptions options, std::string_view solver)
      : state_(std::make_shared<State>(State{SearchMonitor(std::move(options), solver), std::move(source)})) {
  }

  [[nodiscard]] Iterator begin() const { return Iterator(state_.get()); }
  [[nodiscard]] std::default_sentinel_t end() const { return {}; }

  /// Steps over the next solution and returns it; null at the end.
  const Solution* next() {
    if (!state_ || !state_->peek()) return nullptr;
    return std::exchange(state_->current, nullptr);
  }

  [[nodiscard]] Outcome outcome() const { return state_ ? state_->monitor.outcome() : Outcome::exhausted; }
  /// True once every solution has been seen; for an optimisation, once the last is proved best.
  [[nodiscard]] bool exhausted() const { return outcome() == Outcome::exhausted; }
  [[nodiscard]] Statistics statistics() const { return state_ ? state_->monitor.statistics() : Statistics{}; }

 private:
  std::shared_ptr<State> state_;
};

}  // namespace lingcp
